import { pathIn } from "../project/tree.js";
import { entryName, toolsIn, workOf, type Effect, type Run } from "./effects.js";
import { startsOwnProgram, unknownUseIn } from "./subcommands.js";
import { checksNothing, lineOf, programOf, ROLES, type Role } from "./tools.js";
import { mentioning, oneOf } from "./words.js";

/** For a program that we cannot read, a name is all that there is to go by. The first match wins. */
const ROLE_BY_NAME: [RegExp, Role][] = [
  [mentioning("type-?checks? check.?types (test|lint).types? types?.(check|test) typing"), "types"],
  [mentioning("(format|fmt|style).?check (check|test|lint).?(format|fmt|style)"), "format"],
  [mentioning("\\w*lint(er|ing)? clippy vet"), "lint"],
  [mentioning("(pre|post|run)?tests? specs? unit coverage.*check check.*coverage"), "test"],
  [mentioning("\\w*(?<!health)check(er|s)? verify validate"), "lint"],
];

/** Work that prepares or reports, whatever else it is called. Nobody expects it among the checks. */
export const CHORE =
  mentioning(`setup set.up install ensure prepare clean generate \\w*gen update fix write start serve
  dev watch report version download deps dependencies bootstrap release publish deploy upload`);

/** Work that measures, or needs more than the repository's files. */
export const OUT_OF_REACH =
  mentioning(`bench\\w* perf(ormance)? size fuzz\\w* audit \\w*vuln\\w* changelog changeset
  commit\\w* title links? link.?check e2e acceptance wheel sdist dist\\.py docker external downstream`);

/** Such tests rest on their own set-up, so no part of them is taken alone. */
export const NEEDS_MORE = mentioning("integrations? e2e smoke downstream external live network");

/** The build of the project itself, and not of its site or its examples. */
const BUILD = /^(build|compile|prepack)([:_-](?!doc|site|web|story|example).*)?$/;

/** Work whose output git ignores, and the programs that do nothing else. */
const MAKES_OUTPUT = mentioning(`(pre|post)?(build|compile) bundle clean copy typegen prepare
  rollup webpack esbuild tsup tsdown unbuild tshy babel swc cmake ninja g?cc [cg]\\+\\+ clang`);

const INTERPRETER = oneOf("node tsx ts-node bun python3? ruby php (ba)?sh");

/** Their first operand names a task that we could not read. */
export const TASK_RUNNER =
  oneOf(`make just task mise rake bake mix nx turbo lerna hatch pixi invoke melos sbt lein bazel zig
  stack cabal dune rebar3 gleam grunt gulp hereby mage vp moon rush deno`);

export const roleByName = (names: string[]): Role | undefined =>
  names.map((name) => ROLE_BY_NAME.find(([sign]) => sign.test(name))?.[1]).find(Boolean);

export const makesOutput = (name: string): boolean => MAKES_OUTPUT.test(name);

export const runsOwnCode = ({ words }: Run): boolean =>
  takesName(words) || /^(?!.*bin\/).*\//.test(words[0] ?? "");

/** The program or its first operand, if that is a file of the project's. */
export const ownFileOf = ({ words, folder }: Run): string | undefined =>
  words
    .slice(0, INTERPRETER.test(programOf(words)) ? 3 : 1)
    .find((word) => folder.tree.files.includes(pathIn(folder, word)));

const runsOwnFile = (run: Run) => ownFileOf(run) !== undefined;

/** Whether the first operand names a file or a task of the project's. */
const takesName = (words: string[]) =>
  INTERPRETER.test(programOf(words)) || TASK_RUNNER.test(programOf(words)) || startsOwnProgram(words);

const isBuildName = (name: string) =>
  /^compile|^prepack$|^(?!test|lint|check|build[:_-]check).*build/i.test(name);

const isChore = (name: string) => CHORE.test(name) && !/^(test|lint|check)/i.test(name);

const isNoCheck = (name: string) => CHORE.test(name) || OUT_OF_REACH.test(name) || isBuildName(name);

