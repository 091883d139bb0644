import type { Check } from "../../ir/program.js";
import { failuresIn, isBlocking, type Result } from "../commands/result.js";
import { digest } from "../digest.js";
import type { Content } from "../git/content.js";
import { changesBetween, hasRewrites, takeSnapshot, treeKey, type Snapshot } from "../git/snapshot.js";
import type { Scene } from "../scene.js";
import { filtersPaths, isTriggered } from "../select.js";
import type { Passes, Task } from "./task.js";

/** A tree and how it differs from the task's baseline. */
export interface Survey {
  snapshot: Snapshot;
  changes: Map<string, Content>;
}

export interface Examination extends Survey {
  results: Result[];
  passes: Passes | undefined;
}

export function survey({ repository }: Scene, baseline: Snapshot, earlier = baseline): Survey {
  const snapshot = takeSnapshot(repository, earlier);
  return { snapshot, changes: changesBetween(repository.root, baseline, snapshot) };
}

/** A subagent's own completion check may be about what it failed to write, so it needs no change. */
export const runsUnprompted = (check: Check): boolean => check.subagent !== undefined && !filtersPaths(check);

/** After commands as quick as this, only the dirty files are looked at again: a second listing would double the wait. */
const QUICK_RUN_MS = 80;

/**
 * Runs the checks that the changes trigger. A pass speaks only of the tree that it ran on, so if files were
 * written meanwhile, the checks that match those run again. Only once: some commands write every time.
 */
export async function examine(
  scene: Scene,
  checks: Check[],
  task: Task,
  first: Survey,
): Promise<Examination> {
  const { root } = scene.repository;

  async function round(tree: Survey, triggers: string[]): Promise<[Examination, rewritten: string[]]> {
    const key = digest([treeKey(tree.snapshot), tree.snapshot.staged]);
    const passes = new Set(task.passes?.tree === key ? task.passes.keys : []);
    const selected = checks.filter((check) => runsUnprompted(check) || isTriggered(check, triggers));
    const started = Date.now();
    const results = await scene.run(selected, { files: [...tree.changes.keys()], passes, exclusive: true });

    const mayHaveWritten =
      Date.now() - started > QUICK_RUN_MS ||
      failuresIn(results).length > 0 ||
      hasRewrites(root, tree.snapshot);
    const after = mayHaveWritten ? survey(scene, task.baseline, tree.snapshot) : tree;
    const rewritten = mayHaveWritten ? [...changesBetween(root, tree.snapshot, after.snapshot).keys()] : [];
    return [
      { ...after, results, passes: rewritten.length > 0 ? undefined : { tree: key, keys: [...passes] } },
      rewritten,
    ];
  }

  const [examination, rewritten] = await round(first, [...first.changes.keys()]);
  if (rewritten.length === 0 || failuresIn(examination.results).some(isBlocking)) return examination;

  const [second] = await round(examination, rewritten);
  const latest = new Map([...examination.results, ...second.results].map((result) => [result.check, result]));
  return { ...second, results: [...latest.values()] };
}
