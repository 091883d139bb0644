import { useEffect, useState } from "react";
import type { FileGroup } from "../../protocol.js";
import { errorsIn } from "../model/problems.js";
import { call } from "../state/server.js";
import { useStore } from "../state/store.js";
import { followArrows } from "../ui/arrows.js";

/** A full compile formats the runner, so it waits for a longer pause than the diagnostics do. */
const SETTLE_MS = 250;

export function GeneratedFiles() {
  const text = useStore((state) => state.validated);
  const hasErrors = useStore((state) => errorsIn(state.diagnostics).length > 0);
  const [groups, setGroups] = useState<FileGroup[]>();
  const [chosen, setChosen] = useState<string>();

  useEffect(() => {
    if (text === undefined || hasErrors) return;
    let isCurrent = true;
    const timer = setTimeout(
      async () => {
        const { value } = await call("preview", { text });
        if (isCurrent && value) setGroups(value.groups);
      },
      groups ? SETTLE_MS : 0,
    );
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, [text, hasErrors]);

  const files = groups?.flatMap((group) => group.files) ?? [];
  const file = files.find(({ path }) => path === chosen) ?? files[0];
  if (hasErrors) return <p className="empty">Nothing is generated while the config has errors.</p>;
  if (!file) return <p className="empty">Compiling…</p>;
  return (
    <div className="generated">
      <nav aria-label="Files by agent" onKeyDown={(event) => followArrows(event, "button")?.click()}>
        {groups?.map((group) => (
          <div key={group.name} role="group" aria-label={group.name}>
            <div className="eyebrow" aria-hidden="true">
              {group.name}
            </div>
            {group.files.map(({ path }) => (
              <button
                key={path}
                type="button"
                title={path}
                aria-current={path === file.path}
                tabIndex={path === file.path ? 0 : -1}
                onClick={() => setChosen(path)}
              >
                {path}
              </button>
            ))}
          </div>
        ))}
      </nav>
      <div key={file.path} className="file" role="region" aria-label={file.path} tabIndex={0}>
        {file.shared && (
          <p className="about">Holdpoint’s part of this file. Whatever else you keep in it stays.</p>
        )}
        <pre className="code">{file.content}</pre>
      </div>
    </div>
  );
}
