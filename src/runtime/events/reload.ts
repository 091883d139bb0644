import { paths } from "../builtins.js";
import { isRecord, parseJson, readText } from "../disk.js";
import { hookEntriesIn, readHookFile } from "../gate/rules.js";
import { isLoadableByClaude } from "../hosts/claude-settings.js";
import { HOOK_FILES } from "../layout.js";
import { SIGNATURE } from "../report/feedback.js";
import { realPath } from "../repository.js";
import type { Handler, Scene } from "../scene.js";

/** Claude Code 2.1.353 reloads its settings as they change. A refusal keeps the hooks that it already has. */
export const onReload: Handler<"reload"> = ({ file }, scene) => {
  if (!dropsGate(scene.home ?? scene, file)) return { kind: "pass" };
  const text = `${SIGNATURE} The change to ${file || "the settings"} would switch the gate off, so this session keeps its hooks.`;
  scene.record("denied", `reload of ${file}`);
  return { kind: "block", text, notice: text };
};

function dropsGate({ repository, host, recorded, cwd }: Scene, file: string): boolean {
  const path = paths.resolve(cwd, file);
  const settings = parseJson(readText(path));
  if (isRecord(settings) && settings.disableAllHooks === true) return true;
  if (file !== "" && realPath(path) !== realPath(paths.join(repository.root, HOOK_FILES[host.agent])))
    return false;

  if (!isLoadableByClaude(settings ?? {})) return true;
  const entries = hookEntriesIn(readHookFile(repository.root, host.agent));
  const hasGate = entries.some((entry) => entry.includes("before_done"));
  return !hasGate || (recorded?.hooks ?? []).some((entry) => !entries.includes(entry));
}
