import { isCollection, isScalar } from "yaml";
import type { Splice } from "./lines.js";
import { replace } from "./splices.js";
import { entriesOf, isBlockScalar, type Tree } from "./tree.js";

/**
 * A block scalar swallows a deeper comment that comes to follow it, and `|+` the blank lines too.
 * Quoting one between `from` and `to` keeps its value whatever its new neighbours are.
 */
export function quoteBlockScalars(
  tree: Tree,
  from: number,
  to: number,
  node: unknown = tree.document.contents,
): Splice[] {
  if (!isCollection(node)) return [];
  return entriesOf(tree.text, node)
    .filter(({ start, end }) => end >= from && start <= to)
    .flatMap((entry) => {
      if (!isScalar(entry.value)) return quoteBlockScalars(tree, from, to, entry.value ?? null);
      return isBlockScalar(entry.value) ? replace(tree.text, entry, entry.value.value, "safe") : [];
    });
}
