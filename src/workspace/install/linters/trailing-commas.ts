// Prettier writes trailing commas in a .jsonc file. They are taken off for an edit, and put back after it.
import { parseTree, type Node } from "jsonc-parser";
import { JAVASCRIPT_LANGUAGE } from "../../../runtime/checks/scan/languages/javascript.js";
import { maskSource } from "../../../runtime/checks/scan/source.js";
import { spansLines } from "../json-edit.js";
import { jsoncValue } from "../jsonc.js";

/** Where the last item of each object or list on several lines ends, last first. */
function lastItemEnds(text: string): number[] {
  const endsIn = (node: Node): number[] => {
    const { children = [] } = node;
    const last = node.type !== "property" && spansLines(text, node) ? children.at(-1) : undefined;
    return [...children.flatMap(endsIn), ...(last ? [last.offset + last.length] : [])];
  };
  const root = parseTree(text);
  return root ? endsIn(root).reverse() : [];
}

export const withTrailingCommas = (text: string): string =>
  lastItemEnds(text).reduce((edited, end) => `${edited.slice(0, end)},${edited.slice(end)}`, text);

/** JSON that `withTrailingCommas` turns back into `text`. If there is none, `text` itself. */
export function withoutTrailingCommas(text: string): string {
  const { code } = maskSource(text, JAVASCRIPT_LANGUAGE);
  const commas = new Set(Array.from(code.matchAll(/,(?=[ \t\r]*\n\s*[\]}])/g), ({ index }) => index));
  const bare = text.replace(/,/g, (comma, index: number) => (commas.has(index) ? "" : comma));
  return commas.size > 0 && jsoncValue(bare) !== undefined && withTrailingCommas(bare) === text ? bare : text;
}
