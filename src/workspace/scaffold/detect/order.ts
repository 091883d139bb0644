import { buildsApplication, usesBuild } from "./builds.js";
import { runsOf, toolsIn } from "./commands/effects.js";
import { isRepeated } from "./commands/overlap.js";
import { ROLES } from "./commands/tools.js";
import type { Accepted } from "./judge.js";
import { membersOf } from "./project/packages.js";
import { isWithin } from "./project/tree.js";

/** Their tools write to one build folder without locking it. */
const ONE_AT_A_TIME = ["java", "dotnet"];

export const quickestFirst = (all: Accepted[]): Accepted[] =>
  [...all].sort((a, b) => ROLES.indexOf(a.role) - ROLES.indexOf(b.role));

/** For each check, those that have to pass before it starts. `all` are the merged ones among those `accepted`. */
export function predecessorsIn(all: Accepted[], accepted: Accepted[]): Map<Accepted, Accepted[]> {
  const found = new Map<Accepted, Accepted[]>();
  function waitsFor(check: Accepted, other: Accepted): boolean {
    const reached = new Set([check]);
    for (const each of reached) found.get(each)?.forEach((next) => reached.add(next));
    return reached.has(other);
  }
  // Two jobs may run the same steps in different orders. The first order wins, since a cycle could never run.
  for (const check of all)
    found.set(
      check,
      predecessorsOf(check, all, accepted).filter((other) => !waitsFor(other, check)),
    );
  return found;
}

function predecessorsOf(check: Accepted, all: Accepted[], accepted: Accepted[]): Accepted[] {
  // Several jobs may run one build, of which only one was kept.
  const builds = (check.role === "build" ? all : accepted).filter((each) => usesBuild(check, each, accepted));
  const sorted = quickestFirst(all);
  const earlier = sorted.slice(0, sorted.indexOf(check));
  const rival = earlier.filter((other) => other.folder === check.folder && sharesOutput(other, check)).at(-1);
  const isItsBuild = (other: Accepted) =>
    builds.includes(other) ||
    (other.role === "build" &&
      check.role !== "build" &&
      builds.some(({ effects }) => isRepeated(effects, other.effects)));
  // A guess cannot say which of CI's builds it reads.
  const mayBeItsBuild = (other: Accepted) =>
    check.job === undefined &&
    /types|test/.test(check.role) &&
    isWithin(check.folder.path, other.folder.path) &&
    all.some((user) => usesBuild(user, other, accepted));
  return all.filter(
    (other) => other === rival || isItsBuild(other) || mayBeItsBuild(other) || followsTypeCheck(check, other),
  );
}

function followsTypeCheck(check: Accepted, other: Accepted): boolean {
  if (other.role !== "types") return false;
  if (check.role === "test") return buildsWorkspace(other) && isWithin(check.folder.path, other.folder.path);
  // The build rewrites .next/types, which the type check reads.
  return check.role === "build" && buildsApplication(check) && other.folder === check.folder;
}

function sharesOutput(a: Accepted, b: Accepted): boolean {
  const languagesOf = ({ effects }: Accepted) => toolsIn(effects).map(({ language }) => language ?? "");
  const measures = ({ effects }: Accepted) =>
    runsOf(effects).some(({ words }) => words.some((word) => /^--cov(erage)?\b/.test(word)));
  // Scripts that build first would empty the folder that the other is reading.
  const builds = ({ effects }: Accepted) =>
    effects.some((effect) => effect.kind === "entry" && effect.name === "build");
  if (builds(a) && builds(b)) return true;
  const shared = languagesOf(a).filter((language) => languagesOf(b).includes(language));
  return shared.some((language) => ONE_AT_A_TIME.includes(language) || (measures(a) && measures(b)));
}

/** The members of such a workspace import each other's output, which would be stale without the build. */
const buildsWorkspace = ({ effects, folder }: Accepted) =>
  membersOf(folder).length > 0 &&
  runsOf(effects).some(
    ({ tool, words }) => tool?.name === "tsc" && words.some((word) => /^(-b|--build)$/.test(word)),
  );
