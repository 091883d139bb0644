import type { CheckSyntax } from "../frontend/older-spellings.js";
import type { Reporter } from "../frontend/reporter.js";
import type { Scalar } from "../frontend/syntax.js";
import { asYaml, quote } from "../frontend/wording.js";
import { actionsOf } from "./actions.js";
import type { Index } from "./ids.js";
import { filled } from "./values.js";

/** How many checks of a cycle a message names. */
const LONGEST_SHOWN = 8;

/** Checks that each `needs` names a command, and that there is an order to run them in. */
export function checkNeeds(
  checks: CheckSyntax[],
  { byId, complete }: Index<CheckSyntax>,
  reporter: Reporter,
): void {
  for (const need of checks.flatMap(needsOf)) {
    if (filled(need, reporter) === undefined) continue;
    const target = byId.get(need.value);
    if (target) {
      const [action] = actionsOf(target);
      if (!action || action === "cmd") continue;
      reporter
        .report("need-not-command", need, need.value, action)
        .note("It is declared here.", target.fields.id ?? target);
    } else if (complete) {
      const guess = reporter.guess(need.value, byId.keys());
      reporter.report("unknown-need", need, need.value, guess).fix(guess && asYaml(guess));
    }
  }
  reportCycles(byId, reporter);
}

const needsOf = ({ fields }: CheckSyntax): Scalar[] => fields.needs?.items ?? [];

/** A depth-first search with a stack of its own, since a chain of needs may be thousands long. */
function reportCycles(byId: Map<string, CheckSyntax>, reporter: Reporter): void {
  const seen = new Set<string>();
  const depthOf = new Map<string, number>();
  const trail: { id: string; pending: Iterator<Scalar, undefined> }[] = [];

  function enter(id: string): void {
    const check = byId.get(id);
    if (!check || seen.has(id)) return;
    seen.add(id);
    depthOf.set(id, trail.length);
    trail.push({ id, pending: needsOf(check).values() });
  }

  for (const start of byId.keys()) {
    enter(start);
    for (let step; (step = trail.at(-1));) {
      const need = step.pending.next().value;
      const depth = need && depthOf.get(need.value);
      if (!need) {
        depthOf.delete(step.id);
        trail.pop();
      } else if (depth === undefined) {
        enter(need.value);
      } else {
        const shown = trail.slice(depth, depth + LONGEST_SHOWN).map(({ id }) => quote(id));
        const hidden = trail.length - depth - shown.length;
        if (hidden > 0) shown.push(`${hidden} more`);
        reporter.report("needs-cycle", need, [...shown, quote(need.value)].join(" → "));
      }
    }
  }
}
