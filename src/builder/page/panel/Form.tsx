import type { ReactNode } from "react";
import { leafId } from "../model/branches.js";
import type { CheckEntry } from "../model/outline.js";
import { titleOf } from "../model/wording.js";
import { select } from "../state/store.js";
import { IconButton } from "../ui/Button.js";
import { Icon, iconOf, Tile, type IconName } from "../ui/Icon.js";

interface Props {
  icon: IconName;
  kind: string;
  title: string;
  tools?: ReactNode;
  children: ReactNode;
}

export function Form({ icon, kind, title, tools, children }: Props) {
  return (
    <>
      <header>
        <Tile name={icon} />
        <h2>
          <span className="eyebrow">{kind}</span>
          <span>{title}</span>
        </h2>
        {tools}
        {icon !== "settings" && (
          <IconButton icon="close" label="Back to settings" onClick={() => select(undefined)} />
        )}
      </header>
      <div className="form">{children}</div>
    </>
  );
}

export function Section({ title, children }: { title?: string; children: ReactNode }) {
  return (
    <section>
      {title && <h3 className="eyebrow">{title}</h3>}
      {children}
    </section>
  );
}

export function CheckLinks({ title, checks }: { title: string; checks: CheckEntry[] }) {
  return (
    <Section title={title}>
      <div className="links">
        {checks.map((check) => (
          <button
            key={leafId(check)}
            type="button"
            data-hue={check.action}
            onClick={() => select({ kind: "check", path: check.path })}
          >
            <Icon name={iconOf(check.action)} />
            <span>{titleOf(check)}</span>
          </button>
        ))}
        {checks.length === 0 && <p className="about">No check yet. Drag a wire from this node to one.</p>}
      </div>
    </Section>
  );
}
