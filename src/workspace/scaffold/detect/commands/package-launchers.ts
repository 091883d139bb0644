import { posix } from "node:path";
import picomatch from "picomatch";
import { stringsAt, tableAt } from "../project/manifests.js";
import {
  managerOf,
  membersOf,
  packageOf,
  programFrom,
  provides,
  scriptOf,
  workspaceOf,
  type Manager,
} from "../project/packages.js";
import { enter, pathIn, upFrom, type Folder } from "../project/tree.js";
import { firstOperandAt, isComputed, joinWords, parseArguments, type Arguments } from "./words.js";
import type { Call, Launcher } from "./effects.js";
import { toolOf } from "./tools.js";

const FOLDER_OPTIONS = ["--prefix", "-C", "--dir", "--cwd"];
const MEMBER_OPTIONS = ["--filter", "-F", "--workspace", "--scope"];
const OTHER_VALUED_OPTIONS = [
  "--workspace-concurrency",
  "--reporter",
  "--loglevel",
  "--exclude",
  "--include",
  "--from",
  "--jobs",
  "-j",
];
const EVERY_MEMBER = ["-r", "--recursive", "--parallel", "--workspaces", "-ws"];

/** Subcommands of pnpm, yarn and bun that are neither a script nor a dependency's program. */
const BUILT_IN =
  /^(add|audit|check|ci|config|constraints|dedupe|i|info|install|licenses|link|list|ls|npm|outdated|pack|pm|prune|publish|rebuild|remove|store|update|version|why|with|workspaces)$/;

/** npx and its kin download whatever the project has not installed. */
const npx: Launcher = (args, folder) => {
  const words = args.slice(firstOperandAt(args, ["-p", "--package"]));
  const [source = "", ...rest] = words;
  const program = programFrom(source.replace(/(?<=.)@.*/, ""));
  const command: Call = { kind: "command", folder, words: [program, ...rest] };
  const isLocal = provides(folder, source) || args.includes("--no-install") || args.includes("--no");
  return isLocal ? [command] : [{ kind: "download", what: program }, command];
};

const manager =
  (name: Manager): Launcher =>
  (written, start) => {
    const args = name === "yarn" ? withoutYarnWorkspaces(written) : written;
    const valued = [
      ...FOLDER_OPTIONS,
      ...MEMBER_OPTIONS,
      ...OTHER_VALUED_OPTIONS,
      ...(name === "npm" ? ["-w"] : []),
    ];
    const verbAt = firstOperandAt(args, valued);
    const verb = args[verbAt] ?? "";
    const hasVerb = /^(run|run-script|exec|x|dlx)$/.test(verb);
    const nameAt = hasVerb ? verbAt + 1 + firstOperandAt(args.slice(verbAt + 1), valued) : verbAt;
    const [script, ...rest] = args.slice(nameAt);

    // npm reads its own options up to "--"; the others hand on all that follows the script's name.
    const dashes = args.includes("--") ? args.indexOf("--") : args.length;
    const options = parseArguments(args.slice(0, name === "npm" ? dashes : nameAt), valued);
    const handedOn = name === "npm" ? args.slice(dashes + 1) : rest.filter((word) => word !== "--");
    const here = enter(start, options.valuesOf(...FOLDER_OPTIONS)[0] ?? ".");
    if (script === undefined || isComputed(script) || !here) return undefined;

    const folder = upFrom(here).find((each) => each.onDisk("package.json")) ?? here;
    const members = chosenMembers(folder, options);
    const words = [script, ...rest];
    if (verb === "dlx") return [{ kind: "download", what: script }];
    if (verb === "x" || (verb === "exec" && name === "npm")) return npx(words, here);
    if (verb === "exec") return (members ?? [here]).map((each) => ({ kind: "command", folder: each, words }));
    if (!hasVerb && name === "npm" && !/^(test|t|start)$/.test(verb)) return undefined;
    if (!hasVerb && name === "bun" && /^(test|build)$/.test(verb)) return undefined;

    const wanted = verb === "t" ? "test" : script;
    const calls = (members ?? [folder]).flatMap((each) =>
      scriptsMatching(each, wanted).flatMap((found) => scriptCalls(each, found, handedOn)),
    );
    if (calls.length > 0 || options.has("--if-present")) return calls;
    if (members?.length === 0 || (!hasVerb && BUILT_IN.test(verb))) return undefined;
    if (name === "bun" && here.onDisk(script)) return undefined;
    const isProgram =
      name !== "npm" &&
      (provides(folder, script) || Object.hasOwn(PACKAGE_LAUNCHERS, script) || toolOf(words) !== undefined);
    return [isProgram ? { kind: "command", folder, words } : missingScript(folder, wanted, members)];
  };

/** Says `yarn workspace a test` and `yarn workspaces foreach -A run test` the way the others do. */
function withoutYarnWorkspaces([first = "", second = "", ...rest]: string[]): string[] {
  if (first === "workspace") return ["--filter", second, ...rest];
  if (first === "workspaces" && /^(run|foreach)$/.test(second)) return ["--recursive", ...rest];
  return [first, second, ...rest].filter(Boolean);
}

