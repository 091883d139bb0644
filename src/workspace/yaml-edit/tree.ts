import type { CST, Document, Node, Pair, YAMLMap, YAMLSeq } from "yaml";
import { isCollection, isMap, isNode, isScalar, parseDocument } from "yaml";
import type { Path } from "./data.js";

export interface Tree {
  text: string;
  document: Document.Parsed;
  data: unknown;
}

export type Collection = YAMLMap | YAMLSeq;

/** One item of a list, or one key and its value, with its place in the text. */
export interface Entry {
  parent: Collection;
  key: string | number;
  keyNode?: Node;
  value?: Node;
  /** The dash, the key, or the anchor before it. */
  start: number;
  /** Just past the dash or the colon. */
  opened: number;
  /** Just past the value, before any comment. */
  end: number;
}

export const MERGE_KEY = "<<";

/** The text as a tree, or undefined if it is not well-formed YAML. */
export function readYaml(text: string): Tree | undefined {
  try {
    const document = parseDocument(text, { merge: true, keepSourceTokens: true, logLevel: "error" });
    // The language takes "^a\.b" as it was meant, and so does the parser after it has complained.
    if (document.errors.some(({ code }) => code !== "BAD_DQ_ESCAPE")) return undefined;
    const data: unknown = document.toJS({ maxAliasCount: 10_000 });
    JSON.stringify(data); // Throws on an alias inside its own anchor.
    return { text, document, data };
  } catch {
    return undefined;
  }
}

export function entriesOf(text: string, parent: Collection): Entry[] {
  return isMap(parent)
    ? parent.items.map((pair) => pairEntry(text, parent, pair))
    : itemTokens(parent).map((token, index) => itemEntry(text, parent, token, index));
}

/** The entries that lead to `path`, as far as it is written out in the text. */
export function entriesAlong({ text, document }: Tree, path: Path): Entry[] {
  const entries: Entry[] = [];
  let node: unknown = document.contents;
  for (const key of path) {
    const entry = isCollection(node) ? entriesOf(text, node).find((each) => each.key === key) : undefined;
    if (!entry) break;
    entries.push(entry);
    node = entry.value;
  }
  return entries;
}

export const startOf = (node: Node): number => node.range?.[0] ?? 0;

export const isBlockScalar = (node: unknown): boolean => isScalar(node) && /^BLOCK/.test(node.type ?? "");

export const isBlockCollection = (node: unknown): boolean => isCollection(node) && !node.flow;

/** A key or a dash with nothing after it. */
export const isAbsent = (node: Node | undefined): boolean => !node || node.range?.[0] === node.range?.[1];

/** The parser's own range runs on over the comments and blank lines after a block. */
export function endOf(text: string, node: Node): number {
  const [start, end] = node.range ?? [0, 0];
  if (isCollection(node) && !node.flow) return entriesOf(text, node).at(-1)?.end ?? end;
  if (!isBlockScalar(node)) return end;
  const source = text.slice(start, end);
  const keepsBlankLines = /^.\d?\+/.test(source);
  return start + source.replace(keepsBlankLines ? /\r?\n$/ : /(\r?\n *)+$/, "").length;
}

const FILLER = ["space", "newline", "comment", "comma"];

const firstMark = (tokens: CST.SourceToken[] = []) => tokens.find(({ type }) => !FILLER.includes(type));

function pairEntry(text: string, parent: Collection, pair: Pair): Entry {
  const keyNode = isNode(pair.key) ? pair.key : undefined;
  const value = isNode(pair.value) ? pair.value : undefined;
  const name = isScalar(keyNode) ? keyNode.value : keyNode;
  const colon = pair.srcToken?.sep?.find(({ type }) => type === "map-value-ind");
  const opened = colon ? colon.offset + 1 : (keyNode?.range?.[1] ?? 0);
  return {
    parent,
    key: typeof name === "symbol" ? MERGE_KEY : String(name ?? ""),
    keyNode,
    value,
    start: firstMark(pair.srcToken?.start)?.offset ?? keyNode?.range?.[0] ?? 0,
    opened,
    end: value && !isAbsent(value) ? endOf(text, value) : opened,
  };
}

/** A comment or a comma at the end of a list gets a token of its own, which is no item. */
function itemTokens(list: YAMLSeq): CST.CollectionItem[] {
  const tokens = list.srcToken && "items" in list.srcToken ? list.srcToken.items : [];
  return (tokens as CST.CollectionItem[]).filter(({ start, value, sep }) => firstMark(start) ?? value ?? sep);
}

function itemEntry(text: string, parent: YAMLSeq, token: CST.CollectionItem, index: number): Entry {
  const item = parent.items[index];
  const value = isNode(item) ? item : undefined;
  const start = firstMark(token.start)?.offset ?? value?.range?.[0] ?? 0;
  const opened = parent.flow ? start : start + 1;
  return {
    parent,
    key: index,
    value,
    start,
    opened,
    end: value && !isAbsent(value) ? endOf(text, value) : opened,
  };
}
