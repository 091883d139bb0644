import { parseShell, substitutionsIn } from "../../../../platform/shell/parse.js";
import type { ShellItem, SimpleCommand } from "../../../../platform/shell/syntax.js";
import { enter, type Folder } from "../project/tree.js";
import { withoutDeadBranches } from "./branches.js";
import type { Call, Effect } from "./effects.js";
import { launch } from "./launchers.js";
import { shellFile } from "./shell-file.js";
import { hasSubcommands } from "./subcommands.js";
import { toolOf } from "./tools.js";
import { expandVariables, isComputed } from "./words.js";

/** Commands that check nothing, whatever their arguments. */
const INERT = /^(echo|printf|true|:|set|export|unset|source|\.|mkdir|sleep|trap|local|shift|popd)$/;
const PREFIX = /^(\w+=.*|exec|time)$/s;

/** Whether an item can lead around a command, or asks if a program is there. */
const isBranch = (item: ShellItem) =>
  item.kind === "command"
    ? /^(which|command)$/.test(item.words[0]?.text ?? "")
    : /^(\|\||if|case|function)$/.test(item.text);

/** What `command` does when it runs in `folder`, as far as reading can tell. Nothing is run. */
export function trace(command: string, folder: Folder): Effect[] {
  const effects: Effect[] = [];
  const functions = new Set<string | undefined>();
  const entered = new Set<string>();
  const open = new Map<string, string | undefined>();
  /** The `NAME=value` words before the launchers that are being followed. */
  let inherited: string[] = [];

  function followItems(items: ShellItem[], start: Folder, isSure: boolean): void {
    const variables = new Map<string, string>();
    const outer: Folder[] = [];
    let here = start;
    for (const [index, item] of items.entries()) {
      followSubstitutions(item, here);
      if (item.kind === "operator" && item.text === "(") outer.push(here);
      if (item.kind === "operator" && item.text === ")") here = outer.pop() ?? here;
      if (item.kind !== "command") continue;
      const words = expandedWords(item, variables);
      // Output that goes to one of the project's files replaces it, as `tee` would.
      for (const { operator, target } of item.redirections)
        if (operator.includes(">") && here.below().includes(target.text))
          followWords(["tee", target.text], here, isSure, false);
      if (words[0] !== "cd" && words[0] !== "pushd") followWords(words, here, isSure, isSure);
      else {
        here = enter(here, words[1] ?? ".") ?? here;
        // Later on, an earlier command may have made the folder.
        if (index === 0 && isSure && !here.onDisk(".")) {
          return void effects.push({ kind: "missing", what: `there is no folder ${here.path}` });
        }
      }
    }
  }

  function followSubstitutions(item: ShellItem, here: Folder): void {
    const items = substitutionsIn(item);
    if (items.length > 0) followItems(items, here, false);
  }

  function followText(text: string, here: Folder, isSure: boolean): void {
    const items = withoutDeadBranches(parseShell(text).items);
    // A function's commands are followed where it is defined.
    for (const [, name] of text.matchAll(/^(?:function )?([\w-]+) ?\(\)/gm)) functions.add(name);
    followItems(items, here, isSure && !items.some(isBranch));
  }

  /** `isSure`: no branch leads around this command. `mustExist`: nor does a launcher supply its program. */
  function followWords(written: string[], here: Folder, isSure: boolean, mustExist: boolean): void {
    const start = written.findIndex((word) => !PREFIX.test(word));
    const words = start < 0 ? [] : written.slice(start);
    const [path] = words;
    if (!path || INERT.test(path) || functions.has(path)) return;

    const tool = toolOf(words);
    const launched = launch(words, here);
    const calls =
      launched ??
      (path.includes("/") && !tool && !hasSubcommands(words) ? shellFile(here, words) : undefined);
    // In Mix and Rake, a task that names itself means the tool's own task of that name.
    const assignments = [...inherited, ...written.slice(0, start).filter((word) => word.includes("="))];
    if (!calls || (tool && calls.some((call) => open.has(keyOf(call))))) {
      const tasks = [...open.values()].flatMap((name) => name ?? []);
      return void effects.push({ kind: "run", folder: here, assignments, words, tool, tasks, mustExist });
    }
    if (launched && mustExist) effects.push({ kind: "launch", folder: here, words });
    const outer = inherited;
    inherited = assignments;
    for (const call of calls) followCall(call, isSure, isSure && mustExist);
    inherited = outer;
  }

  function followCall(call: Call, isSure: boolean, mustExist: boolean): void {
    if (call.kind === "command") followWords(call.words, call.folder, isSure, mustExist && !call.isSupplied);
    else if (call.kind === "script") {
      // Each script is read once, which also ends a cycle.
      const key = keyOf(call);
      if (entered.has(key)) return;
      entered.add(key);
      open.set(key, call.name);
      if (call.name !== undefined)
        effects.push({ kind: "entry", name: call.name, folder: call.folder, command: call.command });
      for (const text of call.texts) followText(text, call.folder, mustExist);
      open.delete(key);
    } else if (call.kind === "download" || isSure) effects.push(call);
  }

  followText(command.replace(/\$\{\{.*?\}\}/g, "$${COMPUTED}"), folder, true);
  return effects;
}

/** Tells scripts apart by name and program. Arguments are left out, since a cycle could lengthen them for ever. */
const keyOf = (call: Call) =>
  call.kind === "script"
    ? [call.folder.path, call.name, call.texts[0]?.split(" ")[0], call.name ?? call.texts].join("\0")
    : "";

/** A command's words with the known variables filled in. A command that sets variables adds to them. */
function expandedWords({ assignments, words }: SimpleCommand, variables: Map<string, string>): string[] {
  const expanded = [...assignments, ...words].flatMap(({ raw, text }) => {
    const value = expandVariables(text, variables);
    return value === text || /["'=]/.test(raw) ? value : value.split(/\s+/).filter(Boolean);
  });
  if (words.length === 0 || words[0]?.text === "export") {
    for (const [name = "", value] of expanded.map((word) => word.split(/=(.*)/s))) {
      // A later assignment usually stands in a branch.
      if (value !== undefined && !isComputed(value) && !variables.has(name)) variables.set(name, value);
    }
  }
  return expanded;
}
