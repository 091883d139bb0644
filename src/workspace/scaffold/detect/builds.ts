// Which of CI's builds become checks, and which checks read their output.
import { runsOf, toolsIn } from "./commands/effects.js";
import type { Accepted } from "./judge.js";
import { workspaceOf } from "./project/packages.js";
import { isPeripheral } from "./project/projects.js";
import { isForeign, isWithin } from "./project/tree.js";

/** A build is a check where it alone checks the types, where it is an app's, or where CI runs it for a later step's sake. */
export const isWanted = (build: Accepted, kept: Accepted[], inOrder: Accepted[]): boolean =>
  isOnlyTypeCheck(build, kept) ||
  (build.rank === "ci" && (buildsApplication(build) || kept.some((each) => usesBuild(each, build, inOrder))));

const COMPILED = ["go", "swift", "dotnet"];

function isOnlyTypeCheck({ job, effects }: Accepted, kept: Accepted[]): boolean {
  const runs = runsOf(effects);
  if (job === undefined || runs.some(({ folder }) => isPeripheral(folder.path))) return false;
  const others = kept.flatMap((each) => runsOf(each.effects));
  return runs.some(({ tool, folder }) => {
    if (tool?.role === "types")
      return !others.some(
        (other) => other.tool?.role === "types" && isWithin(folder.path, other.folder.path),
      );
    const compilers = toolsIn(others).filter(({ role }) => role === "types" || role === "test");
    return (
      COMPILED.includes(tool?.language ?? "") &&
      !compilers.some(({ language }) => language === tool?.language)
    );
  });
}

export const buildsApplication = ({ effects }: Accepted): boolean =>
  runsOf(effects).some(
    ({ tool, folder }) =>
      tool?.name === "next build" && !isForeign(folder.path) && !isPeripheral(folder.path),
  );

/** Any check of types or behaviour reads what such a step writes, even one that CI does not run. */
const generatesTypes = ({ effects }: Accepted) =>
  toolsIn(effects).some(({ name }) => name === "prisma generate");

/** Compilers build what their tests need. In JavaScript and Ruby, tests and types read what an earlier step has generated. */
export function usesBuild(check: Accepted, build: Accepted, inOrder: Accepted[]): boolean {
  return (
    build.role === "build" &&
    /^(np[mx]|pnpm|yarn|bunx?|deno|turbo|nx|vp|(bundle exec )?rake) /.test(build.cmd) &&
    !buildsApplication(build) &&
    (check.job === undefined
      ? generatesTypes(build) && /types|test/.test(check.role)
      : check.job === build.job) &&
    check.role !== "format" &&
    (isWithin(check.folder.path, build.folder.path) || check.folder === workspaceOf(build.folder)) &&
    inOrder.indexOf(build) < inOrder.indexOf(check) &&
    !build.folder.below().some((file) => file.startsWith("dist/"))
  );
}
