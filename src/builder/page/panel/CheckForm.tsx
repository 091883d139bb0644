import { useId } from "react";
import { Problems } from "../dock/Problems.js";
import { setAction } from "../model/edits.js";
import { ACTIONS, applies, CHECK, CHECK_KEYS, shapeOf } from "../model/language.js";
import type { CheckEntry, Outline } from "../model/outline.js";
import { problemsAt } from "../model/problems.js";
import { checkField, checkKey } from "../model/spellings.js";
import { nameOf, titleOf } from "../model/wording.js";
import { deleteCheck, duplicateCheck } from "../state/actions.js";
import { change } from "../state/document.js";
import { useStore } from "../state/store.js";
import { IconButton } from "../ui/Button.js";
import { Icon, iconOf } from "../ui/Icon.js";
import { bindCheckField } from "./binding.js";
import { Field } from "./Field.js";
import { Form, Section } from "./Form.js";

const NAMES = ["label", "id"];

/** The schema lists what selects a check before the actions, and what tunes it after them. */
const FIRST_ACTION = CHECK_KEYS.findIndex((key) => ACTIONS.includes(key));
const SELECTING = CHECK_KEYS.slice(0, FIRST_ACTION).filter((key) => !NAMES.includes(key));
const TUNING = CHECK_KEYS.slice(FIRST_ACTION).filter(
  (key) => !ACTIONS.includes(key) && !shapeOf(CHECK, key).deprecated,
);

export function CheckForm({ outline, check }: { outline: Outline; check: CheckEntry }) {
  const { path, fields, action, route } = check;
  const isWritten = (key: string) => checkField(fields, key) !== undefined;
  const isShown = (key: string) => isWritten(key) || applies(key, action, route.on);
  const [actions, selecting, tuning] = [
    ACTIONS.filter(isWritten),
    SELECTING.filter(isShown),
    TUNING.filter(isShown),
  ];
  const shown = [...NAMES, ...actions, ...selecting, ...tuning].map((key) => checkKey(fields, key));
  const problems = problemsAt(
    useStore((state) => state.diagnostics),
    path,
  );
  const fieldsFor = (keys: string[], brief = false) =>
    keys.map((key) => <Field key={key} binding={bindCheckField(outline, check, key)} brief={brief} />);

  const tools = (
    <>
      <IconButton icon="copy" label="Duplicate check" onClick={() => duplicateCheck(check)} />
      <IconButton icon="delete" label="Delete check" onClick={() => deleteCheck(check)} />
    </>
  );
  return (
    <Form icon={iconOf(action)} kind="Check" title={titleOf(check)} tools={tools}>
      <Section>
        <Problems
          diagnostics={problems.filter((problem) => !shown.includes(String(problem.path[path.length])))}
        />
        {fieldsFor(NAMES, true)}
      </Section>
      <Section title="Action">
        <ActionPicker
          actions={ACTIONS}
          value={action}
          onChange={(picked) => change(() => setAction(check, picked))}
        />
        {fieldsFor(actions)}
      </Section>
      <Section title="When it applies">{fieldsFor(selecting)}</Section>
      <Section title="Options">{fieldsFor(tuning)}</Section>
    </Form>
  );
}

interface PickerProps {
  actions: readonly string[];
  value: string | undefined;
  onChange(action: string): void;
}

export function ActionPicker({ actions, value, onChange }: PickerProps) {
  const group = useId();
  return (
    <div className="picker" role="radiogroup" aria-label="Action">
      {actions.map((action) => (
        <label key={action} data-hue={action} title={shapeOf(CHECK, action).description}>
          <input type="radio" name={group} checked={action === value} onChange={() => onChange(action)} />
          <Icon name={iconOf(action)} />
          {nameOf(action)}
        </label>
      ))}
    </div>
  );
}
