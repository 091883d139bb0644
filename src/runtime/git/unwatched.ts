import { fs, paths } from "../builtins.js";
import { stampOf, statsOf } from "../disk.js";
import type { Repository } from "../repository.js";
import { gitRecords } from "./git.js";

/** Files marked assume-unchanged or skip-worktree, whose edits `git status` does not report. */
export interface Unwatched {
  /** The stamp of the index that they were read from. */
  index: string;
  files: string[];
}

export function listUnwatched(
  { root, gitDir }: Repository,
  head: string | null,
  earlier?: Unwatched,
): Unwatched {
  const path = paths.join(gitDir, "index");
  const stats = statsOf(path);
  const index = stats ? stampOf(stats) : "";
  if (earlier?.index === index) return earlier;
  if (!stats || (head?.length === 40 && isPlainIndex(fs.readFileSync(path)))) return { index, files: [] };

  // A sparse checkout marks what it leaves out, and git itself unmarks such a file once it appears.
  const marked = fs.existsSync(paths.join(gitDir, "info/sparse-checkout")) ? /^h / : /^[hsS] /;
  const records = gitRecords(root, ["ls-files", "-v", "-z"]);
  return { index, files: records.filter((record) => marked.test(record)).map((record) => record.slice(2)) };
}

/**
 * Saves starting git for the usual index: SHA-1, version 2 (which has no skip-worktree), not split, and no
 * entry assumed unchanged. An entry is 60 bytes, two of flags and name length, then the name, padded to eight.
 */
function isPlainIndex(index: Buffer): boolean {
  if (index.toString("latin1", 0, 8) !== "DIRC\0\0\0\x02" || index.length < 12) return false;
  const view = new DataView(index.buffer, index.byteOffset, index.length);
  let offset = 12;
  for (let left = view.getUint32(8); left > 0; left--) {
    if (offset + 62 > index.length) return false;
    const flags = view.getUint16(offset + 60);
    // Any flag, or a name too long to be counted, is left to git.
    if (flags >= 0xfff) return false;
    offset += (flags + 70) & ~7;
  }
  return !index.includes("link", offset);
}
