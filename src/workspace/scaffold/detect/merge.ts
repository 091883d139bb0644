import { isWanted } from "./builds.js";
import { entryName, runsOf, toolsIn, workOf, type Effect } from "./commands/effects.js";
import { argumentsOf, isCovered, isRepeated, isSameSuite, isSample } from "./commands/overlap.js";
import { isComputed } from "./commands/words.js";
import { describe, isGate, RANKS, type PassedOver } from "./evidence/candidate.js";
import type { Accepted } from "./judge.js";
import { membersOf } from "./project/packages.js";

/** The fewest commands that do all the work. Stronger evidence wins, and weaker evidence fills its gaps. */
export function merge(accepted: Accepted[]): Accepted[] {
  const isCiBuild = (each: Accepted) => each.role === "build" && each.rank !== "convention";
  const checks = accepted.filter((each) => !isCiBuild(each));
  const kept: Accepted[] = [];
  for (const rank of RANKS) {
    const batch: Accepted[] = [];
    const stronger = kept.filter(({ effects }) => !isSample(effects));
    const done = effectsOf(kept);
    for (const each of checks)
      if (each.rank === rank && !isRepeated(each.effects, done) && fillsGap(each, stronger, batch))
        batch.push(each);
    const isSame = rank === "task" || rank === "convention" ? isCovered : isRepeated;
    kept.push(...dropRedundant(batch, (each, others) => isSame(each.effects, effectsOf(others))));
  }

  // A run from the root, such as `tsc --build`, can cover the stronger evidence of the members' own scripts.
  const broadest = dropRedundant(kept, (each, others) => {
    const outer = others.filter(({ folder }) => folder !== each.folder);
    return !isGate(each) && isCovered(each.effects, effectsOf(outer));
  });
  const builds = accepted.filter((each) => isCiBuild(each) && isWanted(each, broadest, accepted));
  const chosen = new Set([
    ...broadest,
    ...dropRedundant(builds, (each, others) => isRepeated(each.effects, effectsOf(others))),
  ]);
  return accepted.filter((each) => chosen.has(each));
}

/** The CI steps that were dropped for a command which runs their tools in another way. */
export function nearRepeats(accepted: Accepted[], merged: Accepted[]): PassedOver[] {
  const spelling = ({ effects }: Accepted) =>
    workOf(effects).map((run) => [run.folder.path, ...run.assignments, ...run.words].join());
  const done = new Set(merged.flatMap(spelling));
  const taken = new Set(merged.map(({ line }) => line));
  const named = new Set<string>();
  return accepted.flatMap((each) => {
    const { job, line, role } = each;
    if (job === undefined || line === undefined || role === "build" || named.has(line)) return [];
    if (spelling(each).every((run) => done.has(run))) return [];
    named.add(line);
    const reason = taken.has(line)
      ? "one run of its matrix stands for all"
      : "another check runs the same tool";
    return { what: describe(each), reason };
  });
}

const effectsOf = (all: Accepted[]): Effect[] => all.flatMap(({ effects }) => effects);

/** From the last to the first, so that of two equals the earlier stays. */
function dropRedundant(
  all: Accepted[],
  isRedundant: (each: Accepted, others: Accepted[]) => boolean,
): Accepted[] {
  let kept = all;
  for (const each of [...all].reverse()) {
    const others = kept.filter((other) => other !== each);
    if (isRedundant(each, others)) kept = others;
  }
  return kept;
}

/** Whether a command adds to the `stronger` ones, and to its `peers` of the same rank that came before it. */
function fillsGap(each: Accepted, stronger: Accepted[], peers: Accepted[]): boolean {
  const sharesTools = isCovered(each.effects, effectsOf(stronger));
  const isOwnSuite = sharesTools && each.job !== undefined && !isSameSuite(each.effects, effectsOf(stronger));
  if (sharesTools && !isOwnSuite) return false;
  if (
    each.line !== undefined &&
    peers.some((peer) => peer.line === each.line && partsOf(peer) === partsOf(each))
  )
    return false;
  // CI runs this tool, whatever others it runs beside it.
  const isCiTool = each.rank === "fallback" && each.job !== undefined && each.role === "test";
  if (
    isGate(each) ||
    isOwnSuite ||
    isCiTool ||
    (!each.purpose && each.rank !== "task" && each.role !== "test")
  )
    return true;

  const isSynonym = (peer: Accepted) => peer.folder === each.folder && peer.purpose?.id === each.purpose?.id;
  if (each.rank === "task" && each.purpose && peers.some(isSynonym)) return false;
  return !stronger.some((other) => standsInFor(other, each));
}

/** A matrix runs one line in many ways. One of them is enough, unless they check different parts. */
const partsOf = ({ effects, role }: Accepted) =>
  JSON.stringify(
    workOf(effects).map((run) => [
      run.folder.path,
      run.tool?.name ?? (role === "test" || run.words),
      argumentsOf(run).parts.filter((part) => !isComputed(part)),
    ]),
  );

/** A project that tests with Mocha has chosen its runner, whatever else is installed. */
function standsInFor(stronger: Accepted, { role, folder, effects, rank }: Accepted): boolean {
  const tools = toolsIn(effects);
  // A `check` task has no role of its own, and only sums up what CI runs piece by piece.
  if (role === "other") return rank === "task" && isGate(stronger) && stronger.folder === folder;
  const runs = runsOf(stronger.effects).filter(
    (run) =>
      run.folder === folder ||
      membersOf(folder).includes(run.folder) ||
      (isGate(stronger) && membersOf(run.folder).includes(folder)),
  );
  const theirs = toolsIn(runs);
  const languages = tools.filter((tool) => tool.role === role).map(({ language }) => language);
  if (
    theirs.some((tool) => tool.role === role && (languages.length === 0 || languages.includes(tool.language)))
  )
    return true;
  // Of a script that we cannot read, only its role is known. A project has many linters, and one suite of tests.
  const isUnreadable = runs.length > 0 && !theirs.some((tool) => tool.role === stronger.role);
  const isPackageScript = /^(npm|pnpm|yarn|bun) /.test(stronger.cmd);
  return (
    isUnreadable &&
    stronger.role === role &&
    entryName(stronger.effects) !== undefined &&
    (role === "test" ||
      /^(lint|typecheck|type-check)$/.test(entryName(stronger.effects) ?? "") ||
      !isGate(stronger)) &&
    (!isPackageScript || languages.every((each) => !each || each === "javascript"))
  );
}
