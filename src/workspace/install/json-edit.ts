// jsonc-parser's own `modify` reformats the neighbouring lines. These edits touch nothing but the item,
// and `removeItem` takes out exactly what `appendItem` put in.
import { findNodeAtLocation, type JSONPath, type Node } from "jsonc-parser";
import { isRecord } from "../../platform/json.js";
import { lineEndingOf } from "../../platform/text.js";
import { commentsIn, parseJsonc, valueOf, type Parsed } from "./jsonc.js";

/** A merge looks up many nodes between two edits. Parsing anew for each took a tenth of `update`'s time. */
let latest: { text: string; parsed: Parsed } | undefined;

export function nodeAt(text: string, path: JSONPath): Node | undefined {
  if (latest?.text !== text) latest = { text, parsed: parseJsonc(text) };
  const { parsed } = latest;
  if (parsed.fault) throw new Error(`an edit broke the JSON: ${parsed.fault.problem}`);
  return findNodeAtLocation(parsed.root, path);
}

/** The whitespace inside an object or array that holds nothing else, not even a comment. */
export function blankInterior(text: string, container: Node): string | undefined {
  const interior = text.slice(container.offset + 1, endOf(container) - 1);
  return interior.trim() === "" ? interior : undefined;
}

export const setInterior = (text: string, container: Node, interior: string): string =>
  splice(text, container.offset + 1, endOf(container) - 1, interior);

/** Adds `value` at the end of an array or, with a `key`, of an object. */
export function appendItem(text: string, container: Node, value: unknown, key?: string): string {
  const last = container.children?.at(-1);
  const { end } = tokenBefore(text, endOf(container) - 1);
  const layout = layoutIn(text, container);
  const item = (key === undefined ? "" : JSON.stringify(key) + layout.colon) + layout.print(value);

  if (blankInterior(text, container) !== undefined)
    return setInterior(text, container, layout.inline ? item : layout.gap + item + layout.closingGap);
  const appended = splice(text, end, end, layout.gap + item);
  return last ? splice(appended, endOf(last), endOf(last), ",") : appended;
}

export function replaceItem(text: string, node: Node, value: unknown): string {
  const indent = indentAt(text, node.offset);
  const replacement = spansLines(text, node) ? printExpanded(text, value, indent) : printInline(text, value);
  return splice(text, node.offset, endOf(node), replacement);
}

/**
 * Lays out a list as formatters do: on one line if it fits the `width`, and otherwise one item to a line. If the list
 * is part of something larger on one line, that is laid out instead. With a comment inside, it is left as it is.
 */
export function refit(
  text: string,
  list: Node,
  { indent, width, trailingCommas }: { indent: string; width: number; trailingCommas?: boolean },
): string {
  let node = list;
  for (let outer = containerOf(node); outer && !spansLines(text, outer); outer = containerOf(node))
    node = outer;
  if (commentsIn(text).some(({ offset }) => offset > node.offset && offset < endOf(node))) return text;

  const unit = indentUnit(text, indent);
  const print = (value: unknown, margin: string, around: string): string => {
    const inline = printSpaced(value, " ");
    const isList = Array.isArray(value);
    if ((around + inline).replaceAll("\t", "  ").length <= width || !(isList || isRecord(value)))
      return inline;
    const items = Object.entries(value).map(([key, item], index, all) => {
      const [start, end] = [
        margin + unit + (isList ? "" : `${JSON.stringify(key)}: `),
        all[index + 1] ? "," : "",
      ];
      return start + print(item, margin + unit, start + (trailingCommas ? "," : end)) + end;
    });
    return [isList ? "[" : "{", ...items, margin + (isList ? "]" : "}")].join(lineEndingOf(text));
  };
  const around =
    lineBefore(text, node.offset) + (trailingCommas || text.charAt(endOf(node)) === "," ? "," : "");
  return splice(text, node.offset, endOf(node), print(valueOf(node), indentAt(text, node.offset), around));
}

