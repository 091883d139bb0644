import type { HookEvent } from "../../ir/program.js";
import { isRecord, parseJson, valueAt } from "../../platform/json.js";
import type { Payload, Request, Subagent, ToolCall } from "../../runtime/protocol.js";
import type { ToolNames } from "./names.js";

/** The first of these fields that holds some text. */
export function firstText(payload: unknown, ...keys: string[]): string | undefined {
  if (!isRecord(payload)) return undefined;
  return keys
    .map((key) => payload[key])
    .find((value): value is string => typeof value === "string" && value !== "");
}

export function subagentIn(payload: Payload): Subagent | undefined {
  const name = firstText(payload, "agent_type", "agentType", "agentName");
  const id = firstText(payload, "agent_id", "agentId") ?? name;
  return id === undefined ? undefined : { id, name: name ?? "" };
}

/** On Windows, some agents write `/c:/Users/name`. */
export const nativePath = (path: string): string => path.replace(/^\/(?=[a-z]:[\\/])/i, "");

/** Every file that a patch adds, changes, deletes or moves to. A header may be indented. */
export function patchPaths(patch: string): string[] {
  const header = /^\*\*\* (?:(?:Add|Update|Delete) File|Move to):(.+)$/s;
  return patch.split("\n").flatMap((line) => header.exec(line.trim())?.[1]?.trim() ?? []);
}

/** Some agents send a tool's arguments as JSON text, and a patch as bare text. */
export function toolInputIn({ tool_input, toolArgs: input = tool_input }: Payload): unknown {
  return typeof input === "string" ? (parseJson(input) ?? { patch: input }) : input;
}

const PATH_KEYS = ["file_path", "path", "paths", "filePath", "notebook_path", "dir_path"];

function toolCall(names: ToolNames, payload: Payload): ToolCall | undefined {
  const [name = "", input] = [firstText(payload, "tool_name", "toolName"), toolInputIn(payload)];
  if (name.startsWith("mcp__")) return { tool: "mcp", name: name.slice("mcp__".length), input };
  if (names.shell.includes(name)) return { tool: "shell", command: firstText(input, "command") ?? "" };

  const steps = [input, valueAt(input, ["replacements"])].flat();
  const given = steps.flatMap((step) => PATH_KEYS.flatMap((key) => valueAt(step, [key]) || []));
  const patched = patchPaths(firstText(input, "patch", "input", "command") ?? "");
  const named = [...given.filter((path) => typeof path === "string"), ...patched].map(nativePath);
  if (names.read.includes(name)) return { tool: "read", paths: named };
  return names.edit.includes(name) ? { tool: "edit", paths: named, apply: editOf(input), input } : undefined;
}

function editOf(input: unknown): ((current: string) => string) | undefined {
  const whole = firstText(input, "content", "contents", "file_text");
  if (whole !== undefined) return () => whole;
  const old = firstText(input, "old_string", "old_str", "oldString");
  if (old === undefined) return undefined;
  const replacement = firstText(input, "new_string", "new_str", "newString") ?? "";
  const everywhere = isRecord(input) && (input.replace_all === true || input.allow_multiple === true);
  // Agents match loosely, so text that is not found as written says nothing about the outcome.
  return (current) =>
    current.includes(old) ? current[everywhere ? "replaceAll" : "replace"](old, () => replacement) : "";
}

function originOf({ source }: Payload): "new" | "resumed" | "forked" {
  if (source === "fork") return "forked";
  return source === "resume" || source === "compact" ? "resumed" : "new";
}

/** The reading of an event that the agents share. Each protocol deals with its own exceptions first. */
export function commonRequest(event: HookEvent, payload: Payload, tools: ToolNames): Request | undefined {
  const pause = payload.permission_mode === "plan" ? "plan mode" : undefined;
  switch (event) {
    case "session_start":
      return { kind: event, origin: originOf(payload), isAwaited: true };
    case "message_submit":
      return { kind: event, prompt: firstText(payload, "prompt") ?? "", isFromUser: true };
    case "before_tool":
    case "after_tool": {
      const call = toolCall(tools, payload);
      return call && { kind: event, call };
    }
    case "before_done":
      return { kind: event, pause };
    case "subagent_done":
      if (/^subagentStart$/i.test(firstText(payload, "hook_event_name") ?? ""))
        return { kind: "subagent_start" };
      return { kind: event, answer: firstText(payload, "last_assistant_message", "response") ?? "", pause };
    case "notification":
      return { kind: event, message: firstText(payload, "message") ?? "" };
    case "session_end":
      return { kind: event };
  }
}
