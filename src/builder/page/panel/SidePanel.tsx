import { useEffect, useRef } from "react";
import { leafId } from "../model/branches.js";
import { checkAt, type Outline } from "../model/outline.js";
import { setState, useStore, type Selection } from "../state/store.js";
import { CheckForm } from "./CheckForm.js";
import { ConditionForm } from "./ConditionForm.js";
import { FilterForm } from "./FilterForm.js";
import { SettingsForm } from "./SettingsForm.js";
import { TriggerForm } from "./TriggerForm.js";

export function SidePanel() {
  const outline = useStore((state) => state.outline);
  const selection = useStore((state) => state.selection);
  const focus = useStore((state) => state.focus);
  const isBroken = useStore((state) => !state.tree);
  const panel = useRef<HTMLElement>(null);

  useEffect(() => {
    if (focus?.on !== "panel") return;
    const first =
      panel.current?.querySelector<HTMLElement>(".form input") ?? panel.current?.querySelector("button");
    first?.focus();
    if (first instanceof HTMLInputElement) first.select();
    setState({ focus: undefined });
  }, [focus]);

  return (
    <aside
      ref={panel}
      className="side-panel"
      aria-label="Details"
      inert={isBroken}
      onKeyDown={({ key, defaultPrevented }) => key === "Escape" && !defaultPrevented && returnToView()}
    >
      {formFor(selection, outline) ?? <SettingsForm outline={outline} />}
    </aside>
  );
}

const returnToView = () =>
  document.querySelector<HTMLElement>('#view [aria-current="true"]')?.focus({ preventScroll: true });

function formFor(selection: Selection | undefined, outline: Outline) {
  switch (selection?.kind) {
    case "check": {
      const check = checkAt(outline, selection.path);
      return check && <CheckForm key={leafId(check)} outline={outline} check={check} />;
    }
    case "condition": {
      const condition = outline.conditions[selection.index];
      return condition && <ConditionForm key={selection.index} outline={outline} condition={condition} />;
    }
    case "filter": {
      const { route } = selection;
      const checks = selection.checks.flatMap((path) => checkAt(outline, path) ?? []);
      return (
        route.filter && <FilterForm outline={outline} route={route} filter={route.filter} checks={checks} />
      );
    }
    case "trigger":
      return <TriggerForm outline={outline} on={selection.route.on ?? ""} />;
    case undefined:
      return undefined;
  }
}
