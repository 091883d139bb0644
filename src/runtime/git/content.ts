import type { BigIntStats } from "node:fs";
import { fs, nodeCrypto } from "../builtins.js";
import { scanFile } from "../disk.js";
import { diskPath } from "./file-names.js";

/** What a path holds, as `<mode> <blob id>` wherever possible, so that disk and commits can be compared. */
export type Content = string;

export const ABSENT: Content = "absent";
/** Equal to nothing on disk, so the path counts as changed. */
export const UNKNOWN: Content = "unknown";

const SUBMODULE_MODE = "160000";

export const gitContent = (mode: string, id: string): Content =>
  /^0+$/.test(mode) ? ABSENT : `${mode} ${id}`;

export const submoduleContent = (commit: string | null): Content => gitContent(SUBMODULE_MODE, commit ?? "");

export const submoduleCommit = (content: Content): string | null =>
  (content.startsWith(SUBMODULE_MODE) && content.slice(SUBMODULE_MODE.length + 1)) || null;

export interface FileState {
  content: Content;
  /** While the file's metadata equals this, its content need not be read again. */
  stamp?: string;
}

/** Larger files are known by their metadata alone. */
const LARGEST_HASHED = 32 * 1024 * 1024;

export function readFileState(root: string, path: string, earlier?: FileState): FileState {
  const file = diskPath(root, path);
  const stats = statsOf(file);
  if (!stats || stats.isDirectory()) return { content: ABSENT };
  const stamp = stampOf(stats);
  if (earlier?.stamp === stamp) return earlier;
  const content = hashContent(file, stats) ?? `unread ${stamp}`;
  return hasSettled(stats) ? { content, stamp } : { content };
}

export function statsOf(file: string | Buffer): BigIntStats | undefined {
  try {
    return fs.lstatSync(file, { bigint: true, throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** No program can set ctime, so an edit that restores the size and mtime still shows. */
export const stampOf = ({ size, mtimeNs, ctimeNs, ino }: BigIntStats): string =>
  `${size}:${mtimeNs}:${ctimeNs}:${ino}`;

/** A second write within one tick of the file system's clock would leave the stamp as it is. */
function hasSettled({ ctimeNs, ctimeMs }: BigIntStats): boolean {
  const tick = ctimeNs % 1_000_000_000n === 0n ? 2000 : 20;
  return Date.now() - Number(ctimeMs) > tick;
}

function hashContent(file: string | Buffer, stats: BigIntStats): Content | undefined {
  const hash = nodeCrypto().createHash("sha1").update(`blob ${stats.size}\0`);
  try {
    if (stats.isSymbolicLink())
      return gitContent("120000", hash.update(fs.readlinkSync(file, "buffer")).digest("hex"));
    if (!stats.isFile() || stats.size > LARGEST_HASHED) return undefined;
    scanFile(file, (piece) => hash.update(piece));
    return gitContent(stats.mode & 0o100n ? "100755" : "100644", hash.digest("hex"));
  } catch {
    return undefined;
  }
}
