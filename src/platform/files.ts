import type { Stats } from "node:fs";
import { fs, ON_WINDOWS, paths } from "./builtins.js";
import { codeOf } from "./refusal.js";
import { sleep } from "./sleep.js";

/** Decodes UTF-8, or UTF-16 by its byte-order mark, and drops the mark. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const pairs = () => Buffer.from(buffer.subarray(2, buffer.length & ~1));
  if (buffer[0] === 0xff && buffer[1] === 0xfe) return pairs().toString("utf16le");
  if (buffer[0] === 0xfe && buffer[1] === 0xff) return pairs().swap16().toString("utf16le");
  return buffer.toString("utf8").replace(/^\uFEFF/, "");
}

/** Of the path itself, not of a link's target. */
export function statsOf(path: string | Buffer): Stats | undefined {
  try {
    return fs.lstatSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether the path, or the target of a link there, is a regular file. */
export function isFile(path: string | Buffer): boolean {
  try {
    return fs.statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}

export function isWritable(path: string): boolean {
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

/** No program can set ctime, so an edit that restores the size and mtime still shows. */
export const stampOf = ({ size, mtimeMs, ctimeMs, ino }: Stats): string =>
  `${size}:${mtimeMs}:${ctimeMs}:${ino}`;

/** A regular file's text, or undefined if there is none to read. Opening a pipe would wait for ever. */
export function readText(path: string): string | undefined {
  try {
    return isFile(path) ? decodeText(fs.readFileSync(path)) : undefined;
  } catch {
    return undefined;
  }
}

let scanBuffer: Buffer | undefined;

/** Calls `visit` with each piece of a file in turn, until it returns true. The piece's memory is reused. */
export function scanFile(path: string | Buffer, visit: (piece: Buffer) => unknown): boolean {
  const buffer = (scanBuffer ??= Buffer.allocUnsafe(64 * 1024));
  const file = fs.openSync(path, "r");
  try {
    for (let size; (size = fs.readSync(file, buffer)) > 0;) {
      if (visit(buffer.subarray(0, size)) === true) return true;
    }
    return false;
  } finally {
    fs.closeSync(file);
  }
}

/** The paths in a folder, in order. None if it is no folder. */
export function entriesOf(folder: string): string[] {
  const names = statsOf(folder)?.isDirectory() ? fs.readdirSync(folder) : [];
  return names.sort().map((name) => paths.join(folder, name));
}

export function makeFolderFor(path: string): void {
  const folder = paths.dirname(path);
  if (!fs.existsSync(folder)) fs.mkdirSync(folder, { recursive: true });
}

/** Windows refuses to replace a file while a virus scanner or another hook has it open. This waits up to 5 s. */
export function renamePatiently(from: string, to: string): void {
  for (let triesLeft = ON_WINDOWS ? 100 : 0; ; sleep(50)) {
    try {
      return fs.renameSync(from, to);
    } catch (error) {
      if (triesLeft-- === 0 || !/^(EPERM|EACCES|EBUSY)$/.test(codeOf(error) ?? "")) throw error;
    }
  }
}

/** A reader, or a run after a kill, finds the old content or the new and never a part. */
export function replaceFile(path: string, content: string | Buffer): void {
  const draft = `${path}.${process.pid}.tmp`;
  makeFolderFor(path);
  try {
    fs.writeFileSync(draft, content);
    renamePatiently(draft, path);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}
