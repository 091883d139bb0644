import type { Check, Program } from "../../ir/program.js";
import { unpushedBase } from "../../platform/git/file-sets.js";
import type { Repository } from "../../platform/git/repository.js";
import { snapshotOfCommit, takeSnapshot } from "../../platform/git/snapshot.js";
import { Refusal } from "../../platform/refusal.js";
import { chooseShell } from "../../platform/processes/git-sh.js";
import { conditionTester } from "../checks/conditions.js";
import type { CommandRun } from "../checks/failures/read-run.js";
import { fillInFiles } from "../checks/file-lists.js";
import { heldByNeeds } from "../checks/needs.js";
import { runChecks } from "../checks/run.js";
import { limitTo } from "../checks/scheduling.js";
import { isTriggered, stopChecks } from "../checks/select.js";
import { trackRuns } from "../checks/tracker.js";
import { describeResult, printSummary } from "../report/terminal.js";
import { hasBlockingFailure, type Comparison, type Result, type RunEvent } from "../report/result.js";
import { expireState } from "../state/store.js";
import type { Parts, Protocols } from "./context.js";
import { oldFailuresPart, withComparison } from "./old-failures.js";
import type { Compiled } from "./rules.js";
import { scanPart } from "./scan.js";
import { checkSync } from "./sync.js";
import { workSince } from "./work.js";

export interface ByHandOptions {
  repository: Repository;
  program: Program;
  files: string[];
  /** Shows the run as it goes. */
  print?(event: RunEvent): void;
  /** The commit that a scan compares with. By default, the newest one that has been pushed, or else HEAD. */
  base?: string | null;
  /** Takes the place of the comparison with the recorded failures, in order to record them. No pass is then kept. */
  compare?(check: Check, run: CommandRun): Comparison;
}

/** For the `holdpoint` command, which has every part. A runner links only those that its program uses. */
export function runByHand(selected: Check[], options: ByHandOptions): Promise<Result[]> {
  const { compare } = options;
  const oldFailures = { ...oldFailuresPart };
  if (compare)
    oldFailures.reconsider = () => (result, run) => withComparison(result, compare(result.check, run));
  return runWithParts(
    {
      needs: heldByNeeds,
      conditions: conditionTester,
      parallel: limitTo,
      fileLists: fillInFiles,
      shellChoice: chooseShell,
      scan: scanPart,
      oldFailures,
    },
    selected,
    options,
  );
}

/** Runs checks outside any hook. Nothing is reused, but what passes counts at the next stop on the same content. */
async function runWithParts(parts: Parts, selected: Check[], options: ByHandOptions): Promise<Result[]> {
  const { repository, program, files, base, print } = options;
  const oldFailures = parts.oldFailures?.applicable(repository);
  const snapshot = takeSnapshot(repository);
  const tracker = trackRuns({ repository, program, snapshot, changes: files, oldFailures });
  const baseline = () => snapshotOfCommit(base === undefined ? unpushedBase(repository.root) : base);

  const results = await runChecks(selected, {
    repository,
    program,
    parts,
    files,
    exclusive: true,
    scan: (check) => parts.scan?.run(check, repository, program, workSince(repository, baseline())),
    reconsider: parts.oldFailures?.reconsider(oldFailures),
    onEvent(event) {
      tracker.onEvent(event);
      print?.(event);
    },
    onWait: () => console.error("Waiting for another run in this working tree to end…"),
  });
  if (!options.compare) tracker.save();
  expireState(repository);
  return results;
}

/** What the runner does when it is given no arguments: `holdpoint check --changed`. Resolves to the exit code. */
export async function checkChanges(
  { compiled, protocols, parts }: { compiled: Compiled; protocols: Protocols; parts: Parts },
  repository: Repository | undefined,
): Promise<number> {
  if (!repository) throw new Refusal("the runner is not inside a git repository. Run `git init` first.");
  const { program } = compiled;
  const files = workSince(repository, snapshotOfCommit(unpushedBase(repository.root))).changes;
  const selected = stopChecks(program).filter((check) => isTriggered(check, files));
  const print = (event: RunEvent) =>
    event.type === "finished" &&
    process.stdout.write(parts.scan?.describe(event.result) ?? describeResult(event.result));
  const results = await runWithParts(parts, selected, { repository, program, files, print });
  for (const result of checkSync(repository.root, compiled, protocols, files)) {
    print({ type: "finished", result });
    results.push(result);
  }
  parts.prompts?.print(results);
  printSummary(results);
  return hasBlockingFailure(results) ? 1 : 0;
}
