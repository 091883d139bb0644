// The runners whose tasks are data in a JSON, TOML or YAML file.
import { listAt, readManifest, stringsAt, tableAt, textAt, type Table } from "../project/manifests.js";
import { quote } from "../commands/words.js";
import { fillTemplate, type Task, type TaskRunner } from "./runner.js";

const tasksIn = (table: Table, read: (task: unknown) => Task) =>
  new Map(Object.entries(table).map(([name, task]) => [name, read(task)]));

const inFolder = (folder: string | undefined, script: string) =>
  folder ? `cd ${quote(folder)} && ${script}` : script;

export const DENO: TaskRunner = {
  command: "deno task",
  noun: "task",
  file: /^deno\.jsonc?$/,
  folderOptions: ["--cwd"],
  valuedOptions: ["-c", "--config"],
  read: (folder, name) => ({
    tasks: tasksIn(tableAt(readManifest(folder, name), "tasks"), (task) => ({
      needs: stringsAt(task, "dependencies"),
      scripts: [...stringsAt(task), ...stringsAt(task, "command")],
    })),
    // Deno runs package scripts too.
    isOpen: folder.names.includes("package.json"),
  }),
};

export const COMPOSER: TaskRunner = {
  command: "composer run",
  aliases: ["composer run-script", "composer"],
  noun: "script",
  file: /^composer\.json$/,
  folderOptions: ["-d", "--working-dir"],
  hasSubcommands: true,
  read: (folder, name) => ({
    tasks: tasksIn(tableAt(readManifest(folder, name), "scripts"), (task) => ({
      needs: [],
      scripts: stringsAt(task)
        .filter((line) => !/^[\w\\]+::\w+$|^@putenv /.test(line))
        .map((line) => line.replace(/^@(?=php |composer )/, "").replace(/^@/, "composer run "))
        // Composer puts vendor/bin on PATH.
        .map((line) =>
          line.replace(/^(?=php[\w-]+|(pest|pint|psalm|rector|ecs|tester|parallel-lint)\b)/, "vendor/bin/"),
        ),
    })),
  }),
};

export const TASKFILE: TaskRunner = {
  command: "task",
  noun: "task",
  file: /^[Tt]askfile(\.dist)?\.ya?ml$/,
  folderOptions: ["-d", "--dir"],
  valuedOptions: ["-o", "--output", "--output-group-begin", "--output-group-end"],
  takesSeveral: true,
  read(folder, name) {
    const file = readManifest(folder, name);
    const tasks = tasksIn(tableAt(file, "tasks"), (task) => {
      const variables = { CLI_ARGS: "", ...tableAt(file, "vars"), ...tableAt(task, "vars") };
      const commands = [...stringsAt(task), ...listAt(task, "cmds"), ...listAt(task, "cmd")];
      return {
        needs: [
          ...stringsAt(task, "deps"),
          ...[...listAt(task, "deps"), ...commands].flatMap((each) => textAt(each, "task") ?? []),
        ],
        scripts: commands
          .flatMap((command) => textAt(command) ?? textAt(command, "cmd") ?? [])
          .map((script) => inFolder(textAt(task, "dir"), script))
          .map((script) => fillTemplate(script, (key) => textAt(variables, key.slice(1)))),
      };
    });
    return { tasks, defaultTask: "default", isOpen: "includes" in file };
  },
};

export const MISE: TaskRunner = {
  command: "mise run",
  aliases: ["mise r", "mise"],
  noun: "task",
  file: /^\.?mise\.toml$/,
  folderOptions: ["-C", "--cd"],
  hasSubcommands: true,
  read: (folder, name) => ({
    tasks: tasksIn(tableAt(readManifest(folder, name), "tasks"), (task) => ({
      needs: [
        ...stringsAt(task, "depends"),
        ...listAt(task, "run").flatMap((each) => stringsAt(each, "task")),
      ],
      scripts: [...stringsAt(task), ...stringsAt(task, "run")].map((script) =>
        fillTemplate(inFolder(textAt(task, "dir"), script), (key) =>
          key === "config_root" ? "." : undefined,
        ),
      ),
    })),
    // A task may also be a file in one of several folders.
    isOpen: true,
  }),
};

const pyprojectRunner = (command: string, ...keys: string[]): TaskRunner => ({
  command,
  noun: "task",
  file: /^pyproject\.toml$/,
  hasSubcommands: true,
  read(folder, name) {
    const all = tableAt(readManifest(folder, name), "tool", ...keys);
    const linesOf = (task: unknown) =>
      [textAt(task), textAt(task, "shell"), stringsAt(task, "cmd").join(" ")].flatMap((text) => text || []);
    // A step is a command, or starts with the name of another task.
    const asCommand = (line: string) =>
      Object.hasOwn(all, line.split(" ")[0] ?? "") ? `${command} ${line}` : line;
    return {
      tasks: tasksIn(all, (task) => {
        const steps = Array.isArray(task)
          ? task
          : [...listAt(task, "sequence"), ...listAt(task, "composite")];
        const called = steps.flatMap((step) => [...linesOf(step), ...stringsAt(step, "ref")]);
        return { needs: [], scripts: [...linesOf(task), ...called.map(asCommand)] };
      }),
    };
  },
});

export const POE = pyprojectRunner("poe", "poe", "tasks");
export const PDM = pyprojectRunner("pdm run", "pdm", "scripts");

/** The scripts of each environment. Those of the default one go by their bare names. */
export const HATCH: TaskRunner = {
  command: "hatch run",
  noun: "script",
  file: /^(hatch|pyproject)\.toml$/,
  hasSubcommands: true,
  read(folder, name) {
    const file = readManifest(folder, name);
    const environments = { ...tableAt(file, "envs"), ...tableAt(file, "tool", "hatch", "envs") };
    const tasks = Object.entries(environments).flatMap(([environment, settings]) => {
      const prefix = environment === "default" ? "" : `${environment}:`;
      const scripts = tableAt(settings, "scripts");
      const asCommand = (line: string) =>
        (Object.hasOwn(scripts, line.split(" ")[0] ?? "") ? `hatch run ${prefix}${line}` : line).replace(
          /\{args(?::([^{}]*))?\}/g,
          "$1",
        );
      return Object.keys(scripts).map((key): [string, Task] => [
        prefix + key,
        { needs: [], scripts: stringsAt(scripts, key).map(asCommand) },
      ]);
    });
    return { tasks: new Map(tasks) };
  },
};

export const MELOS: TaskRunner = {
  command: "melos run",
  aliases: ["melos"],
  noun: "script",
  file: /^(melos|pubspec)\.yaml$/,
  hasSubcommands: true,
  read(folder, name) {
    const file = readManifest(folder, name);
    const scripts = name === "melos.yaml" ? tableAt(file, "scripts") : tableAt(file, "melos", "scripts");
    const inEachPackage = (script: string) => `melos exec -- ${quote(script)}`;
    return {
      tasks: tasksIn(scripts, (task) => ({
        needs: [],
        scripts: [
          ...stringsAt(task),
          ...stringsAt(task, "exec").map(inEachPackage),
          ...stringsAt(task, "run").map((run) => ("exec" in tableAt(task) ? inEachPackage(run) : run)),
          ...stringsAt(task, "steps").map((step) =>
            Object.hasOwn(scripts, step) ? `melos run ${step}` : step,
          ),
        ],
      })),
    };
  },
};
