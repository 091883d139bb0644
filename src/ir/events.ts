import type { CheckSyntax } from "../frontend/older-spellings.js";
import type { Reporter } from "../frontend/reporter.js";
import { ACTIONS, EVENTS } from "../frontend/schema.js";
import { isRefused, keyOf } from "../frontend/syntax.js";
import type { Action, HookEvent, ToolKind } from "./program.js";

export type ActionKind = Action["kind"];
type Field = keyof CheckSyntax["fields"];

const except = <T>(all: readonly T[], ...left: T[]) => all.filter((item) => !left.includes(item));
const TOOL_EVENTS: HookEvent[] = ["before_tool", "after_tool"];
const EVENTS_WITH_PATHS = except(EVENTS, "session_start", "message_submit");

/** The events that each action can be used on. The first is its default. */
export const ACTION_EVENTS: Record<ActionKind, readonly HookEvent[]> = {
  cmd: EVENTS,
  prompt: except(EVENTS, "session_end"),
  inject: ["session_start", "message_submit"],
  deny: ["before_tool"],
  ask: ["before_tool"],
  review: ["before_done"],
};

/** The fields that only some actions, or only some events, can use. */
export const FIELD_RULES: { field: Field; actions?: ActionKind[]; events?: HookEvent[] }[] = [
  { field: "when", events: EVENTS_WITH_PATHS },
  { field: "files", events: EVENTS_WITH_PATHS },
  { field: "tool", events: TOOL_EVENTS },
  { field: "command", events: TOOL_EVENTS },
  {
    field: "subagent",
    actions: except(ACTIONS, "review"),
    events: except(EVENTS, "message_submit", "session_end"),
  },
  { field: "needs", actions: ["cmd", "prompt", "review"] },
  { field: "timeout", actions: ["cmd"] },
  { field: "cwd", actions: ["cmd"] },
  { field: "env", actions: ["cmd"] },
  { field: "cache", actions: ["cmd"] },
  { field: "severity", actions: except(ACTIONS, "inject") },
];

/** Seconds that the runner allows itself for a whole event. */
const deadlineOn = (event: HookEvent) =>
  event === "session_end" ? 50 : event === "before_done" || event === "subagent_done" ? 3300 : 540;

/** Settles when a check fires, and reports whatever its action or its event cannot use. */
export function lowerEvent(
  check: CheckSyntax,
  kind: ActionKind | undefined,
  reporter: Reporter,
): { on: HookEvent; tool: ToolKind | undefined } | undefined {
  const { fields } = check;
  const event = eventOf(check, kind, reporter);
  for (const { field, actions, events } of FIELD_RULES) {
    const place = fields[field];
    if (!place || (field === "severity" && fields.severity?.value === "error")) continue;
    if (kind && actions && !actions.includes(kind)) {
      reporter.report("field-not-for-action", keyOf(place), field, kind, actions);
    } else if (event && events && !events.includes(event)) {
      const possible = events.filter((other) => !kind || ACTION_EVENTS[kind].includes(other));
      const actions = ACTIONS.filter((action) =>
        ACTION_EVENTS[action].some((other) => events.includes(other)),
      );
      if (kind && possible.length === 0)
        reporter.report("field-not-for-action", keyOf(place), field, kind, actions);
      else reporter.report("field-not-for-event", keyOf(place), field, event, possible);
    }
  }
  if (!event) return undefined;

  const on = event === "before_done" && fields.subagent ? "subagent_done" : event;
  const tool = TOOL_EVENTS.includes(on) ? toolOf(check, reporter) : undefined;
  const { cmd, timeout } = fields;
  if (cmd && /(?<!\$)\{files\}/.test(cmd.value)) {
    if (!EVENTS_WITH_PATHS.includes(on)) reporter.report("no-files-to-pass", cmd, `on \`${on}\``);
    else if (tool === "shell") reporter.report("no-files-to-pass", cmd, "when the tool is a shell command");
  }
  if (cmd && timeout && timeout.value > deadlineOn(on))
    reporter.report("timeout-past-deadline", timeout, on, deadlineOn(on));
  return { on, tool };
}

/** Undefined where another mistake leaves it unclear, so that no field is blamed for that one. */
function eventOf(
  check: CheckSyntax,
  kind: ActionKind | undefined,
  reporter: Reporter,
): HookEvent | undefined {
  const { on } = check.fields;
  if (!on) return kind && !isRefused(check, "on") ? ACTION_EVENTS[kind][0] : undefined;
  if (!kind || ACTION_EVENTS[kind].includes(on.value)) return on.value;
  const events = ACTION_EVENTS[kind];
  reporter
    .report("action-not-for-event", on, kind, on.value, events)
    .fix(events.length === 1 ? events[0] : undefined);
  return undefined;
}

function toolOf({ fields }: CheckSyntax, reporter: Reporter): ToolKind | undefined {
  const stated = (tool: ToolKind) =>
    fields.tool?.value === tool ? { words: `tool: ${tool}`, place: fields.tool } : undefined;
  const implied = (field: "command" | "when" | "files") =>
    fields[field] && { words: field, place: fields[field] };
  const shell = stated("shell") ?? implied("command");
  const edit = stated("edit") ?? implied("when") ?? implied("files");
  if (!shell || !edit) return shell ? "shell" : edit && "edit";
  reporter
    .report("never-matches", keyOf(edit.place), shell.words, edit.words)
    .note("This selects shell commands.", keyOf(shell.place));
  return undefined;
}
