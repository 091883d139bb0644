/** What drawing or cutting a wire in the graph does to the document. */
import type { Edit } from "../../../workspace/yaml-edit/data.js";
import type { Branch, Item } from "./branches.js";
import { setNeeds, setRoute } from "./edits.js";
import { defaultEvent } from "./language.js";
import { isEmptyFilter, type CheckEntry, type Route } from "./outline.js";

export type Rewiring =
  /** `drafts` are routes to keep on the canvas, though no check may take them. */
  { edits: Edit[]; drafts: Route[] } | { refusal: string };

export const STAGES = ["trigger", "filter", "condition", "check"] as const;

export function connect(source: Item, target: Item): Rewiring {
  if (source.kind === "check" && target.kind === "check") return addNeed(source.check, target.check);
  if (source.kind === "check" || STAGES.indexOf(source.kind) >= STAGES.indexOf(target.kind))
    return { refusal: "Wires run from a trigger to a filter, then a condition, then a check." };
  const { on, filter, condition } = source.route;
  if (filter && isEmptyFilter(filter)) return { refusal: "Give the filter a scope or a glob first." };
  // What the source's route does not speak of stays: a new filter must not cost a check its condition.
  return reroute(target, (route) => ({
    on: on ?? route.on,
    filter: filter ?? route.filter,
    condition: condition ?? route.condition,
  }));
}

export function disconnect(source: Item, target: Item): Rewiring {
  if (source.kind === "check") {
    if (target.kind !== "check") return { edits: [], drafts: [] };
    const needs = target.check.needs.filter((id) => id !== source.check.id);
    return { edits: setNeeds(target.check, needs), drafts: [] };
  }
  const { edits, drafts } = reroute(target, without(source));
  if (edits.length + drafts.length > 0) return { edits, drafts: [...drafts, source.route] };
  return { refusal: "A check always has a trigger. Connect it to another one instead." };
}

/** Takes a branch out of every route through it. The checks stay. */
export const dissolve = (branch: Branch): Edit[] => reroute(branch, without(branch)).edits;

function without({ kind }: Branch): (route: Route, check?: CheckEntry) => Route {
  return (route, check) =>
    kind === "trigger"
      ? { ...route, on: check && defaultEvent(check.action) }
      : { ...route, [kind]: undefined };
}

function reroute(item: Item, move: (route: Route, check?: CheckEntry) => Route) {
  if (item.kind !== "check" && item.checks.length === 0) return { edits: [], drafts: [move(item.route)] };
  const checks = item.kind === "check" ? [item.check] : item.checks;
  return { edits: checks.flatMap((check) => setRoute(check, move(check.route, check))), drafts: [] };
}

function addNeed(first: CheckEntry, then: CheckEntry): Rewiring {
  if (first === then) return { refusal: "A check cannot need itself." };
  return { edits: setNeeds(then, [...new Set([...then.needs, first.id])]), drafts: [] };
}
