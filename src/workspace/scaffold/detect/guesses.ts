// A guess is a command that nothing gates on. It fills CI's gaps, except those that CI plainly leaves on purpose.
import { runsOf, toolsIn } from "./commands/effects.js";
import { isCovered } from "./commands/overlap.js";
import type { Tool } from "./commands/tools.js";
import type { Accepted, Judgement } from "./judge.js";
import { scriptOf, workspaceOf } from "./project/packages.js";
import { isPeripheral } from "./project/projects.js";
import { isWithin, upFrom, type Folder } from "./project/tree.js";

/** What is known of a repository's CI. */
export interface Ci extends Judgement {
  exists: boolean;
  /** False if a workflow or an action that cannot be read may check more. */
  isWhollyRead: boolean;
}

const isGuess = ({ rank }: Accepted) => rank === "task" || rank === "convention";

export function withoutNeedlessGuesses(ci: Ci): Accepted[] {
  const isAside = (each: Accepted) =>
    isGuess(each) && (isPeripheral(each.folder.path) || isInsideMember(each.folder));
  const skipsAsides = ci.exists && !ci.accepted.every(isAside);
  const central = ci.accepted.filter((each) => !(skipsAsides && isAside(each)) && !isShunned(each, ci));
  const guessed = central.filter((each) => each.rank === "convention" && !isRuledOut(each, ci));
  // A task knows the options that its tool needs here, which makes it the better form of the same guess.
  const refinesGuess = ({ rank, effects }: Accepted) =>
    rank === "task" && guessed.some((guess) => isCovered(effects, guess.effects));
  return central.filter((each) => !isRuledOut(each, ci) || refinesGuess(each));
}

/** A package inside a workspace's member that is no member itself is usually a template. */
const isInsideMember = (folder: Folder) =>
  workspaceOf(folder) === folder &&
  folder.names.includes("package.json") &&
  upFrom(folder).some((each) => workspaceOf(each) !== each);

const gatedTools = ({ gates }: Ci): Tool[] => gates.flatMap(({ effects }) => toolsIn(effects));

const takenTools = ({ accepted }: Ci): Tool[] =>
  accepted.flatMap((each) => (each.rank === "ci" ? toolsIn(each.effects) : []));

const isShunned = (guess: Accepted, ci: Ci) =>
  isGuess(guess) &&
  toolsIn(guess.effects).some((tool) => ci.shunned.includes(tool) && !takenTools(ci).includes(tool));

function isRuledOut(guess: Accepted, ci: Ci): boolean {
  if (ci.gates.length === 0 || !isGuess(guess)) return false;
  if (ci.isWhollyRead && (isLeftOutFromAbove(guess, ci) || isUnkeptFormat(guess, ci))) return true;
  // A project that names a task `lint` or `test` has said how to check it.
  if (guess.rank === "task") return !guess.purpose && !standsForTypeCheck(guess, ci);

  const { role, folder, effects, isWeak } = guess;
  if (isWeak || role === "build" || workspaceOf(folder) !== folder) return true;
  const [tool] = toolsIn(effects);
  // A Go linter chooses among the rules of `go vet` itself.
  if (tool?.name === "go vet")
    return gatedTools(ci).some((each) => each.language === "go" && each.role === "lint");
  // Where a build sees to the types, a plain tsc reads files that nobody keeps free of errors.
  return (
    tool?.name === "tsc" &&
    ci.gates.some((gate) => gate.role === "test") &&
    scriptOf(folder, "build") !== undefined
  );
}

/** Code that no gate keeps formatted drifts. Settings for Ruff's formatter are taken to say that it is kept. */
const isUnkeptFormat = ({ role, effects }: Accepted, ci: Ci) =>
  role === "format" &&
  toolsIn(effects).length > 0 &&
  toolsIn(effects).every((tool) => tool.name !== "ruff format" && !gatedTools(ci).includes(tool));

/** Whether CI does this kind of work in a folder above, and does not go on to the guess's project. */
function isLeftOutFromAbove({ folder, effects, role }: Accepted, { gates }: Ci): boolean {
  const languages = toolsIn(effects).map(({ language }) => language);
  const alike = gates.filter((gate) =>
    toolsIn(gate.effects).some(
      (tool) => tool.role === (role === "build" ? "test" : role) && languages.includes(tool.language),
    ),
  );
  return (
    alike.some((gate) => gate.folder !== folder && isWithin(folder.path, gate.folder.path)) &&
    !alike.some((gate) => runsOf(gate.effects).some((run) => run.folder === folder))
  );
}

/** Whether CI runs a task's type checker, but only in a setting that cannot be copied. */
function standsForTypeCheck({ role, effects }: Accepted, ci: Ci): boolean {
  return (
    role === "types" &&
    toolsIn(effects).every((tool) => gatedTools(ci).includes(tool) && !takenTools(ci).includes(tool))
  );
}
