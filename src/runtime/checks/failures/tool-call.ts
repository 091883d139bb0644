import { SET_UP_COMMAND } from "../../../ir/command-warnings.js";
import type { CommandAction } from "../../../ir/program.js";
import { ON_WINDOWS, paths } from "../../../platform/builtins.js";
import { readText, statsOf } from "../../../platform/files.js";
import { parseJson, valueAt } from "../../../platform/json.js";
import { delegationOf, type Delegation } from "../../../platform/shell/delegation.js";
import { bareProgramName } from "../../../platform/shell/invocations.js";
import { parseShell } from "../../../platform/shell/parse.js";
import { wrappedCommands } from "../../../platform/shell/wrappers.js";

/** The one tool that a command comes down to. */
export interface ToolCall {
  words: string[];
  /** Where it runs, as an absolute path. */
  folder: string;
  /** Why an old failure could hide a new one, whatever the output says. */
  problem?: string;
}

const DEEPEST_SCRIPT = 8;
const LARGEST_SHELL_SCRIPT = 64 * 1024;

const CHECKING_TOOL = /^(?:tsc|eslint|vitest|jest|pytest|mypy|ruff|go)$/;
const TASK_RUNNER =
  /^(?:g?make|just|task|rake|turbo|nx|lerna|wireit|npm-run-all2?|run-[sp]|concurrently|tox|nox|poe|invoke|gulp|grunt|moon|rush|pre-commit|prek|lefthook|lint-staged|xargs)$/;
/** These run either a program, or a task of the project's own that may hold several. */
const PROJECT_MANAGER = /^(?:hatch|pdm|rye|pixi|mise|composer)$/;

/** Options with which a tool stops at a failure, or runs only what failed before. */
const BAIL_OPTIONS: [tool: RegExp, option: RegExp][] = [
  [/^/, /^--?(?:bail|fail-?fast|exitfirst|maxfail|stopBuildOnErrors)(?:$|=(?!0$|false$))/],
  [/^pytest$/, /^(?:-[lqsv]*x[lqsv]*|--sw|--stepwise|--lf|--last-failed|--no-cov-on-fail)$/],
  [/^jest$/, /^(?:-[bf]|--onlyFailures)$/],
];

/** Follows package scripts, `sh -c` and shell scripts. What a program of the user's own starts cannot be seen. */
export function toolCallOf({ run, cwd, env = [] }: CommandAction, root: string): ToolCall {
  const variables = [...env.map(({ value }) => value), process.env.GOFLAGS ?? ""];
  const call = callInScript(run, paths.join(root, cwd), "the command", { variables, depth: 0 });
  const tool = call.words.map(programNameOf).find((name) => CHECKING_TOOL.test(name)) ?? "";
  const bail = [...call.words, ...variables.flatMap((value) => value.split(/\s+/))].find((word) =>
    BAIL_OPTIONS.some(([name, option]) => name.test(tool) && option.test(word)),
  );
  const problem = bail
    ? `with ${bail}, an old failure keeps the rest from running. Leave that option out`
    : (stagedBuildProblem(tool, call) ?? cappedReportProblem(call));
  return { ...call, problem: call.problem ?? problem };
}

interface ScriptTrail {
  /** The values of the variables that were set on the way, which may hold options. */
  variables: string[];
  depth: number;
}

function callInScript(text: string, start: string, where: string, trail: ScriptTrail): ToolCall {
  const { items, readable } = parseShell(text, { keepBackslashes: ON_WINDOWS });
  const calls: ToolCall[] = [];
  let folder = start;
  for (const item of items) {
    if (item.kind !== "command") continue;
    const words = item.words.map((word) => word.text);
    const settings = [...item.assignments.map((word) => word.text), ...words].filter((word) =>
      /^\w+=/.test(word),
    );
    trail.variables.push(...settings.map((word) => word.slice(word.indexOf("=") + 1)));
    if (words[0] === "cd") folder = paths.resolve(folder, words[1] ?? ".");
    if (!SET_UP_COMMAND.test(words[0] ?? ":")) calls.push({ words, folder });
  }
  const [call = { words: [], folder }] = calls;
  if (!readable || ++trail.depth > DEEPEST_SCRIPT)
    return { ...call, problem: `${where} cannot be followed. Call the tool directly` };
  const hasControlFlow = items.some((item) => item.kind === "keyword" && !/^(?:[{}]|time)$/.test(item.text));
  if (calls.length > 1 || hasControlFlow) return { ...call, problem: chainProblem(where) };
  return callBehindLauncher(call, trail);
}

const chainProblem = (where: string) =>
  `${where} chains several commands, so an old failure in one would hide a new one in the next. Give each a check of its own`;

const programNameOf = (word: string) => bareProgramName(word).replace(/\.[cm]?js$/, "");

