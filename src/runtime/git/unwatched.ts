import { fs, paths } from "../builtins.js";
import type { Repository } from "../repository.js";
import { stampOf, statsOf } from "./content.js";
import { gitRecords } from "./git.js";

/** Files marked assume-unchanged or skip-worktree, whose edits `git status` does not report. */
export interface Unwatched {
  /** The stamp of the index that they were read from. */
  index: string;
  files: string[];
}

export function listUnwatched({ root, gitDir }: Repository, earlier?: Unwatched): Unwatched {
  const stats = statsOf(paths.join(gitDir, "index"));
  const index = stats ? stampOf(stats) : "";
  if (earlier?.index === index) return earlier;

  // A sparse checkout marks what it leaves out, and git itself unmarks such a file once it appears.
  const marked = fs.existsSync(paths.join(gitDir, "info/sparse-checkout")) ? /^h / : /^[hsS] /;
  const records = gitRecords(root, ["ls-files", "-v", "-z"]);
  return { index, files: records.filter((record) => marked.test(record)).map((record) => record.slice(2)) };
}
