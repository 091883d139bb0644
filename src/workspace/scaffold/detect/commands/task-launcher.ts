import picomatch from "picomatch";
import { enter, pathIn, upFrom, type Folder } from "../project/tree.js";
import { TASK_RUNNERS, taskFileOf } from "../tasks/index.js";
import { MAKE } from "../tasks/make.js";
import type { TaskFile, TaskRunner } from "../tasks/runner.js";
import type { Call } from "./effects.js";
import { programOf } from "./tools.js";
import { isComputed, joinWords, parseArguments } from "./words.js";

const OTHER_FILE_OPTIONS = ["-f", "--file", "--justfile", "--taskfile"];

/** What a task runner's command runs. Undefined if it is none, or its task cannot be read. */
export function taskCalls(words: string[], folder: Folder): Call[] | undefined {
  const line = [programOf(words), ...words.slice(1)];
  for (const runner of TASK_RUNNERS) {
    const spellings = [runner.command, ...(runner.aliases ?? [])].map((command) => command.split(" "));
    const start = spellings.find((spelling) => spelling.every((word, index) => word === line[index]));
    if (start) return callsOf(runner, words.slice(start.length), folder);
  }
  return undefined;
}

function callsOf(runner: TaskRunner, args: string[], start: Folder): Call[] | undefined {
  const { folderOptions = [], valuedOptions = [], takesSeveral, hasSubcommands, noun } = runner;
  const options = parseArguments(args, [...folderOptions, ...valuedOptions]);
  const here = enter(start, options.valuesOf(...folderOptions)[0] ?? ".");
  if (!here || options.has(...OTHER_FILE_OPTIONS, "--version", "--list")) return undefined;

  // Only make does not look for its file in the folders above.
  const folder = (runner === MAKE ? [] : upFrom(here)).find((each) => taskFileOf(each, runner)) ?? here;
  const file = taskFileOf(folder, runner);
  if (!file) {
    const isAbsent = runner === MAKE && !folder.onDisk("Makefile");
    return isAbsent ? [{ kind: "missing", what: `there is no ${pathIn(folder, "Makefile")}` }] : undefined;
  }

  const [first = file.defaultTask, ...rest] = options.operands.filter((word) => !/=|^\d+$/.test(word));
  if (first === undefined || isComputed(first)) return undefined;
  const pattern = file.tasks.has(first) ? undefined : patternFor(file, first);
  if (pattern) return [{ kind: "script", folder, name: first, texts: pattern.scripts }];
  if (!file.tasks.has(first)) {
    if (file.isOpen || hasSubcommands) return undefined;
    return [{ kind: "missing", what: `${file.path} has no ${noun} "${first}"` }];
  }
  const handedOn = takesSeveral ? [] : args.slice(args.indexOf(first) + 1).filter((word) => word !== "--");
  return withNeeds(file, takesSeveral ? [first, ...rest] : [first]).map((name): Call => {
    const scripts = file.tasks.get(name)?.scripts ?? [];
    const added = name === first && handedOn.length > 0 ? ` ${joinWords(handedOn)}` : "";
    const texts = scripts.map((text, index) => (index === scripts.length - 1 ? text + added : text));
    return { kind: "script", folder, name, command: `${runner.command} ${name}`, texts };
  });
}

/** The rule that serves a target of make by its start, as `test-%` does. Of several, the closest wins. */
const patternFor = ({ tasks }: TaskFile, target: string) =>
  [...tasks]
    .filter(([name]) => /.%$/.test(name) && target.startsWith(name.slice(0, -1)))
    .sort(([a], [b]) => b.length - a.length)[0]?.[1];

/** The named tasks and all that they need. A need may be a pattern, such as `lint:*`. */
function withNeeds({ tasks }: TaskFile, names: string[]): string[] {
  const matching = (need: string) =>
    need.includes("*") ? [...tasks.keys()].filter((name) => picomatch.isMatch(name, need)) : [need];
  const reached = new Set(names);
  for (const name of reached)
    tasks
      .get(name)
      ?.needs.flatMap(matching)
      .forEach((need) => reached.add(need));
  return [...reached].filter((name) => tasks.has(name));
}
