// The environments of tox, from tox.ini or from TOML.
import { asTexts, listAt, readManifest, tableAt, textAt } from "../project/manifests.js";
import { pyprojectOf } from "../project/python.js";
import type { Folder } from "../project/tree.js";
import type { Environments } from "./environments.js";
import { isComputed, joinWords, quote } from "./words.js";

interface Settings {
  commands?: string[];
  directory?: string;
  /** Lines of `NAME = value`. */
  variables?: string;
  /** Whether it lists packages of its own. */
  hasPackages: boolean;
}

/** Stands for the environment that the others inherit from. */
const BASE = "py";

/** The variables that change a verdict. Most others lead into the environment's own folders. */
const DECISIVE_VARIABLES = ["DJANGO_SETTINGS_MODULE", "PYTHONWARNINGS", "PYTHONDEVMODE", "PYTHONPATH"];

const INSTALLED_COPY = /\{env_?site_?packages_?dir\}(\/|\{\/\})/g;

export function toxEnvironments(folder: Folder): Environments {
  const all = new Map([...fromIni(folder), ...fromToml(folder)]);
  const settingOf = <Key extends keyof Settings>(name: string, key: Key) =>
    all.get(name)?.[key] ?? all.get(BASE)?.[key];
  return {
    names: [...all].flatMap(([name, { commands }]) => (commands ? name : [])),
    defaults: /^env_?list\s*=(.*(?:\n[ \t].*)*)/m.exec(folder.read("tox.ini"))?.[1]?.match(/[\w.-]+/g) ?? [],
    commandsOf(name, handedOn) {
      const variables = new Map(
        (settingOf(name, "variables") ?? "").split("\n").map((line) => {
          const [, key, value = ""] = /^\s*(\w+)\s*=\s*(.*?)\s*$/.exec(forEnvironment(name, line)) ?? [];
          return [key, value];
        }),
      );
      const assignments = DECISIVE_VARIABLES.map((key) => [
        key,
        withoutSubstitutions(variables.get(key) ?? ""),
      ])
        .flatMap(([key, value]) => (value && !isComputed(value) ? `${key}=${quote(value)} ` : []))
        .join("");
      const given = handedOn.some(isComputed) ? "" : joinWords(handedOn);
      const read = (line: string) =>
        withoutSubstitutions(
          forEnvironment(name, line)
            .replace(INSTALLED_COPY, folder.onDisk("src") ? "src/" : "")
            .replace(/\{env:(\w+)(:[^{}]*)?\}/g, (whole, key: string) => variables.get(key) ?? whole)
            .replace(/\{posargs(:[^{}]*)?\}/, (whole) => given || whole),
        ).trim();
      const directory = (settingOf(name, "directory") ?? "").split("\n").map(read).findLast(Boolean);
      const cd = directory && folder.onDisk(directory) ? `cd ${quote(directory)} && ` : "";
      // A command that starts with a dash may fail.
      return (settingOf(name, "commands") ?? [])
        .map(read)
        .flatMap((line) => (/^[^-#]/.test(line) ? cd + assignments + line : []));
    },
    hasOwnPackages: (name) => Boolean(all.get(name)?.commands && all.get(name)?.hasPackages),
  };
}

function fromIni(folder: Folder): [string, Settings][] {
  const sections = `\n${folder.read("tox.ini")}`
    .replaceAll("\r", "")
    .replaceAll("\\\n", " ")
    .split(/\n(?=\[)/);
  const valueIn = (section: string | undefined, key: string) =>
    new RegExp(String.raw`^${key}\s*=(.*(?:\n[ \t#].*)*)`, "m").exec(section ?? "")?.[1];
  const withReferences = (text: string | undefined) =>
    text?.replace(/\{(\[[^\]]*\])(\w+)\}/g, (whole, heading: string, key: string) => {
      return (
        valueIn(
          sections.find((each) => each.startsWith(heading)),
          key,
        ) ?? whole
      );
    });
  return sections.flatMap((section) => {
    const [heading, names = BASE] = /^\[testenv(?::(.{0,200}))?\]/.exec(section) ?? [];
    const settings = {
      commands: withReferences(valueIn(section, "commands"))?.split("\n"),
      directory: valueIn(section, "change_?dir"),
      variables: valueIn(section, "set_?env"),
      hasPackages: valueIn(section, "deps") !== undefined,
    };
    return heading ? expandBraces(names).map((name): [string, Settings] => [name, settings]) : [];
  });
}

function fromToml(folder: Folder): [string, Settings][] {
  const toml = { ...tableAt(pyprojectOf(folder), "tool", "tox"), ...readManifest(folder, "tox.toml") };
  // A table stands for the caller's arguments or a variable, and gives what to use without them.
  const wordsOf = (word: unknown): string[] =>
    typeof word === "string" ? [word] : listAt(word, "default").flatMap(wordsOf);
  const tables = { ...("env_run_base" in toml && { [BASE]: toml.env_run_base }), ...tableAt(toml, "env") };
  return Object.entries(tables).map(([name, table]) => {
    const { commands } = tableAt(table);
    const lines = Array.isArray(commands)
      ? commands.map((line) => listAt(line).flatMap(wordsOf).join(" "))
      : undefined;
    return [
      name,
      {
        commands: lines,
        directory: textAt(table, "change_dir"),
        variables:
          Object.entries(asTexts(tableAt(table, "set_env")))
            .map((pair) => pair.join("="))
            .join("\n") || undefined,
        hasPackages: "deps" in tableAt(table),
      },
    ];
  });
}

/** `lint-{ruff,types}` names two environments. */
function expandBraces(text: string): string[] {
  const [whole, list = ""] = /\{([^{}]*)\}/.exec(text) ?? [];
  if (!whole) return [text];
  return list
    .split(",")
    .slice(0, 8)
    .flatMap((each) => expandBraces(text.replace(whole, () => each.trim())))
    .slice(0, 64);
}

/** A line such as `lint,py39-!pypy: ruff` applies only to the environments that have those factors. */
function forEnvironment(name: string, line: string): string {
  const [, condition, command = line] = /^\s*([\w.!,{}-]+): (.*)/.exec(line) ?? [];
  const holds = (factor: string) =>
    name.split("-").includes(factor.replace("!", "")) !== factor.startsWith("!");
  const choices = expandBraces(condition ?? "").flatMap((each) => each.split(","));
  return !condition || choices.some((each) => each.split("-").every(holds)) ? command : "";
}

const withoutSubstitutions = (line: string) =>
  line
    .replace(/\{(envpython|env_python)\}/g, "python")
    .replace(/\{(toxinidir|tox_root)\}/g, ".")
    .replaceAll("{/}", "/")
    .replace(/\{env:\w+:([^{}]*)\}/g, "$1")
    .replace(
      / (--[\w-]+=|--(junit|basetemp|cov|cache)[\w-]* |-o ?)\S*\{(?!posargs|tty)[^\s{}]*\}[^\s{}]*/g,
      "",
    )
    .replace(/\{(?:posargs|tty)(?::([^{}]*))?\}|\[\]/g, "$1")
    .replace(/\{[^{}]*\}/g, "$COMPUTED");
