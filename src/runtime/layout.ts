import type { Agent } from "../ir/program.js";

export const CONFIG_PATH = "checks.yaml";
export const RUNNER_PATH = ".github/hooks/holdpoint-check.mjs";
export const PROGRAM_PATH = ".github/holdpoint/generated/checks.immutable.json";
/** A copy for editors, since a globally installed package has no path that teammates share. */
export const SCHEMA_PATH = ".github/holdpoint/generated/checks.schema.json";
export const CURSOR_RULE_PATH = ".cursor/rules/holdpoint.mdc";
export const CURSOR_CHECKLIST_PATH = ".cursorrules";

/** Under the git directory: the gate's state, and the copy of the runner that stands in for a missing one. */
export const STATE_FOLDER = "holdpoint";
export const SPARE_RUNNER = "spare.mjs";

/** Where each agent reads its hooks. Copilot's file is ours; the others are shared with the user. */
export const HOOK_FILES: Record<Agent, string> = {
  claude: ".claude/settings.json",
  copilot: ".github/hooks/holdpoint.json",
  cursor: ".cursor/hooks.json",
  codex: ".codex/hooks.json",
  gemini: ".gemini/settings.json",
};

/** Where each agent reads subagent definitions. */
export const REVIEWER_FOLDERS: Record<Agent, string> = {
  claude: ".claude/agents",
  copilot: ".github/agents",
  cursor: ".cursor/agents",
  codex: ".codex/agents",
  gemini: ".gemini/agents",
};

export const REVIEWER_PREFIX = "holdpoint-review-";

/** Whether the whole of a file is generated. The path is relative to the root. */
export function isGenerated(path: string): boolean {
  return (
    [RUNNER_PATH, PROGRAM_PATH, CURSOR_RULE_PATH, HOOK_FILES.copilot].includes(path) ||
    Object.values(REVIEWER_FOLDERS).some((folder) => path.startsWith(`${folder}/${REVIEWER_PREFIX}`))
  );
}
