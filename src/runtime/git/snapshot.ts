import { digest } from "../digest.js";
import { repositoryAt, type Repository } from "../repository.js";
import { committedChanges } from "./commits.js";
import type { Content, FileState } from "./content.js";
import { contentAsCommitted, readFileState, submoduleCommit, submoduleContent, UNKNOWN } from "./content.js";
import { splitRecords } from "./file-names.js";
import { attemptGit, gitRecords } from "./git.js";
import { parseStatus, type Status } from "./listings.js";
import { listUnwatched, type Unwatched } from "./unwatched.js";

/** A working tree at one moment: a commit, and the files that may differ from it. */
export interface Snapshot {
  head: string | null;
  files: DirtyFile[];
  /** How the index differs from HEAD. */
  staged: string[];
  unwatched?: Unwatched;
}

export interface DirtyFile extends FileState {
  path: string;
  /** What HEAD holds at this path. */
  committed: Content;
}

export const snapshotOfCommit = (head: string | null): Snapshot => ({ head, files: [], staged: [] });

/** `earlier` only saves work: what it knows of an untouched file is not read again. */
export function takeSnapshot(repository: Repository, earlier?: Snapshot, listing?: string[]): Snapshot {
  const { head, dirty, staged, nestedHeads } = readStatus(repository, listing);
  const unwatched = listUnwatched(repository, head, earlier?.unwatched);
  for (const path of unwatched.files) if (!dirty.has(path)) dirty.set(path, UNKNOWN);

  const known = filesByPath(earlier);
  const files = [...dirty].map(([path, committed]) => {
    const state = nestedHeads.get(path) ?? readFileState(repository.root, path, known.get(path));
    return { path, content: state.content, stamp: state.stamp, committed };
  });
  return { head, files, staged, unwatched };
}

/** The same, but it looks at the index and the files that were dirty while git runs, not after. */
export async function takeSnapshotQuickly(repository: Repository, earlier: Snapshot): Promise<Snapshot> {
  const running = attemptGit(repository.root, STATUS_ARGUMENTS);
  if (!running) return takeSnapshot(repository, earlier);
  const files = earlier.files.map((file) => {
    const { content, stamp } = readFileState(repository.root, file.path, file);
    return { ...file, content, stamp };
  });
  const unwatched = listUnwatched(repository, earlier.head, earlier.unwatched);
  const output = await running;
  return takeSnapshot(repository, { ...earlier, files, unwatched }, output && splitRecords(output));
}

const STATUS_ARGUMENTS = [
  "status",
  "--porcelain=v2",
  "-z",
  "--branch",
  "--no-ahead-behind",
  "--no-renames",
  "--untracked-files=all",
  "--ignore-submodules=none",
];

/** The status of a tree, with the files of each nested repository folded in as if they were its own. */
function readStatus(
  { root, commonDir }: Repository,
  listing = gitRecords(root, STATUS_ARGUMENTS),
): Status & { nestedHeads: Map<string, FileState> } {
  const status = parseStatus(listing);
  const nestedHeads = new Map<string, FileState>();

  for (const folder of status.nested) {
    const nested = repositoryAt(`${root}/${folder}`);
    if (!nested) continue;
    const recorded = submoduleCommit(status.dirty.get(folder) ?? UNKNOWN);
    status.dirty.delete(folder);
    // A linked worktree inside this one is a tree of its own, with its own gate.
    if (nested.commonDir === commonDir) continue;

    const inner = readStatus(nested);
    for (const [path, content] of inner.dirty) status.dirty.set(`${folder}/${path}`, content);
    for (const [path, state] of inner.nestedHeads) nestedHeads.set(`${folder}/${path}`, state);
    for (const [path, { before }] of committedChanges(nested.root, recorded, inner.head)) {
      status.dirty.set(`${folder}/${path}`, before);
    }
    if (recorded === inner.head) continue;
    status.dirty.set(folder, submoduleContent(recorded));
    nestedHeads.set(folder, { content: submoduleContent(inner.head) });
  }
  return { ...status, nestedHeads };
}

const filesByPath = (snapshot?: Snapshot) => new Map(snapshot?.files.map((file) => [file.path, file]));

/** Each path whose content differs between a snapshot and one of the tree as it is now, in order. */
export function changesBetween(root: string, then: Snapshot, now: Snapshot): string[] {
  const [dirtyThen, dirtyNow] = [filesByPath(then), filesByPath(now)];
  const commits = committedChanges(root, then.head, now.head);

  function differs(path: string): boolean {
    const [was, is, commit] = [dirtyThen.get(path), dirtyNow.get(path), commits.get(path)];
    if (was) return was.content !== (is ?? readFileState(root, path, was)).content;
    if (!is) return true;
    // A commit changed it, and then the working tree did, perhaps back again.
    if (commit && !submoduleCommit(is.content)) return commit.before !== contentAsCommitted(root, path);
    return (commit?.before ?? is.committed) !== is.content;
  }
  return [...new Set([...dirtyThen.keys(), ...dirtyNow.keys(), ...commits.keys()])].filter(differs).sort();
}

/** Whether any file that was dirty in `snapshot` has been written since. It starts no process. */
export const hasRewrites = (root: string, snapshot: Snapshot): boolean =>
  snapshot.files.some(
    (file) => !submoduleCommit(file.content) && readFileState(root, file.path, file).content !== file.content,
  );

/** Equal for two snapshots of the same HEAD and the same content. */
export const treeKey = ({ head, files }: Snapshot): string =>
  digest([head, files.map(({ path, content }) => `${path}\0${content}`).sort()]);
