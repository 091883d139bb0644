import type { Agent } from "../../ir/program.js";
import { commandsOf } from "../hooks/command.js";
import { isFromFirstHoldpoint, runnerCall } from "../hooks/ownership.js";
import { ALL_AGENTS, type Finding, type Severity } from "./finding.js";
import type { Hook } from "./hook-file.js";
import { HOSTS } from "./hosts.js";
import { whyNeverFires } from "./matchers.js";
import { scriptsOf, type Script } from "./scripts.js";

interface Subject extends Hook {
  host: string;
  command: string;
  scripts: Script[];
  /** The agents that the repository is set up for. Some of them run others' hooks. */
  inUse: Agent[];
}

interface HookRule {
  code: string;
  severity: Severity;
  agents: Agent[];
  /** What is wrong with the hook, if anything. */
  find(hook: Subject): string | false | undefined;
  help: string;
}

const isStop = ({ agent, event }: Hook) => HOSTS[agent].stopEvents.includes(event);
const inState = (scripts: Script[], state: Script["state"]) =>
  scripts.find((script) => script.state === state);
const when = <Found>(found: Found | undefined, say: (found: Found) => string) =>
  found ? say(found) : undefined;

/** A variable that the command reads, and neither sets itself nor has a default for. */
function inherited(command: string, names: RegExp): string | undefined {
  const read = [...command.matchAll(/\$\{?(\w+)\b(?!:?-[^}\s]+\})/g)].map(([, name = ""]) => name);
  return read.find((name) => names.test(name) && !command.includes(`${name}=`));
}

