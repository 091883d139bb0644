// Accounts for the CI steps that are not taken, so that no gate is dropped in silence.
import { oneLine } from "../../../platform/text.js";
import { entryName, workOf, type Effect } from "./commands/effects.js";
import { INSTALLS, UNKNOWN } from "./commands/reasons.js";
import { CHORE, mayBeGate, OUT_OF_REACH, roleByName } from "./commands/roles.js";
import { checksNothing } from "./commands/tools.js";
import { describe, type Candidate, type PassedOver } from "./evidence/candidate.js";

export const NOT_FOR_EVERY_STOP = "its name says that it measures, or needs more than the repository";

/** Works out a value for a later step. */
const PLUMBING = /GITHUB_(OUTPUT|ENV|PATH|STEP_SUMMARY)|::set-output|^(export )?\w+="?\$\(.*\)"?$/;

/** What to say of a CI command with no known role. `isSure`: it looks like a gate by itself, whatever its job does. */
export function noteOn(
  step: Candidate,
  effects: Effect[],
  hazard?: string,
): (PassedOver & { isSure: boolean }) | undefined {
  if (PLUMBING.test(step.cmd)) return undefined;
  // Text pasted from a web page can hold a space that the shell takes for a letter.
  if (/^[^ ]*\u00A0/.test(step.cmd))
    return { what: describe(step), reason: "it has a no-break space after its program's name", isSure: true };
  const entry = entryName(effects);
  // `npm audit` and `uv lock --check` are gates, though their programs mostly install.
  const namesCheck = entry === undefined ? / (audit|check|--check)( |$)/.test(step.cmd) : roleByName([entry]);
  if (hazard?.endsWith(INSTALLS) && !namesCheck) return undefined;
  const isSure = mayBeGate(effects, step.obstacle ? undefined : step.title);
  if (!isSure && workOf(effects).every(({ words }) => checksNothing(words))) return undefined;
  const known = OUT_OF_REACH.test(entry ?? "") ? NOT_FOR_EVERY_STOP : hazard;
  const reason =
    step.obstacle ?? (!known || known.endsWith(UNKNOWN) ? "nothing shows that it is a safe check" : known);
  return { what: describe(step), reason, isSure };
}

/** So many notes of one kind are listed. The last then says how many more there are. */
const MOST_OF_A_KIND = 3;

/** One note for each subject. A command that one job cannot give us and another does needs none. */
export function listOmissions(notes: PassedOver[], written: Candidate[]): PassedOver[] {
  const known = new Set(written.filter(({ rank }) => rank === "ci").map(describe));
  const unique = notes.filter(({ what }) => !known.has(what) && known.add(what));
  return condensed(unique).map(({ what, reason }) => ({ what: oneLine(what), reason: oneLine(reason) }));
}

/** A matrix or a workspace can give one reason for dozens of commands that start alike. */
function condensed(unique: PassedOver[]): PassedOver[] {
  const kindOf = ({ what, reason }: PassedOver) => [reason, ...what.split(/[ `]/).slice(0, 3)].join(" ");
  return unique.flatMap((note) => {
    const alike = note.what.startsWith("`")
      ? unique.filter((other) => kindOf(other) === kindOf(note))
      : [note];
    const [place, more] = [alike.indexOf(note) + 1, alike.length - MOST_OF_A_KIND];
    if (more <= 0 || place < MOST_OF_A_KIND) return note;
    return place === MOST_OF_A_KIND ? { ...note, what: `${note.what}, and ${more} more like it` } : [];
  });
}

/** The keys of a command's job and of its step, where their names promise a check. */
export function scopesNamedAsChecks({ job = "", title = "" }: Candidate): string[] {
  const isCheck = (name = "") => roleByName([name]) !== undefined && !CHORE.test(name);
  return [job, `${job}\0${title}`].filter((scope) => isCheck(scope.split("\0").at(-1)));
}
