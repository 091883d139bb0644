import { valueAt } from "../../platform/json.js";
import type { Payload, ToolCall } from "../../runtime/protocol.js";
import type { ToolNames } from "../shared/names.js";
import { firstText, toolInputIn } from "../shared/payload.js";
import { COPILOT_TOOLS } from "./names.js";

const VS_CODE_EDITS = [
  "create_file",
  "replace_string_in_file",
  "multi_replace_string_in_file",
  "insert_edit_into_file",
  "edit_notebook_file",
];

/** VS Code's Local target ignores matchers and has its own names. The last ones are the CLI's in PascalCase. */
export const ANY_COPILOT_EDIT = [...COPILOT_TOOLS.edit, ...VS_CODE_EDITS, "Write", "Edit"];

export const ANY_COPILOT_TOOL: ToolNames = {
  ...COPILOT_TOOLS,
  shell: [...COPILOT_TOOLS.shell, "run_in_terminal", "send_to_terminal", "Bash"],
  edit: ANY_COPILOT_EDIT,
  read: [...COPILOT_TOOLS.read, "read_file", "Read", "Grep"],
};

export const copilotToolIn = (payload: Payload): string | undefined =>
  firstText(payload, "toolName", "tool_name");

/** The calls that a list of names cannot describe. */
export function otherCopilotCall(payload: Payload): ToolCall | undefined {
  const [name = "", input] = [copilotToolIn(payload), toolInputIn(payload)];
  if (name === "create_and_run_task")
    return { tool: "shell", command: taskCommand(valueAt(input, ["task"])) };

  // VS Code writes `mcp_<server>_<tool>` and the CLI `<server>-<tool>`. Either part may hold the separator too,
  // though servers are mostly named with dashes and tools with underscores.
  const isVsCode = name.startsWith("mcp_") && "tool_name" in payload;
  const pieces = isVsCode ? name.split("_").slice(1) : name.split("-");
  const splitAt = (index: number) => `${pieces.slice(0, index).join("_")}__${pieces.slice(index).join("_")}`;
  const readings = [...pieces.keys()].slice(1).map(splitAt);
  const [likeliest, ...otherNames] = isVsCode ? readings : readings.reverse();
  return likeliest === undefined ? undefined : { tool: "mcp", name: likeliest, otherNames, input };
}

/** VS Code quotes an argument of a task if it holds a space. */
function taskCommand(task: unknown): string {
  const args = [valueAt(task, ["args"]) ?? []].flat().map(String);
  return [
    firstText(task, "command"),
    ...args.map((arg) => (/\s/.test(arg) ? JSON.stringify(arg) : arg)),
  ].join(" ");
}
