// A guess is a command that nothing gates on. It fills CI's gaps, except those that CI plainly leaves on purpose.
import { toolsIn } from "./commands/effects.js";
import { isCovered } from "./commands/overlap.js";
import type { Tool } from "./commands/tools.js";
import type { Accepted, Judgement } from "./judge.js";
import { workspaceOf } from "./project/packages.js";
import { isPeripheral } from "./project/projects.js";

export function withoutNeedlessGuesses(judgement: Judgement, hasCi: boolean): Accepted[] {
  const { accepted } = judgement;
  const isAside = ({ rank, folder }: Accepted) => /task|convention/.test(rank) && isPeripheral(folder.path);
  const skipsAsides = hasCi && !accepted.every(isAside);
  const central = accepted.filter((each) => !(skipsAsides && isAside(each)) && !isTolerated(each, judgement));
  const guessed = central.filter((each) => each.rank === "convention" && !isRuledOut(each, judgement));
  // A task knows the options that its tool needs here, which makes it the better form of the same guess.
  const refinesGuess = ({ rank, effects }: Accepted) =>
    rank === "task" && guessed.some((guess) => isCovered(effects, guess.effects));
  return central.filter((each) => !isRuledOut(each, judgement) || refinesGuess(each));
}

/** A linter that CI runs only for advice is likely to be red. */
function isTolerated({ rank, effects }: Accepted, { gates, tolerated }: Judgement): boolean {
  return (
    /task|convention/.test(rank) &&
    toolsIn(effects).some(
      (tool) => tool.role !== "test" && tolerated.includes(tool) && !gates.flat().includes(tool),
    )
  );
}

const isGatedButNotTaken = ({ effects }: Accepted, gates: Tool[][], accepted: Accepted[]) =>
  toolsIn(effects).every(
    (tool) =>
      gates.flat().includes(tool) &&
      !accepted.some((each) => each.rank === "ci" && toolsIn(each.effects).includes(tool)),
  );

function isRuledOut(guess: Accepted, { gates, accepted }: Judgement): boolean {
  const { rank, role, folder, purpose, effects, job, isWeak } = guess;
  if (gates.length === 0 || job !== undefined) return false;
  // A project that names a task `lint` or `test` has said how to check it.
  // So has one whose CI runs the task's type checker, in a setting that we cannot copy.
  if (rank === "task") return !purpose && !(role === "types" && isGatedButNotTaken(guess, gates, accepted));
  if (rank !== "convention") return false;
  if (isWeak || role === "build" || workspaceOf(folder) !== folder) return true;
  // Where CI leaves the types to its build, a plain tsc reads files that nobody keeps free of errors.
  const builds = (other: Accepted) =>
    other.rank === "ci" &&
    other.folder === folder &&
    other.effects.some((each) => each.kind === "entry" && each.name === "build");
  if (toolsIn(effects)[0]?.name === "tsc" && accepted.some(builds)) return true;
  // A Go linter chooses among the rules of `go vet` itself.
  const lintsGo = gates.flat().some((tool) => tool.language === "go" && tool.role === "lint");
  return lintsGo && toolsIn(effects)[0]?.name === "go vet";
}
