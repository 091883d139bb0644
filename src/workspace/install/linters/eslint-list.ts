// Adds a global `ignores` element to the list that an ESLint flat config exports, and takes it out.
import { lineEndingOf } from "../../../platform/text.js";
import { JAVASCRIPT_LANGUAGE } from "../../../runtime/checks/scan/languages/javascript.js";
import { maskSource } from "../../../runtime/checks/scan/source.js";

const EXPORT = String.raw`^\uFEFF?(?:export default|module\.exports =|export =)\s+`;
/** Functions that take nothing but configs. The first argument of another may be its options. */
const HELPER = String.raw`(?:(?:\w+\.)?(?:config|defineConfig)|defineFlatConfig|defineConfigWithVueTs|withNuxt)\(`;
const OPENING = String.raw`(?:(?:${HELPER})?\[|${HELPER})(?=[ \t]*\r?\n)`;
/** Anything else after the list, such as `.map(…)`, could give our element more keys, and then it is not global. */
const CLOSING = /^[\])]\)?(?![\t ]*[^\s;sa])(?!\s*[.[(?])/;

interface ExportedList {
  /** The config with its comments and the insides of its strings blanked. */
  code: string;
  /** Just after the opening bracket. */
  start: number;
  /** The line break before the line of the closing bracket. */
  end: number;
  /** That of its elements. */
  indent: string;
}

/** The exported list, if its brackets end and start their lines. It may be given a name first. */
function exportedList(text: string): ExportedList | undefined {
  const { code } = maskSource(text, JAVASCRIPT_LANGUAGE);
  const name = new RegExp(String.raw`${EXPORT}(\w+);?\s*$`, "m").exec(code)?.[1];
  const lead = name ? String.raw`^(?:export )?const ${name}(?::[^=\n]+)? =\s+` : EXPORT;
  const opening = new RegExp(lead + OPENING, "m").exec(code);
  if (!opening) return undefined;

  const start = opening.index + opening[0].length;
  const close = closingBracket(code, start);
  if (close === undefined || !CLOSING.test(code.slice(close))) return undefined;
  const lineBreak = code.lastIndexOf("\n", close);
  const indent = /\n([ \t]*)\S/.exec(code.slice(start, lineBreak))?.[1];
  if (indent === undefined || text.slice(lineBreak, close).trim() !== "") return undefined;
  return { code, start, end: lineBreak - Number(text[lineBreak - 1] === "\r"), indent };
}

function closingBracket(code: string, start: number): number | undefined {
  let depth = 0;
  for (const { 0: bracket, index } of code.slice(start).matchAll(/[()[\]{}]/g)) {
    depth += "([{".includes(bracket) ? 1 : -1;
    if (depth < 0) return start + index;
  }
  return undefined;
}

export const canHoldElement = (text: string): boolean => exportedList(text) !== undefined;

/** The element as the author of `text` would write it. */
export function ignoresElement(text: string, pattern: string): string {
  const { code } = maskSource(text, JAVASCRIPT_LANGUAGE);
  const count = (within: string, regex: RegExp) => within.match(regex)?.length ?? 0;
  const quotes = Array.from(code.matchAll(/" *"/g), ({ index }) => text[index]).join("");
  const quote = count(quotes, /'/g) > count(quotes, /"/g) ? "'" : '"';
  const hasQuotedKeys = !/\b(?:files|ignores|rules|languageOptions):/.test(code) && /":/.test(code);
  const key = hasQuotedKeys ? `${quote}ignores${quote}` : "ignores";
  const brace = count(code, /\{[\w"]/g) > count(code, /\{ [\w"]/g) ? "" : " ";
  const bracket = count(code, /\[ "/g) > count(code, /\["/g) ? " " : "";
  return `{${brace}${key}: [${bracket}${quote}${pattern}${quote}${bracket}]${brace}}`;
}

/** The element goes last, where no negated pattern of the user's can undo it. */
export function addElement(text: string, pattern: string): string {
  const list = exportedList(text);
  if (!list) return text;
  const { code, end, indent } = list;
  const last = code.slice(0, end).trimEnd().length;
  const [commaBefore, commaAfter] = code[last - 1] === "," ? ["", ","] : [",", ""];
  const line = lineEndingOf(text) + indent + ignoresElement(text, pattern) + commaAfter;
  return text.slice(0, last) + commaBefore + text.slice(last, end) + line + text.slice(end);
}

/** Undoes `addElement`, also after the element has been moved within the list or formatted anew. */
export function removeElement(text: string, pattern: string): string {
  const list = exportedList(text);
  if (!list) return text;
  const { code, start, end } = list;
  const element = /\r?\n[ \t]*\{\s*["']?ignores["']?:\s*\[\s*["'](.*)["'],?\s*\],?\s*\}(,?)(?=[ \t]*\r?\n)/g;
  for (const { 0: found, 1: ignored, 2: comma, index } of text.matchAll(element)) {
    const isInList =
      index >= start && index < end && closingBracket(code, index) === closingBracket(code, start);
    if (ignored !== pattern || !isInList || code.slice(index, index + found.length).trim() === "") continue;
    const last = code.slice(0, index).trimEnd().length;
    const strayComma = Number(comma === "" && code[last - 1] === ",");
    return text.slice(0, last - strayComma) + text.slice(last, index) + text.slice(index + found.length);
  }
  return text;
}
