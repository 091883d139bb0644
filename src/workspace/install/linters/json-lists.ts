// Adds entries to a list in a linter's JSON config, and takes them out, so that the config itself stays formatted.
import type { Node } from "jsonc-parser";
import { isRecord } from "../../../platform/json.js";
import { lineEndingOf } from "../../../platform/text.js";
import {
  appendItem,
  blankInterior,
  nodeAt,
  refit,
  removeItem,
  setInterior,
  spansLines,
} from "../json-edit.js";
import { jsoncValue, membersOf, valueOf } from "../jsonc.js";
import type { Layout } from "./table.js";

/** Whether `keys` lead to a list, or to a place where one can be made. */
export function canHoldList(text: string, keys: string[]): boolean {
  let value = jsoncValue(text);
  if (value === undefined) return false;
  for (const key of keys) {
    if (!isRecord(value)) return false;
    value = value[key];
    if (value === undefined) return true;
  }
  return Array.isArray(value);
}

/** With no `layout`, the repository has no formatter, and the new entries only follow their neighbours. */
export function addToList(before: string, keys: string[], entries: unknown[], layout?: Layout): string {
  let text = before;
  const at = (path: (string | number)[]) => nodeAt(text, path) as Node;
  for (const [depth, key] of keys.entries()) {
    if (nodeAt(text, keys.slice(0, depth + 1))) continue;
    const [container, empty] = [at(keys.slice(0, depth)), depth === keys.length - 1 ? [] : {}];
    // A file of `{}` has no indentation to copy.
    if (depth === 0 && blankInterior(text, container) !== undefined) {
      const member = `${layout?.indent ?? "  "}${JSON.stringify(key)}: ${JSON.stringify(empty)}`;
      text = setInterior(text, container, ["", member, ""].join(lineEndingOf(text)));
    } else text = appendItem(text, container, empty, key);
    // The new comma can make the line before too long.
    const neighbour = membersOf(at(keys.slice(0, depth))).at(-2)?.[1];
    if (layout && neighbour && !spansLines(text, neighbour)) text = refit(text, neighbour, layout);
  }
  for (const entry of entries) text = appendItem(text, at(keys), entry);
  if (!layout) return text;

  const last = [...keys, (at(keys).children?.length ?? 0) - 1];
  const entry = entries.at(-1);
  // A formatter leaves an object on several lines alone, but decides anew for each list of strings.
  const list = isRecord(entry) ? [...last, Object.keys(entry)[0] ?? ""] : keys;
  return layOut(text, at(list), layout);
}

/** Removes the entries at `indexes`, and whatever that leaves empty below the first `keptDepth` keys. */
export function removeFromList(
  before: string,
  keys: string[],
  indexes: number[],
  { keptDepth, layout }: { keptDepth: number; layout?: Layout },
): string {
  let text = before;
  for (const index of [...indexes].reverse()) text = removeItem(text, nodeAt(text, [...keys, index]) as Node);
  for (let depth = keys.length; depth >= keptDepth; depth--) {
    const node = nodeAt(text, keys.slice(0, depth)) as Node;
    if (blankInterior(text, node) === undefined) break;
    text = depth > keptDepth ? removeItem(text, node) : setInterior(text, node, "");
  }
  const list = nodeAt(text, keys);
  const holdsStrings = list?.children?.every((child) => typeof valueOf(child) === "string");
  return list && holdsStrings && layout ? layOut(text, list, layout) : text;
}

const layOut = (text: string, list: Node, layout: Layout) =>
  layout.keepsLineBreaks && spansLines(text, list) ? text : refit(text, list, layout);
