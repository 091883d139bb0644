import type { Program } from "../../../../ir/program.js";
import { paths } from "../../../../platform/builtins.js";
import { isRecord, parseJson, valueAt } from "../../../../platform/json.js";
import { once } from "../../../../platform/once.js";
import { delegationOf, type Delegation } from "../../../../platform/shell/delegation.js";
import { invocationsIn, type Invocation } from "../../../../platform/shell/invocations.js";
import { parseShell } from "../../../../platform/shell/parse.js";
import { lineFinder } from "../source.js";
import { commandsWithEffect } from "./exit-status.js";
import { makeTargetsIn, type MakeTarget } from "./makefile.js";
import { folderOfPath } from "./project-files.js";
import { checkingToolFor, type CheckingTool } from "./tools.js";

/** A package script, a Makefile target or a shell script through which a check runs. */
export interface ScriptOrigin {
  file: string;
  line: number;
  /** Such as `The script "test"`. */
  title: string;
  text: string;
}

/** One program that a check runs in the end. */
export interface ReachedStep {
  /** Absent for a program that the scan does not know. */
  tool?: CheckingTool;
  name: string;
  args: string[];
  folder: string;
  /** Whether the check passes although this fails. */
  isIgnored: boolean;
  /** Outermost first. */
  origins: ScriptOrigin[];
}

export interface Reach {
  steps: ReachedStep[];
  origins: ScriptOrigin[];
  /** Whether the checks may run more than the steps show. */
  isPartial: boolean;
}

/** The repository at one moment. */
export interface ProjectView {
  read(path: string): string | undefined;
  /** The package.json files to follow when a command runs a script in every workspace. */
  manifests: string[];
}

type ReachPlace = Pick<ReachedStep, "folder" | "isIgnored" | "origins">;

