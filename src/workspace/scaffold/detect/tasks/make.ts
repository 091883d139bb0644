import { pathIn, type Folder } from "../project/tree.js";
import type { Task, TaskFile, TaskRunner } from "./runner.js";

const ASSIGNMENT = /^(?:export\s+|override\s+)?([\w.-]+)\s*(:{1,2}|\?|\+)?=\s*(.*)/;
const RULE = /^([^\s:=#][^:=#]*)::?((?:\$\([^()=]*=[^()]*\)|[^=;#])*)(?:;(.*)|#.*)?$/;

export const MAKE: TaskRunner = {
  command: "make",
  aliases: ["gmake"],
  noun: "target",
  file: /^(GNUmakefile|[Mm]akefile)$/,
  folderOptions: ["-C", "--directory"],
  takesSeveral: true,
  read: (folder, name) => parseMakefile(withIncludes(folder, name)),
};

/** An include that names one file of the repository gives way to that file's text. */
const withIncludes = (folder: Folder, name: string) =>
  folder
    .read(name)
    .replace(/^[-s]?include\s+([\w./-]+)\s*$/gm, (line, path: string) =>
      folder.tree.files.includes(pathIn(folder, path)) ? `${folder.read(path)}\n` : line,
    );

function parseMakefile(text: string): TaskFile {
  const lines = text.replace(/\\\r?\n/g, " ").split(/\r?\n/);
  const hasInclude = lines.some((line) => /^[-s]?include\s/.test(line));

  const variables = new Map([["MAKE", "make"]]);
  // One in capitals that nothing sets is there for the caller. One in lowercase belongs to a loop.
  const valueOf = (key: string) =>
    variables.get(key)?.slice(0, 1000) ?? (hasInclude || /^CURDIR$|^[a-z]/.test(key) ? "$COMPUTED" : "");
  const expand = (line: string) =>
    line
      .replace(/\$\$|\$[({]([\w.-]+)[)}]/g, (_, key?: string) => (key === undefined ? "$" : valueOf(key)))
      .replace(/\$\(shell (?:command -v|which) ([\w-]+)[^()]*\)/g, "$1")
      .replace(/\$\((info|warning) [^()]*\)/g, "")
      // Make's functions are no programs, though the shell would read them as such.
      .replace(/\$\((shell|call|if|foreach|wildcard|filter(-out)?|(pat)?subst|add\w+fix|abspath) /g, "$(: ");
  for (const line of lines) {
    const [, key, operator, value = ""] = ASSIGNMENT.exec(line) ?? [];
    if (!key || (operator === "?" && variables.has(key))) continue;
    const kept = operator === "+" ? variables.get(key) : undefined;
    variables.set(key, `${kept ?? ""} ${expand(value.replace(/#.*/, ""))}`.trim());
  }

  const tasks = new Map<string, Task>();
  const wordsOf = (words: string) =>
    expand(words)
      .split(/[\s|]+/)
      .filter(Boolean);
  let current: Task[] = [];
  const addToRecipe = (line: string) =>
    current.forEach(({ scripts }) => scripts.push(expand(line).replace(/^[\s@+-]+/, "")));
  for (const line of lines) {
    const [, names, needs = "", inline] = RULE.exec(line) ?? [];
    if (line.startsWith("\t")) addToRecipe(line);
    else if (/^define\s/.test(line) || ASSIGNMENT.test(line)) current = [];
    if (names === undefined) continue;
    current = wordsOf(names).map((key) => {
      const task = tasks.get(key) ?? { needs: [], scripts: [] };
      task.needs.push(...wordsOf(needs));
      tasks.set(key, task);
      return task;
    });
    if (inline) addToRecipe(inline);
  }

  // `%: common-%` lends each shared target a name without its prefix.
  const prefix = tasks.get("%")?.needs[0]?.match(/^(.+)%$/)?.[1];
  for (const name of [...tasks.keys()].filter((each) => prefix && each.startsWith(prefix))) {
    const short = name.slice(prefix?.length);
    const own = tasks.get(short) ?? { needs: [], scripts: [] };
    if (own.scripts.length === 0) tasks.set(short, { ...own, needs: [...own.needs, name] });
  }

  const names = [...tasks.keys()];
  return {
    tasks,
    defaultTask: variables.get(".DEFAULT_GOAL") ?? names.find((name) => !name.startsWith(".")),
    isOpen: hasInclude || names.some((name) => /^%$|\$|%$/.test(name)),
  };
}
