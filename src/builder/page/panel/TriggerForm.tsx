import { checksOn } from "../model/branches.js";
import { actionsOn, DEFAULT_EVENT } from "../model/language.js";
import type { Outline } from "../model/outline.js";
import { nameOf } from "../model/wording.js";
import { addCheck, deleteItem } from "../state/actions.js";
import { Button, IconButton } from "../ui/Button.js";
import { iconOf } from "../ui/Icon.js";
import { CheckLinks, Form, Section } from "./Form.js";

export function TriggerForm({ outline, on }: { outline: Outline; on: string }) {
  const checks = checksOn(outline, { on });
  const remove = () => deleteItem({ kind: "trigger", id: "", route: { on }, checks, children: [] });
  const isSpare = checks.length === 0 && on !== DEFAULT_EVENT;
  return (
    <Form
      icon="trigger"
      kind="Trigger"
      title={nameOf(on)}
      tools={isSpare && <IconButton icon="delete" label="Remove trigger" onClick={remove} />}
    >
      <Section title="Add a check">
        <div className="chips">
          {actionsOn(on).map((action) => (
            <Button
              key={action}
              icon={iconOf(action)}
              data-hue={action}
              onClick={() => addCheck(action, { on })}
            >
              {nameOf(action)}
            </Button>
          ))}
        </div>
        <p className="about">
          In the file, this trigger is <code>on: {on}</code>.
        </p>
      </Section>
      <CheckLinks title="Checks" checks={checks} />
    </Form>
  );
}