/** Undefined if the options do not turn to the workspace. */
function chosenMembers(folder: Folder, options: Arguments): Folder[] | undefined {
  const root = workspaceOf(folder);
  const filters = options.valuesOf(...MEMBER_OPTIONS, "-w").map((each) => each.replace(/^\.{3}|\.{3}$/g, ""));
  if (filters.length === 0) return options.has(...EVERY_MEMBER) ? membersOf(root) : undefined;
  const matches = (member: Folder, filter: string) => {
    const name = String(packageOf(member).name);
    const spellings = [name, name.replace(/^@.*\//, ""), posix.relative(root.path, member.path)];
    return filter !== "" && spellings.some((spelling) => picomatch.isMatch(spelling, filter));
  };
  const wanted = filters.filter((filter) => !filter.startsWith("!"));
  const unwanted = filters.filter((filter) => filter.startsWith("!")).map((filter) => filter.slice(1));
  return membersOf(root).filter(
    (member) =>
      (wanted.length === 0 || wanted.some((filter) => matches(member, filter))) &&
      !unwanted.some((filter) => matches(member, filter)),
  );
}

/** pnpm also takes a regex between slashes. */
function scriptsMatching(folder: Folder, name: string): string[] {
  const pattern = /^\/(.+)\/$/.exec(name)?.[1];
  try {
    const names = Object.keys(tableAt(packageOf(folder), "scripts"));
    return pattern ? names.filter((each) => new RegExp(pattern).test(each)) : [name];
  } catch {
    return [];
  }
}

function scriptCalls(folder: Folder, name: string, args: string[] = []): Call[] {
  if (scriptOf(folder, name) === undefined) return [];
  return [`pre${name}`, name, `post${name}`].flatMap((each): Call[] => {
    const text = scriptOf(folder, each);
    const added = each === name ? args : [];
    return text === undefined
      ? []
      : [
          {
            kind: "script",
            folder,
            name: each,
            command: `${managerOf(folder)} run ${name}`,
            texts: [`${text} ${joinWords(added)}`.trim()],
          },
        ];
  });
}

function missingScript(folder: Folder, name: string, members?: Folder[]): Call {
  const where = members ? "the workspace" : pathIn(folder, "package.json");
  return { kind: "missing", what: `${where} has no script "${name}"` };
}

/** turbo, nx and lerna run a script in each member that has it. */
const taskRunner: Launcher = (args, folder) => {
  const options = parseArguments(args, [...MEMBER_OPTIONS, "-t", "--target", "--targets"]);
  const tasks = [...options.operands, ...options.valuesOf("-t", "--target", "--targets").join().split(",")];
  const members = chosenMembers(folder, options) ?? membersOf(workspaceOf(folder));
  const handedOn = args.includes("--") ? args.slice(args.indexOf("--") + 1) : [];
  // nx also runs those scripts of the root that it is told of.
  const rootTasks = tasks.filter((task) =>
    stringsAt(packageOf(folder), "nx", "includedScripts").includes(task),
  );
  const calls = [
    ...rootTasks.flatMap((task) => scriptCalls(folder, task, handedOn)),
    ...members.flatMap((member) => tasks.flatMap((task) => scriptCalls(member, task, handedOn))),
    // A script that only calls nx back leads to a task that a plugin supplies.
  ].filter((call) => call.kind !== "script" || !/\bnx /.test(call.texts.join()));
  // Left unfollowed, these words stay in the effect, where they are seen to be hazards.
  return calls.length > 0 && !args.some((word) => /^(watch|--watch|--fix|--write)$/.test(word))
    ? calls
    : undefined;
};

const runAll: Launcher = (args, folder) => {
  const names = Object.keys(tableAt(packageOf(folder), "scripts"));
  const asPath = (name: string) => name.replaceAll(":", "/");
  return parseArguments(args, [])
    .operands.filter(Boolean)
    .flatMap((glob) => names.filter((name) => picomatch.isMatch(asPath(name), asPath(glob))))
    .flatMap((name) => scriptCalls(folder, name));
};

const concurrently: Launcher = (args, folder) =>
  parseArguments(args, ["-n", "--names", "-c", "--prefix-colors"]).operands.flatMap((text): Call[] => {
    const shorthand = /^(?:npm|pnpm|yarn|bun):(\S+)/.exec(text)?.[1];
    return shorthand ? (runAll([shorthand], folder) ?? []) : [{ kind: "script", folder, texts: [text] }];
  });

const VITE_PLUS_TOOLS = new Map([
  ["test", ["vitest", "run"]],
  ["lint", ["oxlint"]],
  ["fmt", ["oxfmt"]],
]);

/** Vite+ runs scripts as pnpm does, and brings its own copies of some tools. */
const vitePlus: Launcher = ([verb = "", ...args], folder) => {
  if (verb === "run" || verb === "exec") return manager("pnpm")([verb, ...args], folder);
  const words = VITE_PLUS_TOOLS.get(verb)?.concat(args);
  return words && [{ kind: "command", folder, words, isSupplied: true }];
};

export const PACKAGE_LAUNCHERS: Record<string, Launcher> = {
  npm: manager("npm"),
  pnpm: manager("pnpm"),
  yarn: manager("yarn"),
  bun: manager("bun"),
  npx,
  bunx: npx,
  turbo: taskRunner,
  nx: taskRunner,
  lerna: taskRunner,
  node: ([option, name = "", ...args], folder) =>
    option === "--run" ? scriptCalls(folder, name, args.slice(1)) : undefined,
  nr: (args, folder) => manager("pnpm")(["run", ...args], folder),
  vp: vitePlus,
  "npm-run-all": runAll,
  "npm-run-all2": runAll,
  "run-s": runAll,
  "run-p": runAll,
  concurrently,
};