/** Programs that prepare or report, and find no faults. Here `npm run` stands for a script that does not exist. */
const HOUSEKEEPING =
  /^(?:true|:|echo|printf|exit|set|export|cd|rm|rimraf|mkdir|cp|mv|ln|touch|cat|tee|sleep|source|\.|trap|chmod|wait|tail|head|sed|awk|sort|pwd|which|command|\[|test)$|^(?:npm|pnpm|yarn|bun|pip3?|uv|poetry|bundle|go) (?:install|ci|i|sync|mod|get)$|^npm (?:run|test)$/;

/** Where no check runs a command, these stand in. */
const USUAL_CHECKS = "npm test; npm run lint; npm run typecheck; npm run check; make test lint check";

const DEEPEST_DELEGATION = 12;
const MOST_SCRIPTS_FOLLOWED = 5000;

/** Follows the commands of a program's checks through scripts and targets to the programs that they run. */
export function reachOf(program: Program, view: ProjectView): Reach {
  const reach: Reach = { steps: [], origins: [], isPartial: false };
  const followed = new Set<string>();
  const makefiles = new Map<string, Map<string, MakeTarget>>();
  const manifests = new Map<string, Map<string, ScriptOrigin>>();

  function followShell(script: string, start: ReachPlace, stopsAtFailure: boolean): void {
    let { folder } = start;
    for (const [command, { isIgnored }] of commandsWithEffect(
      parseShell(script).items,
      script,
      stopsAtFailure,
    )) {
      const [first, second] = command.words.map(({ text }) => text);
      if (first === "cd" && second && !second.includes("$")) folder = paths.posix.join(folder, second, ".");
      // What a substitution runs only gives the command its arguments.
      const line = command.words.map(({ raw, expansions }) => (expansions.length > 0 ? "$_" : raw)).join(" ");
      const { invocations } = invocationsIn(line);
      followInvocations(invocations, { ...start, folder, isIgnored: start.isIgnored || isIgnored });
    }
  }

  /** `invocations` holds one command's wrappers, such as `npx`, and then what they run. */
  function followInvocations(invocations: Invocation[], place: ReachPlace): void {
    for (const [index, { program: name, words }] of invocations.entries()) {
      const args = words.slice(1);
      const delegation = delegationOf(name, words);
      if (delegation && followDelegation(delegation, place)) return;
      if (/^(?:sh|bash|zsh|dash)$/.test(name) && args[0] === "-c")
        return followShell(args[1] ?? "", place, false);
      const tool = checkingToolFor([name, ...args].join(" "));
      const isLast = index === invocations.length - 1;
      if (!tool && (!isLast || HOUSEKEEPING.test(name) || HOUSEKEEPING.test(`${name} ${args[0]}`))) continue;
      reach.isPartial ||= !tool;
      reach.steps.push({ ...place, tool, name: tool?.name ?? name, args });
      return;
    }
  }

  /** Whether there was something to follow. */
  function followDelegation(delegation: Delegation, place: ReachPlace): boolean {
    if (delegation.kind === "shell") {
      const file = paths.posix.join(place.folder, delegation.path);
      const text = view.read(file);
      if (text !== undefined)
        enter({ file, line: 1, title: "The script", text }, place, (inner) =>
          followShell(text, inner, false),
        );
      return text !== undefined;
    }
    const folder = paths.posix.join(place.folder, delegation.folder, ".");
    if (delegation.kind === "make") {
      const names = delegation.file ? [delegation.file] : ["GNUmakefile", "makefile", "Makefile"];
      const file = names
        .map((name) => paths.posix.join(folder, name))
        .findLast((path) => view.read(path) !== undefined);
      const isIgnored = place.isIgnored || delegation.ignoresErrors;
      if (file) followTargets(file, delegation.targets, { ...place, folder, isIgnored });
      return file !== undefined;
    }
    reach.isPartial ||= delegation.inWorkspaces;
    const own = paths.posix.join(folder, "package.json");
    const files = delegation.inWorkspaces ? view.manifests.filter((path) => path !== own) : [own];
    return (
      files.map((file) => followScripts(file, delegation, place)).includes(true) || delegation.inWorkspaces
    );
  }

  function followScripts(
    file: string,
    { names, args }: { names: string[]; args: string[] },
    place: ReachPlace,
  ): boolean {
    const scripts = once(manifests, file, () => packageScriptsIn(file, view.read(file)));
    const wanted = names.flatMap((name) =>
      name.endsWith("*")
        ? [...scripts.keys()].filter((each) => each.startsWith(name.split("*", 1).join("")))
        : name,
    );
    const found = wanted.filter((name) => scripts.has(name));
    for (const name of found) {
      for (const each of [`pre${name}`, name, `post${name}`]) {
        const origin = scripts.get(each);
        if (!origin) continue;
        const text = [
          origin.text,
          ...(each === name ? args : []).map((word) => `'${word.replaceAll("'", "")}'`),
        ].join(" ");
        enter({ ...origin, text }, { ...place, folder: folderOfPath(file) }, (inner) =>
          followShell(text, inner, false),
        );
      }
    }
    return found.length > 0;
  }

  function followTargets(file: string, names: string[], place: ReachPlace): void {
    const targets = once(makefiles, file, () => makeTargetsIn(view.read(file) ?? ""));
    const first = [...(names.length > 0 ? [] : targets.keys())]
      .filter((name) => !name.startsWith("."))
      .slice(0, 1);
    for (const name of [...names, ...first]) {
      const target = targets.get(name);
      if (!target) continue;
      const { prerequisites, recipe, line } = target;
      const text = JSON.stringify([prerequisites, recipe.map((step) => [step.text, step.isIgnored])]);
      const origin = { file, line: recipe[0]?.line ?? line, title: `The target "${name}"`, text };
      enter(origin, place, (inner) => {
        if (prerequisites.length > 0) followTargets(file, prerequisites, inner);
        for (const step of recipe) {
          const origins = [...place.origins, { ...origin, line: step.line }];
          followShell(step.text, { ...inner, origins, isIgnored: inner.isIgnored || step.isIgnored }, false);
        }
      });
    }
  }

  function enter(origin: ScriptOrigin, place: ReachPlace, follow: (inner: ReachPlace) => void): void {
    const key = JSON.stringify([origin.file, origin.title, origin.text.length, place.isIgnored]);
    if (
      followed.has(key) ||
      followed.size > MOST_SCRIPTS_FOLLOWED ||
      place.origins.length > DEEPEST_DELEGATION
    )
      return;
    followed.add(key);
    reach.origins.push(origin);
    follow({ ...place, origins: [...place.origins, origin] });
  }

  for (const { action } of program.checks) {
    if (action.kind === "cmd")
      followShell(action.run, { folder: action.cwd, isIgnored: false, origins: [] }, true);
  }
  if (reach.steps.length + reach.origins.length === 0) {
    followShell(USUAL_CHECKS, { folder: ".", isIgnored: false, origins: [] }, true);
    reach.isPartial = true;
  }
  return reach;
}

function packageScriptsIn(file: string, manifest = ""): Map<string, ScriptOrigin> {
  const scripts = valueAt(parseJson(manifest), ["scripts"]);
  const lineAt = lineFinder(manifest);
  const origins = new Map<string, ScriptOrigin>();
  let at = manifest.indexOf('"scripts"');
  for (const [name, text] of Object.entries(isRecord(scripts) ? scripts : {})) {
    at = Math.max(at, manifest.indexOf(JSON.stringify(name), at + 1));
    if (typeof text === "string")
      origins.set(name, { file, line: lineAt(at), title: `The script "${name}"`, text });
  }
  return origins;
}
