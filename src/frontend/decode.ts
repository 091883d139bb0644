import { MAX_SOURCE_BYTES } from "./limits.js";
import { createReporter, type Reporter } from "./reporter.js";
import { between } from "./syntax.js";

/** The source as text without its byte-order mark, and its reporter, which holds an error if it is unreadable. */
export function decode(source: string | Uint8Array): { text: string; reporter: Reporter } {
  if (isTooLarge(source)) {
    const reporter = createReporter("");
    reporter.report("source-too-large", between(0, 0));
    return { text: "", reporter };
  }
  const { text, fault } =
    typeof source === "string" ? { text: source.replace(/^\uFEFF/, "") } : decodeBytes(source);
  const reporter = createReporter(text);
  const found = findWideCharacters(text) ?? fault;
  if (found) reporter.report("bad-encoding", between(found.offset, found.offset + 1), found.description);
  return { text, reporter };
}

interface Fault {
  offset: number;
  description: string;
}

function isTooLarge(source: string | Uint8Array): boolean {
  if (source.length > MAX_SOURCE_BYTES) return true;
  return typeof source === "string" && new TextEncoder().encode(source).length > MAX_SOURCE_BYTES;
}

function decodeBytes(bytes: Uint8Array): { text: string; fault?: Fault } {
  const mark = (bytes[0] ?? 0) * 256 + (bytes[1] ?? 0);
  const encoding = mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8";
  try {
    return { text: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    const text = new TextDecoder(encoding).decode(bytes);
    if (encoding === "utf-8") return { text, fault: findStrayByte(bytes) };
    return {
      text,
      fault: { offset: text.indexOf("\uFFFD"), description: "it is UTF-16, with half a character here" },
    };
  }
}

/** The text may hold U+FFFD of its own, so the fault is where it stops encoding back to the same bytes. */
function findStrayByte(bytes: Uint8Array): Fault {
  const again = new TextEncoder().encode(new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes));
  const differs = bytes.findIndex((byte, index) => byte !== again[index]);
  const before = new TextDecoder().decode(bytes.subarray(0, differs), { stream: true });
  const byte = (bytes.at(differs) ?? 0).toString(16).toUpperCase();
  return {
    offset: before.length,
    description: `the byte 0x${byte} suggests Latin-1, Windows-1252 or another code page`,
  };
}

function findWideCharacters(text: string): Fault | undefined {
  if (!text.slice(0, 4).includes("\0")) return undefined;
  return { offset: 0, description: "it looks like UTF-16 without a byte-order mark, UTF-32 or binary data" };
}
