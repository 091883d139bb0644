import { useEffect, useRef, useState, type KeyboardEvent } from "react";
import { followArrows } from "./arrows.js";
import { Button } from "./Button.js";
import { Icon, type IconName } from "./Icon.js";

export interface MenuGroup {
  title?: string;
  items: { name: string; icon: IconName; run(): unknown }[];
}

export function Menu({ label, icon, groups }: { label: string; icon: IconName; groups: MenuGroup[] }) {
  const [open, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const menu = useRef<HTMLDivElement>(null);
  useEffect(() => menu.current?.querySelector("button")?.focus(), [open]);

  function close() {
    setOpen(false);
    button.current?.focus();
  }
  function onKeyDown(event: KeyboardEvent) {
    if (event.key === "Escape") close();
    else followArrows(event, "[role=menuitem]");
  }
  return (
    <div
      className="menu-anchor"
      onBlur={(event) => event.currentTarget.contains(event.relatedTarget) || setOpen(false)}
    >
      <Button
        ref={button}
        icon={icon}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={() => setOpen(!open)}
      >
        {label}
      </Button>
      {open && (
        <div ref={menu} className="menu" role="menu" aria-label={label} tabIndex={-1} onKeyDown={onKeyDown}>
          {groups.map(({ title, items }) => (
            <div key={title ?? ""} role="group" aria-label={title}>
              {title && (
                <div className="eyebrow" aria-hidden="true">
                  {title}
                </div>
              )}
              {items.map((item) => (
                <button
                  key={item.name}
                  type="button"
                  role="menuitem"
                  tabIndex={-1}
                  data-hue={item.icon}
                  onClick={() => {
                    close();
                    item.run();
                  }}
                >
                  <Icon name={item.icon} />
                  {item.name}
                </button>
              ))}
            </div>
          ))}
        </div>
      )}
    </div>
  );
}
