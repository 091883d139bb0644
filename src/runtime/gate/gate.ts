import type { Check } from "../../ir/program.js";
import { treeKey, type Snapshot } from "../git/snapshot.js";
import type { Reply } from "../hosts/host.js";
import { count, cutMiddle, listSome } from "../report/excerpt.js";
import { composeFeedback, SIGNATURE } from "../report/feedback.js";
import type { Scene } from "../scene.js";
import { expireState, type Slot } from "../store.js";
import { examine, runsUnprompted, survey, type Examination } from "./examine.js";
import { promptKey, sortFindings, titlesOf, type Findings } from "./findings.js";
import { describeRuleChanges } from "./rules.js";
import { checkSync } from "./sync.js";
import { newTask, type Task } from "./task.js";

/** The main agent and each subagent stop at a gate of their own. */
export interface Gate {
  checks: Check[];
  slot: Slot<Task>;
  /** The baseline to use if the slot holds none. */
  assumedBaseline(): Snapshot;
  /** Given for the main agent only, whose gate also answers for the rules. Called when a task ends. */
  adoptRules?(): void;
}

/** Decides one stop: pass, block, or give up aloud. */
export async function decideStop(scene: Scene, gate: Gate): Promise<Reply> {
  const stored = gate.slot.read();
  const task = stored ?? newTask(gate.assumedBaseline());
  const notices = !stored && gate.slot.exists() ? [DAMAGED_STATE] : [];
  const letGo = (): Reply => ({ kind: "pass", notice: noticeOf(notices) });

  const tree = survey(scene, task.baseline);
  if (tree.changes.size === 0 && !gate.checks.some(runsUnprompted)) {
    gate.slot.write(newTask(tree.snapshot));
    scene.record("passed", "nothing changed");
    return letGo();
  }
  if (task.givenUp?.tree === treeKey(tree.snapshot)) {
    notices.push(`Still not passing, and unchanged since the gate gave up: ${task.givenUp.faults}.`);
    scene.record("deferred", `unchanged since giving up on ${task.givenUp.faults}`);
    return letGo();
  }

  const examination = await examine(scene, gate.checks, task, tree);
  const ruleChanges = gate.adoptRules && describeRuleChanges(scene.recorded?.program, scene.current);
  if (gate.adoptRules) {
    examination.results.push(
      ...checkSync(scene.repository.root, scene.compiled, [...examination.changes.keys()]),
    );
  }
  if (ruleChanges) notices.push(ruleChanges);
  const findings = sortFindings(scene, task, examination);
  const { faults, prompts, warnings } = findings;
  const record = (decision: "passed" | "blocked" | "gave-up", detail: string) =>
    scene.record(decision, [detail, ...notices].join(". "));
  if (faults.length + warnings.length > 0) expireState(scene.repository);

  if (faults.length + prompts.length === 0) {
    if (warnings.length > 0) notices.push(`Warnings: ${listSome(titlesOf(warnings))}.`);
    if (ruleChanges) gate.adoptRules?.();
    gate.slot.write(newTask(examination.snapshot));
    record(
      "passed",
      `${count(examination.changes.size, "changed file")}, ${count(examination.results.length, "check")}`,
    );
    if (warnings[0])
      notices.push(cutMiddle(`${warnings[0].section.head}\n${warnings[0].section.body}`.trim(), 1000));
    return letGo();
  }

  const failing = listSome(titlesOf(faults));
  if (faults.length > 0 && task.warned) {
    const givenUp = { tree: treeKey(examination.snapshot), faults: failing };
    gate.slot.write({ ...task, blocks: 0, warned: false, givenUp, passes: examination.passes });
    record("gave-up", `after ${count(task.blocks, "block")}, still failing: ${failing}`);
    if (ruleChanges) notices.push("The earlier rules apply until a pass or a new session.");
    notices.unshift(
      `Gave up after ${count(task.blocks, "block")}. The work is NOT verified. Still failing: ${failing}.`,
    );
    return letGo();
  }

  const text = blockMessage(scene, gate.slot, task, examination, findings, notices);
  record("blocked", faults.length > 0 ? `failing: ${failing}` : `prompts: ${listSome(titlesOf(prompts))}`);
  return { kind: "block", text, notice: noticeOf(notices) };
}

const DAMAGED_STATE = "The gate's state was damaged, so all uncommitted and unpushed work was checked.";

const noticeOf = (notices: string[]) =>
  notices.length > 0 ? `${SIGNATURE} ${notices.join(" ")}` : undefined;

/** Counts the block and words it. The count is our own: no host's `stop_hook_active` can be relied on. */
function blockMessage(
  { rules, host, repository }: Scene,
  slot: Slot<Task>,
  task: Task,
  { passes }: Examination,
  { faults, prompts, warnings }: Findings,
  notices: string[],
): string {
  const blocks = task.blocks + 1;
  const limit = Math.min(rules.maxAttempts || Infinity, host.blockCap ?? Infinity);
  const isLast = faults.length > 0 && blocks >= limit;
  const prompted = [...task.prompted, ...prompts.map(({ check }) => promptKey(check))];
  slot.write({ baseline: task.baseline, blocks, warned: isLast && rules.maxAttempts > 0, prompted, passes });

  const attempt = rules.maxAttempts > 0 ? ` (block ${Math.min(blocks, limit)} of ${limit})` : "";
  const opening =
    faults.length === 0
      ? ["Before you finish, act on each instruction below. Then finish again."]
      : [
          `You are not done${attempt}. Put right what is listed below, then finish again: the checks will run again.`,
          "Do not weaken the checks, and do not revert changes that are not yours.",
          isLast &&
            "This is the last block. If you cannot fix it, tell the user plainly what still fails and why.",
        ];
  const sections = [...faults, ...prompts, ...warnings].map(({ section }) => section);
  return composeFeedback(repository, [...opening, ...notices].filter(Boolean).join("\n"), sections);
}
