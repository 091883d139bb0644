import { followArrows } from "./arrows.js";
import { Icon, type IconName } from "./Icon.js";

interface Props<Value> {
  label: string;
  /** The id of the panel that the tabs fill. */
  controls: string;
  tabs: { value: Value; name: string; icon: IconName }[];
  value: Value | undefined;
  onChange(value: Value): void;
}

export function Tabs<Value extends string>({ label, controls, tabs, value, onChange }: Props<Value>) {
  return (
    <div
      className="tabs"
      role="tablist"
      aria-label={label}
      onKeyDown={(event) => followArrows(event, "[role=tab]")?.click()}
    >
      {tabs.map((tab, index) => (
        <button
          key={tab.value}
          type="button"
          role="tab"
          aria-selected={tab.value === value}
          aria-controls={controls}
          tabIndex={tab.value === value || (!value && index === 0) ? 0 : -1}
          onClick={() => onChange(tab.value)}
        >
          <Icon name={tab.icon} />
          {tab.name}
        </button>
      ))}
    </div>
  );
}
