import type { Reporter } from "../frontend/reporter.js";
import type { List, Scalar } from "../frontend/syntax.js";
import { filled } from "./values.js";

export interface Index<Item> {
  byId: Map<string, Item>;
  /** False if an id could not be read. A name that is not found may then be that one, and is not reported. */
  complete: boolean;
}

export function indexById<Item extends { fields: { id?: Scalar } }>(
  kind: "check" | "condition",
  list: Pick<List<Item>, "items" | "complete">,
  reporter: Reporter,
): Index<Item> {
  const byId = new Map<string, Item>();
  let { complete } = list;
  for (const item of list.items) {
    const { id } = item.fields;
    const first = id && byId.get(id.value)?.fields.id;
    if (!id || filled(id, reporter) === undefined) complete = false;
    else if (first) reporter.report("duplicate-id", id, kind, id.value).note("The first is here.", first);
    else byId.set(id.value, item);
  }
  return { byId, complete };
}
