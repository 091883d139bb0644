import { fillTemplate, type Task, type TaskFile, type TaskRunner } from "./runner.js";

const VARIABLE = /^(?:export\s+)?([\w-]+)\s*:=\s*(["'])([^"']*)\2\s*$/gm;
const ALIAS = /^alias\s+([\w-]+)\s*:=\s*([\w-]+)/gm;
/** A recipe's attributes, name, parameters and dependencies, and its indented body. */
const RECIPE =
  /^((?:\[.*\n){0,20})@?([\w-]+)((?:"[^"\n]*"|'[^'\n]*'|[^:\n"'])*):(?!=)(.*)((?:\n(?:[ \t].*)?(?=\n|$(?![^])))*)/gm;
/** A dependency with arguments may go on over several lines. */
const LONG_DEPENDENCY = /(?<=^[^\s#].*: .*)\(\n(?:.*\n){0,20}?\s*\)/gm;
const PARAMETER = /(\*?)([\w-]+)(?:=(?:"([^"]*)"|'([^']*)'))?/g;

export const JUST: TaskRunner = {
  command: "just",
  noun: "recipe",
  file: /^\.?justfile$/i,
  takesSeveral: true,
  read: (folder, name) =>
    parseJustfile(
      folder
        .read(name)
        .replaceAll("\r", "")
        .replace(LONG_DEPENDENCY, (text) => text.replaceAll("\n", " ")),
    ),
};

/** Such a recipe usually has a twin of the same name for other systems. */
const isForWindowsAlone = (attributes: string) =>
  /(\[|, *)windows[,\]]/.test(attributes) && !/\b(unix|linux)\b/.test(attributes);

function parseJustfile(text: string): TaskFile {
  const variables = new Map([...text.matchAll(VARIABLE)].map(([, name, , value]) => [name, value]));
  variables.set("just_executable()", "just");
  const tasks = new Map<string, Task>();
  for (const [, attributes = "", name = "", parameters = "", needs = "", body = ""] of text.matchAll(
    RECIPE,
  )) {
    if (isForWindowsAlone(attributes)) continue;
    const values = new Map(variables);
    for (const [, star, key, double, single] of parameters.matchAll(PARAMETER)) {
      values.set(key, double ?? single ?? (star ? "" : undefined));
    }
    const script = fillTemplate(body, (key) => values.get(key)).trim();
    const lines = script.replaceAll("\\\n", " ").split("\n");
    tasks.set(name, {
      needs: needs.replace(/#.*|"[^"]*"|'[^']*'/g, "").match(/[\w-]+/g) ?? [],
      scripts: script.startsWith("#!") ? [script] : lines.map((line) => line.replace(/^[\s@-]+/, "")),
    });
  }
  const [defaultTask] = tasks.keys();
  for (const [, alias = "", name = ""] of text.matchAll(ALIAS))
    tasks.set(alias, { needs: [name], scripts: [] });
  return { tasks, defaultTask, isOpen: /^(import|mod)\??\s/m.test(text) };
}
