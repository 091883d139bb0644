import type { Check } from "../../ir/program.js";
import { changesBetween, treeKey, type Snapshot } from "../../platform/git/snapshot.js";
import { trackRuns } from "../checks/tracker.js";
import type { Reply } from "../protocol.js";
import { listSome } from "../report/excerpt.js";
import { hasBlockingFailure, type Failure } from "../report/result.js";
import { expireState, type StateFile } from "../state/store.js";
import { newTask, type Task } from "../state/task.js";
import type { HookContext } from "./context.js";
import { stillGivenUp } from "./given-up.js";
import { blockLimit, blockStop, giveUp, letGo, passStop, remind, type Stop } from "./outcomes.js";
import { sortProblems } from "./problems.js";
import { MOST_ROUNDS, runsUnprompted, runUntilSettled } from "./settle.js";
import { SYNC_CHECK } from "./sync.js";
import { workSince } from "./work.js";

/** The main agent and each subagent stop at a gate of their own. */
export interface Gate {
  checks: Check[];
  file: StateFile<Task>;
  /** The baseline to use if the file holds none. */
  assumedBaseline(): Snapshot;
  /** Starts the next task after a pass. `isSettled` is false if some of the work carries over to it. */
  startTask(baseline: Snapshot, isSettled: boolean): void;
  /** The main agent also answers for what became of the rules. */
  audit?(changes: string[]): { failures: Failure[]; notices: string[] };
}

const DAMAGED_STATE = "The gate's state was damaged, so all uncommitted and unpushed work was checked.";

/** Decides one stop: pass, block, or give up and tell the human. */
export async function decideStop(context: HookContext, notices: string[], gate: Gate): Promise<Reply> {
  const { repository, rules, session, parts } = context;
  const stored = gate.file.read();
  const task = stored ?? newTask(gate.assumedBaseline());
  if (!stored && gate.file.exists()) notices.push(DAMAGED_STATE);

  const first = workSince(repository, task.baseline);
  if (first.changes.length + first.merged.length === 0 && !gate.checks.some(runsUnprompted)) {
    gate.startTask(first.snapshot, true);
    const detail = first.arrivedIn.size > 0 ? "nothing changed but what was pulled" : "nothing changed";
    return letGo({ context, notices }, "passed", detail);
  }

  const oldFailures = parts.oldFailures?.applicable(repository, session, first);
  const tracker = trackRuns({ ...first, repository, program: rules, oldFailures });
  const givenUp = stillGivenUp(repository, task, [...gate.checks, SYNC_CHECK], tracker);
  if (task.givenUp?.tree === treeKey(first.snapshot) && givenUp.length === (task.givenUp.ids?.length ?? 0))
    return remind({ context, notices }, task.givenUp.faults);

  // The last block must show the agent every failure, so from then on everything runs.
  const failFast = rules.failFast === true && task.blocks + 1 < blockLimit(context);
  const plan = { checks: gate.checks, givenUp: givenUp.map(({ id }) => id), failFast, oldFailures };
  const { results, work, checked } = await runUntilSettled(context, plan, tracker, first);
  const isSettled = work === checked || hasBlockingFailure(results);
  if (!isSettled) notices.push(unsettledNotice(repository.root, checked.snapshot, work.snapshot));

  const audit = gate.audit?.(work.changes);
  if (audit && !givenUp.includes(SYNC_CHECK)) results.push(...audit.failures);
  notices.push(...(audit?.notices ?? []));

  const problems = sortProblems(context, task, results, work.changes, tracker.lastRuns);
  const { faults, prompts, warnings } = problems;
  const remarks = [
    ...(parts.scan?.notices(results) ?? []),
    ...(parts.oldFailures?.notices(repository, oldFailures, results) ?? []),
  ];
  const stop: Stop = {
    context,
    file: gate.file,
    task,
    work,
    results,
    givenUp,
    notices,
    remarks,
    ...problems,
  };
  if (faults.length + warnings.length > 0) expireState(repository);

  if (faults.length > 0 && task.warned && !hasMoreToShow(stop)) return giveUp(stop);
  if (faults.length + prompts.length > 0) return blockStop(stop);
  if (givenUp.length > 0) return giveUp(stop);
  gate.startTask(checked.snapshot, isSettled);
  return passStop(stop);
}

/** The gate does not give up on a failure that the agent has not seen, as long as a further block would be honoured. */
function hasMoreToShow({ context, task: { shown, blocks }, faults }: Stop): boolean {
  const isUnseen = faults.some(({ check }) => shown !== undefined && !shown.includes(check.id));
  return isUnseen && blocks < (context.protocol.blockCap ?? Infinity);
}

function unsettledNotice(root: string, checked: Snapshot, last: Snapshot): string {
  const files = listSome(changesBetween(root, checked, last), 5) || "git's state";
  return `The tree did not settle: after ${MOST_ROUNDS} rounds of checks, ${files} still changed. The last change is not verified, and the next stop checks it.`;
}