/** What a command is for: by the tools that it runs, and by its name where those are unknown. */
export function roleOf(effects: Effect[], title = ""): Role | undefined {
  const roles = toolsIn(effects).map(({ role }) => role);
  const entry = entryName(effects) ?? "";
  if (isBuildName(entry) && !roles.includes("test") && !workOf(effects).every(isTypeCheck))
    return BUILD.test(entry) ? "build" : undefined;
  if (/^(docs?|site|website|storybook)$/.test(entry)) return undefined;
  const names = namesIn(effects);
  // A script named `update` is a chore, even if it runs a compiler among programs that we cannot read.
  if (entry && names.some(isChore)) return roles.includes("build") ? "build" : undefined;
  const isTitled =
    names.length > 0 && roles.length === 0 && !isNoCheck(title) && !/cover|doc/i.test(title + names.join());
  const named = roleByName(isTitled ? [...names, title] : names);
  const guessed = names.some(isNoCheck) ? undefined : (named ?? roleByOption(effects));
  // `svelte-kit sync && svelte-check` builds only for the sake of its check.
  const found = ROLES.filter((role) => roles.includes(role) || role === guessed);
  return found.filter((role) => role !== "build").at(-1) ?? found[0];
}

/** An unknown program that is told to `--check` compares a file with what it would write. */
function roleByOption(effects: Effect[]): Role | undefined {
  const work = workOf(effects);
  return work.length > 0 && work.every(({ tool, words }) => !tool && words.includes("--check"))
    ? "lint"
    : undefined;
}

/** `tsc --build` is how a workspace with project references checks its types. */
const isTypeCheck = ({ tool, words }: Run) =>
  tool?.role === "types" && (programOf(words) !== "tsc" || / (--noEmit|-b|--build)\b/.test(lineOf(words)));

/** Whether a command of no known role might yet be a gate, so that leaving it out needs a word. */
export function mayBeGate(effects: Effect[], title = ""): boolean {
  const entry = entryName(effects);
  if (entry !== undefined) return !isChore(entry) && !isBuildName(entry);
  const runs = effects.flatMap((effect) =>
    effect.kind === "run" && !checksNothing(effect.words) ? effect : [],
  );
  if (runs.some(({ words }) => words[0] === "git" && /^(diff|status)/.test(words[1] ?? "")))
    return runs.some(({ words }) =>
      /^(exit (?!0)|git .*--(exit-code|quiet)|test |\[ )/.test(words.join(" ")),
    );
  const words = workOf(runs).flatMap((run) => run.words.slice(0, 4).map((word) => programOf([word])));
  const isUnknownTask = (run: Run) => TASK_RUNNER.test(programOf(run.words)) || unknownUseIn(run.words);
  if (workOf(runs).some(isUnknownTask) && !words.some((word) => isChore(word) || isBuildName(word)))
    return true;
  if (workOf(runs).some(runsOwnFile) && ![title, ...words].some((name) => isChore(name) || isBuildName(name)))
    return true;
  if (words.length === 0) return effects.some(({ kind }) => kind === "missing" || kind === "download");
  return ![title, ...words].some(isChore) && roleByName([title, ...words]) !== undefined;
}

/** The names that hint at the purpose of a command's unknown programs. Empty if all are known. */
export function namesIn(effects: Effect[]): string[] {
  const unknown = workOf(effects).filter(({ tool, words }) => !tool && !checksNothing(words));
  const entry = entryName(effects);
  if (entry !== undefined)
    return unknown.length > 0 || toolsIn(effects).length === 0 ? [programOf([entry])] : [];
  const isDependency = effects.some((effect) => effect.kind === "launch");
  return unknown.flatMap(({ words }) => {
    const program = programOf(words);
    const operands = words.slice(1).filter((word) => !/^(-.*|run|run-many|affected|xtask|make)$/.test(word));
    if (takesName(words)) return programOf(operands.slice(0, 1)) || [];
    if ((isDependency ? /^(check|lint|test)$/ : /^(check|lint)$/).test(words[1] ?? ""))
      return `${program}-${words[1]}`;
    return words[0]?.includes("/") || /lint(?!-staged)|.check|check./.test(program) ? program : [];
  });
}
