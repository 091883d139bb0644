import type { Request } from "./host.js";

// What the hosts call things. The backends register hooks under these names, and the adapters read them back.

/** A host's names for the tools that guards can match. */
export interface ToolNames {
  shell: string[];
  edit: string[];
}

export const CLAUDE_TOOLS: ToolNames = {
  shell: ["Bash", "PowerShell"],
  edit: ["Write", "Edit", "MultiEdit", "NotebookEdit"],
};
export const CODEX_TOOLS: ToolNames = { shell: ["Bash"], edit: ["apply_patch"] };
export const COPILOT_TOOLS: ToolNames = {
  shell: ["bash", "powershell"],
  edit: ["create", "edit", "apply_patch"],
};
export const CURSOR_TOOLS: ToolNames = { shell: ["Shell"], edit: ["Write", "Delete"] };
export const GEMINI_TOOLS: ToolNames = { shell: ["run_shell_command"], edit: ["write_file", "replace"] };

/** Claude Code 2.1.353 and Copilot 1.0.102 both drop the ninth block in a row, and say nothing. */
export const BLOCK_CAP = 8;

/** With `-p --autopilot`, Copilot 1.0.102 exits despite a blocked stop. Denying this tool does hold. */
export const COMPLETION_TOOL = "task_complete";

/** Gemini 0.72.0 has no subagent events. A subagent runs inside the first tool, and ends by calling the second. */
export const SUBAGENT_TOOL = "invoke_agent";
export const SUBAGENT_END_TOOL = "complete_task";

/** Claude Code introduced these, and Codex and VS Code took them over. */
export const CLAUDE_STYLE_EVENTS: Record<Request["kind"], string> = {
  session_start: "SessionStart",
  message_submit: "UserPromptSubmit",
  before_tool: "PreToolUse",
  after_tool: "PostToolUse",
  before_done: "Stop",
  subagent_start: "SubagentStart",
  subagent_done: "SubagentStop",
  subagent_return: "PostToolUse",
  session_end: "SessionEnd",
  reload: "ConfigChange",
};

/** In Claude Code 2.1.353, a command that exits non-zero fires this instead of PostToolUse. */
export const CLAUDE_FAILURE_EVENT = "PostToolUseFailure";

export const GEMINI_EVENTS = {
  session_start: "SessionStart",
  message_submit: "BeforeAgent",
  before_tool: "BeforeTool",
  after_tool: "AfterTool",
  before_done: "AfterAgent",
  session_end: "SessionEnd",
} as const;
