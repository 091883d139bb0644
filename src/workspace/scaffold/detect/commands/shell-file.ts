import { posix } from "node:path";
import { enter, pathIn, type Folder } from "../project/tree.js";
import type { Call } from "./effects.js";
import { isComputed, joinWords } from "./words.js";

const OWN_FOLDER =
  /(\$\(|`) ?dirname (-- )?"?\$(0|\{?BASH_SOURCE(\[0\])?\}?|\{0\})"? ?[)`]|\$\{(0|BASH_SOURCE(\[0\])?)%\/\*\}/g;
const ABSOLUTE_PATH = /\$\( ?cd (?:-- )?"?([\w./-]+)"?[^()]{0,30} pwd(?: -P)? ?\)/g;

/** The text of a shell script in the repository, so that what it runs is followed too. */
export function shellFile(folder: Folder, [file = "", ...args]: string[]): Call[] | undefined {
  if (!enter(folder, file)) return undefined;
  const text = folder.read(file);
  const isShell = /^#!.*\b(ba|da|z)?sh\b/.test(text) || (file.endsWith(".sh") && text !== "");
  if (!isShell) return missingFile(folder, file);
  const placed = text
    .replace(OWN_FOLDER, () => posix.dirname(file))
    .replace(ABSOLUTE_PATH, "$1")
    .replaceAll("$(git rev-parse --show-toplevel)", posix.relative(folder.path, ".") || ".");
  return [{ kind: "script", folder, name: file, texts: [withArguments(placed, args)] }];
}

/** Left alone where a function or a `shift` gives `$1` another meaning. */
function withArguments(text: string, args: string[]): string {
  if (/\bshift\b|set --|\bfunction |\w ?\(\)/.test(text) || !args.every((arg) => /^[\w./:=+-]+$/.test(arg)))
    return text;
  return text
    .replace(/"\$\{?@\}?"|\$[@*]/g, joinWords(args))
    .replace(
      /\$([1-9])|\$\{([1-9])(?::?-([^{}]*))?\}/g,
      (_, bare?: string, braced?: string, fallback = "") => args[Number(bare ?? braced) - 1] ?? fallback,
    );
}

/** A file that a build or an install would create may well be absent. */
export function missingFile(folder: Folder, file: string): Call[] | undefined {
  const isMade = /(^|\/)(node_modules|\.?venv|vendor|dist|build|out|lib|target)\//.test(file);
  if (isMade || isComputed(file) || folder.onDisk(file)) return undefined;
  return [{ kind: "missing", what: `there is no file ${pathIn(folder, file)}` }];
}
