import { fs, paths } from "./builtins.js";

/** Decodes UTF-8, or UTF-16 by its byte-order mark, and drops the mark. */
export function decodeText(bytes: Uint8Array): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const pairs = () => Buffer.from(buffer.subarray(2, buffer.length & ~1));
  if (buffer[0] === 0xff && buffer[1] === 0xfe) return pairs().toString("utf16le");
  if (buffer[0] === 0xfe && buffer[1] === 0xff) return pairs().swap16().toString("utf16le");
  return buffer.toString("utf8").replace(/^\uFEFF/, "");
}

/** A regular file's text, or undefined if there is none to read. Opening a pipe would wait for ever. */
export function readText(path: string): string | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false })?.isFile()
      ? decodeText(fs.readFileSync(path))
      : undefined;
  } catch {
    return undefined;
  }
}

/** Calls `visit` with each piece of a file in turn, until it returns true. The piece's memory is reused. */
export function scanFile(path: string | Buffer, visit: (piece: Buffer) => unknown): boolean {
  const file = fs.openSync(path, "r");
  try {
    const buffer = Buffer.allocUnsafe(64 * 1024);
    for (let size; (size = fs.readSync(file, buffer)) > 0;) {
      if (visit(buffer.subarray(0, size)) === true) return true;
    }
    return false;
  } finally {
    fs.closeSync(file);
  }
}

/** A reader, or a run after a kill, finds the old content or the new and never a part. */
export function replaceFile(path: string, content: string): void {
  const draft = `${path}.${process.pid}.tmp`;
  fs.mkdirSync(paths.dirname(path), { recursive: true });
  try {
    fs.writeFileSync(draft, content);
    fs.renameSync(draft, path);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

export function parseJson(text: string | undefined): unknown {
  try {
    return JSON.parse(text ?? "");
  } catch {
    return undefined;
  }
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);