/** Removes an array's element or an object's member, given its value, and keeps the comments around it. */
export function removeItem(text: string, value: Node): string {
  const item = value.parent?.type === "property" ? value.parent : value;
  const siblings = item.parent?.children ?? [];
  const [previous, next] = [siblings[siblings.indexOf(item) - 1], siblings[siblings.indexOf(item) + 1]];
  if (next && text.slice(endOf(item), next.offset).trim() === ",")
    return splice(text, item.offset, next.offset, "");

  const comments = commentsIn(text);
  const commaAfter = (node: Node) => {
    let at = text.indexOf(",", endOf(node));
    while (comments.some((comment) => comment.offset <= at && at < endOf(comment)))
      at = text.indexOf(",", at + 1);
    return at;
  };
  const withoutComma = (edited: string, node: Node) =>
    splice(edited, commaAfter(node), commaAfter(node) + 1, "");

  const rest = next ? withoutComma(text, item) : text;
  const { end, isLineComment } = tokenBefore(text, item.offset);
  // The line break that ends a `//` comment must stay, unless another follows the item.
  const keepsGap = isLineComment && !/^[\r\n]/.test(rest.slice(endOf(item)));
  const removed = splice(rest, keepsGap ? item.offset : end, endOf(item), "");
  return previous && !next ? withoutComma(removed, previous) : removed;
}

/** The last thing before `offset` that is not whitespace. A comment's trailing spaces are part of it. */
function tokenBefore(text: string, offset: number): { end: number; isLineComment: boolean } {
  const end = text.slice(0, offset).trimEnd().length;
  const comment = commentsIn(text).find((found) => found.offset < end && end <= endOf(found));
  return comment
    ? { end: endOf(comment), isLineComment: text.startsWith("//", comment.offset) }
    : { end, isLineComment: false };
}

/** How a new item of `container` is written so that it looks like its neighbours. */
function layoutIn(text: string, container: Node) {
  // An empty container has no style of its own.
  let model: Node | undefined = container;
  while (model && !spansLines(text, model) && !model.children?.length) model = containerOf(model);
  const colon = isCompact(text) ? ":" : ": ";
  if (model && !spansLines(text, model)) {
    const print = (value: unknown) => printInline(text, value);
    return { inline: true, colon, gap: isCompact(text) ? "" : " ", closingGap: "", print };
  }

  const outer = indentAt(text, container.offset);
  const neighbour = container.children?.filter((child) => startsLine(text, child)).at(-1);
  const indent = neighbour ? indentAt(text, neighbour.offset) : outer + indentUnit(text);
  const eol = lineEndingOf(text);
  const print = (value: unknown) => printExpanded(text, value, indent);
  return { inline: false, colon, gap: eol + indent, closingGap: eol + outer, print };
}

const printExpanded = (text: string, value: unknown, indent: string) =>
  JSON.stringify(value, null, indentUnit(text)).replaceAll("\n", lineEndingOf(text) + indent);

function printInline(text: string, value: unknown): string {
  return isCompact(text) ? JSON.stringify(value) : printSpaced(value, /\{ "/.test(text) ? " " : "");
}

function printSpaced(value: unknown, padding: string): string {
  return JSON.stringify(value, null, 1)
    .replace(/,\n */g, ", ")
    .replace(/\{\n */g, `{${padding}`)
    .replace(/\n *\}/g, `${padding}}`)
    .replace(/\n */g, "");
}

const isCompact = (text: string) => /":\S/.test(/":./.exec(text)?.[0] ?? "");
const indentUnit = (text: string, fallback = "  ") => /^([ \t]+)"/m.exec(text)?.[1] ?? fallback;
const lineBefore = (text: string, offset: number) => text.slice(text.lastIndexOf("\n", offset) + 1, offset);
const indentAt = (text: string, offset: number) => /^[ \t]*/.exec(lineBefore(text, offset))?.[0] ?? "";
const startsLine = (text: string, node: Node) => lineBefore(text, node.offset).trim() === "";
export const spansLines = (text: string, node: Node): boolean =>
  /[\r\n]/.test(text.slice(node.offset, endOf(node)));
const containerOf = ({ parent }: Node) => (parent?.type === "property" ? parent.parent : parent);
const endOf = ({ offset, length }: { offset: number; length: number }) => offset + length;
const splice = (text: string, start: number, end: number, insert: string) =>
  text.slice(0, start) + insert + text.slice(end);