/** Goes by the first word that is known, so that any wrapper before it is passed over, known or not. */
function callBehindLauncher(call: ToolCall, trail: ScriptTrail): ToolCall {
  for (const [index, word] of call.words.entries()) {
    const [name, rest] = [programNameOf(word), call.words.slice(index + 1)];
    if (
      TASK_RUNNER.test(name) ||
      (PROJECT_MANAGER.test(name) && !rest.some((next) => CHECKING_TOOL.test(next)))
    )
      return {
        ...call,
        problem: `${name} may run several commands, and stop at an old failure. Call the tool directly`,
      };
    const delegation = delegationOf(name, [word, ...rest]);
    if (delegation?.kind === "scripts") return callInPackage(delegation, call.folder, trail);
    if (name === "node" || CHECKING_TOOL.test(name)) break;

    const [wrapped] = wrappedCommands(name, rest, undefined);
    if (typeof wrapped === "string") return callInScript(wrapped, call.folder, "the command", trail);

    // Anywhere else, a path may be an argument of a tool such as ShellCheck.
    const isProgram =
      word.includes("/") && call.words.slice(0, index).every((earlier) => /^(?:exec|env)$|=/.test(earlier));
    const { path = word, args = rest } = delegation?.kind === "shell" ? delegation : {};
    const script =
      path !== word || isProgram
        ? shellScriptAt(paths.resolve(call.folder, path), delegation !== undefined)
        : undefined;
    if (script !== undefined) {
      const inner = callInScript(script, call.folder, path, trail);
      return { ...inner, words: [...inner.words, ...args] };
    }
  }
  return call;
}

function shellScriptAt(path: string, isKnownAsShell: boolean): string | undefined {
  // Installers write small shell scripts that only start a tool.
  if (/[\\/](?:node_modules|\.?venv)[\\/]/.test(path) || (statsOf(path)?.size ?? 0) > LARGEST_SHELL_SCRIPT)
    return undefined;
  const text = readText(path);
  return isKnownAsShell || /^#!.*\b(?:sh|bash|dash|zsh)\b/.test(text ?? "") ? text : undefined;
}

function callInPackage(
  delegation: Delegation & { kind: "scripts" },
  start: string,
  trail: ScriptTrail,
): ToolCall {
  const {
    names: [name = ""],
    args,
    inWorkspaces,
  } = delegation;
  const call = { words: [name, ...args], folder: paths.resolve(start, delegation.folder) };
  if (inWorkspaces)
    return {
      ...call,
      problem: "it runs in other packages, and may stop at an old failure. Give each a check with a `cwd`",
    };

  const manifest = nearestJson(call.folder, "package.json");
  const scriptText = (key: string) => valueAt(manifest?.data, ["scripts", key]);
  const script = scriptText(name);
  if (!manifest || typeof script !== "string") return callBehindLauncher(call, trail);

  const inner = callInScript(script, manifest.folder, `the script "${name}"`, trail);
  const companion = [`pre${name}`, `post${name}`].find(scriptText);
  const problem = companion ? chainProblem(`with "${companion}", the script "${name}"`) : inner.problem;
  return { ...inner, words: [...inner.words, ...args], problem };
}

/** The file in this folder, or in the closest one above it. */
function nearestJson(start: string, file: string): { folder: string; data: unknown } | undefined {
  for (let folder = start; ; folder = paths.dirname(folder)) {
    const data = parseJson(readText(paths.join(folder, file)));
    if (data !== undefined) return { folder, data };
    if (folder === paths.dirname(folder)) return undefined;
  }
}

/** A build leaves out whatever depends on a part that failed. TypeScript's stopped doing so in 5.6. */
function stagedBuildProblem(tool: string, { words, folder }: ToolCall): string | undefined {
  const problem = "a build skips what depends on a part that fails";
  if (tool === "go" && words.includes("build")) return `${problem}. Make it compile first`;
  if (tool !== "tsc" || !words.some((word) => word === "-b" || word === "--build")) return undefined;
  const version = valueAt(nearestJson(folder, "node_modules/typescript/package.json")?.data, ["version"]);
  const skips = /^(?:[0-4]|5\.[0-5])\./.test(String(version));
  return skips ? `${problem}. Upgrade to TypeScript 5.6, or give each project a check of its own` : undefined;
}

/** By default golangci-lint prints three of a kind and fifty for each linter, and does not say that there are more. */
function cappedReportProblem({ words }: ToolCall): string | undefined {
  const lifted = ["--max-same-issues=0", "--max-issues-per-linter=0"];
  const line = words.join("=");
  if (!words.map(programNameOf).includes("golangci-lint") || lifted.every((option) => line.includes(option)))
    return undefined;
  return `golangci-lint prints only the first few failures of each kind. Add ${lifted.join(" ")}`;
}
