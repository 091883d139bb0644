import type { Folder } from "../../project/tree.js";
import type { Candidate, Purpose } from "../candidate.js";

/** The usual checks for one kind of project. */
export interface RuleSet {
  /** The rules are tried in each folder that holds a file of this name. Absent: once, at the root. */
  marker?: RegExp;
  /** Whether a marked folder is a project of its own, and not part of one above it. */
  isProject?(folder: Folder): boolean;
  rules: Rule[];
}

export interface Rule extends Purpose {
  /** The only files that concern it, as globs relative to the project. */
  files?: string[];
  find(folder: Folder): Suggestion | undefined | false | "";
}

export type Suggestion = Pick<
  Candidate,
  "cmd" | "evidence" | "env" | "files" | "when" | "prerequisite" | "isWeak"
>;

/** A command that a file of the project calls for. `sign` gives that file's path, if it is there. */
export const ruleFor = (
  [id, label, role]: [string, string, Purpose["role"]],
  cmd: string,
  sign: (folder: Folder) => string | undefined,
): Rule => ({
  id,
  label,
  role,
  find(folder) {
    const file = sign(folder);
    return file && { cmd, evidence: `there is ${file}` };
  },
});
