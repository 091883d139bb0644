import type { Condition } from "../../../../ir/program.js";
import { isInstalled } from "../../../lookup.js";
import { slug } from "../names.js";
import {
  awaitsInstall,
  hasBinary,
  isManager,
  managerOf,
  provides,
  workspaceOf,
} from "../project/packages.js";
import { composerProvides } from "../project/composer.js";
import { isPeripheral } from "../project/projects.js";
import { pythonInstallFor } from "../project/python.js";
import { isForeign, pathIn, upFrom, type Folder } from "../project/tree.js";
import { isComputed, quote } from "./words.js";
import type { Launch, Run, Effect } from "./effects.js";
import { hasSubcommands } from "./subcommands.js";
import { lineOf, programOf, versionCommand } from "./tools.js";

/** Something that a command needs, and the condition that keeps its check out of the way until then. */
export interface Prerequisite {
  condition: Condition;
  /** Completes "It waits until ...". */
  until: string;
}

const SHELL_BUILT_IN = /^(\[\[?|test|exit|false|command|type|eval|read|wait|return|ulimit|umask|hash)$/;

export const fileAt = (path: string, until: string): Prerequisite => ({
  condition: { id: `has-${slug(path)}`, operator: "file_exists", path },
  until,
});

/** For a tool whose presence only its launcher knows: `command` asks, in `folder`. */
export function answerFrom(folder: Folder, command: string, tool: string): Prerequisite {
  const [id, cd] =
    folder.path === "." ? [tool, ""] : [`${folder.path}-${tool}`, `cd ${quote(`./${folder.path}`)} && `];
  return {
    condition: { id: `has-${slug(id)}`, operator: "shell_returns_0", command: cd + command },
    until: `${tool} is installed`,
  };
}

/** What a command needs and this machine does not have now. */
export interface Lack {
  /** A tool from outside the project. One that is here gets no condition, so its check cannot lapse unseen. */
  prerequisite?: Prerequisite;
  /** The command that installs the project's own dependencies. They get no condition: a check without them fails. */
  install?: string;
}

/** These keep their environments out of sight, and do not say when one is empty. */
const UNSEEN_INSTALLS = new Map([
  ["poetry", "poetry install"],
  ["pipenv", "pipenv install --dev"],
]);

const CARGO_PLUGIN = /^cargo (?:\+\S+ )?(clippy|fmt|nextest|hack|machete|sort|insta)\b/;

export function lackedBy(effects: Effect[]): Lack {
  const absent = new Map<string, string>();
  let isScript = false;
  let install: string | undefined;
  for (const effect of effects) {
    if (effect.kind !== "launch" && (effect.kind !== "run" || !effect.mustExist)) continue;
    const { folder, words } = effect;
    const [program = ""] = words;
    isScript ||= effect.kind === "launch" && isManager(programOf(words));
    if (isApart(folder)) return { prerequisite: installedIn(workspaceOf(folder)) };
    const [subcommand, plugin] = CARGO_PLUGIN.exec(lineOf(words)) ?? [];
    if (subcommand && (subcommand.includes("+") || !isInstalled(`cargo-${plugin}`))) {
      absent.set(subcommand, versionCommand(subcommand));
      continue;
    }
    install ??= UNSEEN_INSTALLS.get(program);
    if (isPresent(program, folder)) continue;
    const installer = installerOf(program, folder, isScript);
    install ??= installer?.command;
    if (!installer) absent.set(program, presenceTest(effect, program));
    else if (!isInstalled(installer.toolchain))
      absent.set(installer.toolchain, versionCommand(installer.toolchain));
  }
  return { install, prerequisite: absent.size > 0 ? allOf(absent) : undefined };
}

/** Those who install the project do not install a side project with it. */
const isApart = (folder: Folder) =>
  (isPeripheral(workspaceOf(folder).path) || isForeign(workspaceOf(folder).path)) &&
  awaitsInstall(folder) &&
  folder.tree.files.includes("package.json");

const installedIn = (folder: Folder) =>
  fileAt(pathIn(folder, "node_modules"), `\`${managerOf(folder)} install\` has run in ${folder.path}`);

/** How a program gets here, if it is one of the project's own dependencies. */
function installerOf(program: string, folder: Folder, isScript: boolean) {
  if (/(^|\/)vendor\/bin\//.test(program))
    return composerProvides(folder, program) ? { toolchain: "php", command: "composer install" } : undefined;
  const mayBePackaged = isScript && awaitsInstall(folder) && !hasSubcommands([program]);
  const isPackaged = provides(folder, programOf([program])) || mayBePackaged;
  if (isPackaged && !isManager(program))
    return { toolchain: managerOf(folder), command: `${managerOf(folder)} install` };
  const command = pythonInstallFor(folder, program);
  return command === undefined ? undefined : { toolchain: "python3", command };
}

/** `absent` holds the command that tests for each program. */
function allOf(absent: Map<string, string>): Prerequisite {
  const names = [...absent.keys()];
  const tests = [...absent.values()].map((test) =>
    absent.size > 1 && test.includes("||") ? `(${test})` : test,
  );
  return {
    condition: {
      id: `has-${slug(names.join("-"))}`,
      operator: "shell_returns_0",
      command: tests.join(" && "),
    },
    until: `${names.join(" and ")} ${names.length > 1 ? "are" : "is"} installed`,
  };
}

/** Conditions run at the root, where a nested package's own programs are not on PATH. */
function presenceTest(effect: Run | Launch, program: string): string {
  const { folder } = effect;
  const isThere = (path: string) => `test -x ${quote(`./${pathIn(folder, path)}`)}`;
  if (program.includes("/")) return isThere(program);
  // An unknown program might do anything with --version.
  const isKnown = effect.kind === "launch" || effect.tool !== undefined || isManager(program);
  const onPath = isKnown ? versionCommand(program) : `command -v ${quote(program)}`;
  const isNested = effect.kind === "run" && folder.path !== "." && folder.names.includes("package.json");
  return isNested ? `${onPath} || ${isThere(`node_modules/.bin/${program}`)}` : onPath;
}

function isPresent(program: string, folder: Folder): boolean {
  if (isComputed(program) || SHELL_BUILT_IN.test(program) || /^[/~]/.test(program)) return true;
  // An earlier effect may build it, unless it belongs to an environment.
  if (program.includes("/"))
    return folder.onDisk(program) || !/venv\/|node_modules\/|vendor\/bin\//.test(program);
  // Plug'n'Play keeps programs inside archives, where only yarn can see them.
  const isPlugged = !isManager(program) && upFrom(folder).some((each) => each.onDisk(".pnp.cjs"));
  return isPlugged || hasBinary(folder, program) || isInstalled(program);
}