export const HOOK_RULES: HookRule[] = [
  {
    code: "flat-entry",
    severity: "error",
    agents: ["claude", "codex", "gemini"],
    find: ({ agent, event, grouped, host }) =>
      !grouped &&
      !(agent === "claude" && event === "PreToolUse") &&
      `this entry has no inner "hooks" list, so ${host} never runs it`,
    help: 'Wrap it: {"hooks": [ … ]}.',
  },
  {
    code: "nested-entry",
    severity: "error",
    agents: ["cursor"],
    find: ({ grouped }) => grouped && 'Cursor takes a flat list of entries, with no inner "hooks" list',
    help: "Put the entry directly in the event's list.",
  },
  {
    code: "no-command",
    severity: "error",
    agents: ALL_AGENTS,
    find: ({ handler: { type = "command" }, command }) =>
      type === "command" && command.trim() === "" && "this hook has no command",
    help: 'Give it a "command" string, or remove it.',
  },
  {
    code: "timeout-type",
    severity: "error",
    agents: ["claude"],
    find: ({ handler: { timeout = 0 } }) =>
      typeof timeout !== "number" && "the timeout is not a number, so Claude Code drops this hook",
    help: "Write it without quotes.",
  },
  {
    code: "timeout-in-seconds",
    severity: "error",
    agents: ["gemini"],
    find: ({ handler: { timeout } }) =>
      typeof timeout === "number" &&
      timeout < 1000 &&
      `Gemini CLI counts milliseconds, so this hook is stopped after ${timeout} ms`,
    help: "Multiply the timeout by 1000.",
  },
  {
    code: "timeout-in-milliseconds",
    severity: "warning",
    agents: ["claude", "codex", "copilot", "cursor"],
    find: ({ host, handler: { timeoutSec, timeout = timeoutSec } }) =>
      typeof timeout === "number" &&
      timeout >= 5000 &&
      timeout % 1000 === 0 &&
      `${host} counts seconds, so this hook may hang for ${Math.round(timeout / 60)} minutes`,
    help: "Divide the timeout by 1000.",
  },
  {
    code: "no-such-variable",
    severity: "error",
    agents: ALL_AGENTS,
    find: ({ command, host }) =>
      when(
        inherited(command, /^CLAUDE_(TOOL_(INPUT|OUTPUT|NAME)|FILE_PATH)/),
        (name) => `${host} sets no $${name}, so it is always empty`,
      ),
    help: "Read the JSON payload on stdin.",
  },
  {
    code: "no-project-variable",
    severity: "error",
    agents: ["codex"],
    find: ({ command }) =>
      when(
        inherited(command, /^(CLAUDE|CODEX|COPILOT|CURSOR|GEMINI)_PROJECT_DIR$/),
        (name) => `Codex sets no $${name}`,
      ),
    help: 'Use "$(git rev-parse --show-toplevel)".',
  },
  {
    code: "quoted-project-dir",
    severity: "error",
    agents: ["gemini"],
    find: ({ command }) =>
      command.match(/"[^"]*"/g)?.some((quoted) => quoted.includes("$GEMINI_PROJECT_DIR")) &&
      "Gemini CLI quotes $GEMINI_PROJECT_DIR itself, so inside quotes it breaks on a path with a space",
    help: 'Write "${GEMINI_PROJECT_DIR}/…", or a relative path.',
  },
  {
    code: "args-ignored",
    severity: "error",
    agents: ["codex", "copilot", "cursor", "gemini"],
    find: ({ handler, host }) => "args" in handler && `${host} ignores "args" and runs the bare command`,
    help: 'Put the arguments in "command".',
  },
  {
    code: "args-under-copilot",
    severity: "error",
    agents: ["claude"],
    find: ({ handler, event, file, inUse }) =>
      "args" in handler &&
      !("bash" in handler) &&
      inUse.includes("copilot") &&
      file.path.startsWith(".claude/settings") &&
      HOSTS.copilot.events.includes(event) &&
      `Copilot CLI runs this hook too, without its "args"${event === "PreToolUse" ? ", and denies each tool call for which it fails" : ""}`,
    help: 'Put the arguments in "command".',
  },
  {
    code: "dead-matcher",
    severity: "error",
    agents: ALL_AGENTS,
    find: (hook) => when(whyNeverFires(hook), (why) => `the matcher "${hook.matcher}" never fires: ${why}`),
    help: "Match the tool's name as this host spells it.",
  },
  {
    code: "missing-script",
    severity: "error",
    agents: ALL_AGENTS,
    find: ({ scripts }) =>
      when(inState(scripts, "missing"), ({ path }) => `this hook runs ${path}, which does not exist`),
    help: "Correct the path, or remove the hook.",
  },
  {
    code: "script-not-executable",
    severity: "error",
    agents: ALL_AGENTS,
    find: ({ scripts }) =>
      when(
        inState(scripts, "not executable"),
        ({ path }) => `this hook runs ${path}, which is not executable`,
      ),
    help: "Run `chmod +x` on it, or name its interpreter.",
  },
  {
    code: "relative-script",
    severity: "warning",
    agents: ["claude", "codex"],
    find: ({ scripts }) =>
      when(
        scripts.find(({ relative, state }) => relative && state === "fine"),
        ({ path }) => `${path} is not found when the agent works in a subfolder`,
      ),
    help: 'Start the path with "$CLAUDE_PROJECT_DIR" on Claude Code, or "$(git rev-parse --show-toplevel)" on Codex.',
  },
  {
    code: "stop-exit-2",
    severity: "warning",
    agents: ["copilot", "cursor"],
    find: (hook) =>
      isStop(hook) && /\bexit 2\b/.test(hook.command) && `exit code 2 does not hold a stop in ${hook.host}`,
    help: "Print the host's JSON reply and exit 0.",
  },
  {
    code: "rival-stop-hook",
    severity: "note",
    agents: ["copilot", "cursor"],
    find: (hook) =>
      isStop(hook) &&
      hook.inUse.includes(hook.agent) &&
      `when two stop hooks block, ${hook.host} shows the model only the last reason, so this one can hide the gate's`,
    help: "Make it a check in checks.yaml.",
  },
  {
    code: "not-a-gate",
    severity: "warning",
    agents: ["claude"],
    find: ({ event }) =>
      event === "TaskCompleted" &&
      "TaskCompleted fires when a to-do item is ticked off, not when the agent finishes",
    help: "To gate the end of the work, make it a check in checks.yaml.",
  },
  {
    code: "needs-trusted-folder",
    severity: "note",
    agents: ["claude"],
    find: ({ file }) =>
      file.format === "front matter" &&
      "a hook in front matter is skipped silently until the folder is trusted",
    help: "Accept the trust dialog once in an interactive session.",
  },
  {
    code: "first-holdpoint",
    severity: "warning",
    agents: ALL_AGENTS,
    find: ({ handler }) => isFromFirstHoldpoint(handler) && "this hook was left by the first Holdpoint",
    help: "Run `holdpoint update`, and delete the hook if it is in a file that Holdpoint does not write.",
  },
];

/** Holdpoint's own hooks are not linted: `doctor` compares them with what it generates, and runs them. */
export function lintHook(root: string, hook: Hook, inUse: Agent[]): Finding[] {
  const { agent, file, line, handler } = hook;
  if (runnerCall(handler)) return [];
  const command = commandsOf(handler).join("\n");
  const subject = { ...hook, host: HOSTS[agent].name, command, scripts: scriptsOf(root, hook), inUse };
  return HOOK_RULES.filter(({ agents }) => agents.includes(agent)).flatMap(
    ({ code, severity, find, help }) => {
      const message = find(subject);
      return message ? [{ code, severity, agent, file: file.path, line, message, help }] : [];
    },
  );
}
