import { useEffect, useRef, type KeyboardEvent } from "react";
import { setAction } from "../model/edits.js";
import { actionsOn } from "../model/language.js";
import { checkAt, type CheckEntry } from "../model/outline.js";
import { bindCheckField } from "../panel/binding.js";
import { ActionPicker } from "../panel/CheckForm.js";
import { Field } from "../panel/Field.js";
import { change } from "../state/document.js";
import { useStore } from "../state/store.js";
import { Button } from "../ui/Button.js";

/** A row, opened. Its fields are the side panel's own, so they change the document as they are typed in. */
export function InlineEditor({ path, onDone }: { path: CheckEntry["path"]; onDone(): void }) {
  const outline = useStore((state) => state.outline);
  const form = useRef<HTMLDivElement>(null);
  useEffect(() => {
    form.current?.querySelector("input")?.focus();
    form.current?.scrollIntoView({ block: "nearest" });
  }, []);
  const check = checkAt(outline, path);
  if (!check) return null;

  const field = (key: string) => <Field binding={bindCheckField(outline, check, key)} brief />;
  function onKeyDown(event: KeyboardEvent) {
    const submits = event.key === "Enter" && event.target instanceof HTMLInputElement;
    if (event.defaultPrevented || (!submits && event.key !== "Escape")) return;
    event.preventDefault();
    onDone();
  }
  return (
    <li>
      <div ref={form} className="inline-form" role="form" aria-label="Edit check" onKeyDown={onKeyDown}>
        <div className="pair">
          {field("label")}
          {field("id")}
        </div>
        {check.action && field(check.action)}
        <footer>
          <ActionPicker
            actions={actionsOn(check.route.on)}
            value={check.action}
            onChange={(action) => change(() => setAction(check, action))}
          />
          <Button look="primary" onClick={onDone}>
            Done
          </Button>
        </footer>
      </div>
    </li>
  );
}
