/**
 * The config as a forest: trigger, filter, condition, check. A filter or a condition appears once on each route
 * that uses it. Shared nodes would cross their wires, and leave it unclear which filter leads to which check.
 */
import { DEFAULT_EVENT, EVENTS } from "./language.js";
import type { CheckEntry, Outline, Route } from "./outline.js";

export type BranchKind = "trigger" | "filter" | "condition";

export interface Branch {
  kind: BranchKind;
  id: string;
  route: Route;
  children: Item[];
  /** Every check below this branch. */
  checks: CheckEntry[];
}

export interface Leaf {
  kind: "check";
  id: string;
  check: CheckEntry;
}

export type Item = Branch | Leaf;

export const routeId = ({ on, filter, condition }: Route): string =>
  encodeURIComponent(JSON.stringify([on, filter && [filter.when, filter.files], condition]));

export const leafId = ({ path }: Pick<CheckEntry, "path">): string => path.join("-");

export const kindOf = ({ filter, condition }: Route): BranchKind =>
  condition !== undefined ? "condition" : filter ? "filter" : "trigger";

/** The routes of the branches that lead to `route`, itself last. */
function stagesOf({ on, filter, condition }: Route): Route[] {
  return [
    ...(on === undefined ? [] : [{ on }]),
    ...(filter ? [{ on, filter }] : []),
    ...(condition === undefined ? [] : [{ on, filter, condition }]),
  ];
}

export const passesThrough = (route: Route, stage: Route): boolean =>
  stagesOf(route).some((each) => routeId(each) === routeId(stage));

export const checksOn = ({ checks }: Outline, stage: Route): CheckEntry[] =>
  checks.filter(({ route }) => passesThrough(route, stage));

/** `spare` are routes that no check takes yet. Those with no trigger come last. */
export function forestOf(checks: CheckEntry[], spare: Route[]): Branch[] {
  const roots: Branch[] = [];
  const branches = new Map<string, Branch>();
  const grow = (route: Route, check?: CheckEntry) => {
    let siblings: Item[] = roots;
    for (const stage of stagesOf(route)) {
      const id = routeId(stage);
      const branch = branches.get(id) ?? { kind: kindOf(stage), id, route: stage, children: [], checks: [] };
      if (!branches.has(id)) siblings.push(branch);
      branches.set(id, branch);
      if (check) branch.checks.push(check);
      siblings = branch.children;
    }
    if (check) siblings.push({ kind: "check", id: leafId(check), check });
  };
  for (const check of checks) grow(check.route, check);
  for (const route of spare) grow(route);
  const rank = ({ route }: Branch) => EVENTS.indexOf(route.on ?? "") + 1 || EVENTS.length + 1;
  return roots.sort((a, b) => rank(a) - rank(b));
}

/** What the graph shows besides the checks' own routes: the drafts, and whatever is declared but not used. */
export function spareRoutes({ checks, conditions, patterns }: Outline, drafts: Route[]): Route[] {
  const live = drafts.filter(
    ({ condition }) => condition === undefined || conditions.some(({ id }) => id === condition),
  );
  const routes = [...checks.map(({ route }) => route), ...live];
  const usedNames = new Set(routes.flatMap(({ filter }) => filter?.when ?? []));
  const usedConditions = new Set(routes.map(({ condition }) => condition));
  return [
    { on: DEFAULT_EVENT },
    ...live,
    ...Object.keys(patterns).flatMap((name) =>
      usedNames.has(name) ? [] : { filter: { when: [name], files: [] } },
    ),
    ...conditions.flatMap(({ id }) => (usedConditions.has(id) ? [] : { condition: id })),
  ];
}
