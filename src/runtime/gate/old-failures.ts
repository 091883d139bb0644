import { BASELINE_PATH } from "../../ir/paths.js";
import { readText } from "../../platform/files.js";
import { gitAnswer } from "../../platform/git/git.js";
import type { Repository } from "../../platform/git/repository.js";
import { count } from "../../platform/text.js";
import { compareWithBaseline, describeBaselineGrowth } from "../checks/failures/forgive.js";
import { newRecorder } from "../checks/failures/recorder.js";
import { cutMiddle } from "../report/excerpt.js";
import { titleOf } from "../report/feedback.js";
import type { Comparison, Result } from "../report/result.js";
import type { OldFailuresPart } from "./context.js";
import { RECORDED_SUFFIX } from "./rules.js";

const readRecorded = ({ root }: Repository) => readText(`${root}/${BASELINE_PATH}`);

/** Old failures as the gate uses them. The file is part of the rules, so the agent's own changes to it do not apply. */
export const oldFailuresPart: OldFailuresPart = {
  newRecorder,

  remember: ({ repository, session }) => session.oldFailures.write({ text: readRecorded(repository) }),

  refuseEdit(context, names) {
    if (!names.some((name) => name.toLowerCase() === BASELINE_PATH)) return undefined;
    context.record("denied", `edit of ${BASELINE_PATH}`);
    return `Only the user records old failures in ${BASELINE_PATH}. Fix the failure, or tell the user.`;
  },

  applicable(repository, session, work) {
    const present = readRecorded(repository);
    if (!session || !work) return present;
    const remembered = session.oldFailures.read();
    const ask = (...args: string[]) => gitAnswer(repository.root, args);
    // If git ignores the file, a change to it is not among the agent's changes.
    const hasChanged =
      work.changes.includes(BASELINE_PATH) ||
      (present !== remembered?.text && ask("check-ignore", BASELINE_PATH) !== undefined);
    if (!hasChanged) return present;
    const commit = work.arrivedIn.get(BASELINE_PATH) ?? (remembered ? undefined : work.baseline.head);
    return commit ? ask("cat-file", "blob", `${commit}:${BASELINE_PATH}`) : remembered?.text;
  },

  reconsider: (text) => (result, run) => {
    // A check that was edited during the task also runs in its earlier form, under a longer id.
    const check = { ...result.check, id: result.check.id.replace(RECORDED_SUFFIX, "") };
    return withComparison(result, compareWithBaseline(check, run, text));
  },

  notices(repository, text, results) {
    const remaining = results.flatMap((result) => {
      const { old = 0, fixed = 0 } =
        ("comparison" in result && result.status !== "failed" && result.comparison) || {};
      const parts = [
        old > 0 && `${count(old, "old failure")} ${old === 1 ? "remains" : "remain"}`,
        fixed > 0 && `${fixed} fixed, which \`holdpoint baseline\` drops from ${BASELINE_PATH}`,
      ].filter(Boolean);
      return parts.length > 0 ? `${titleOf(result.check)}: ${parts.join("; ")}.` : [];
    });
    return [...remaining, describeBaselineGrowth(text, readRecorded(repository)) ?? []].flat();
  },
};

const NEW_FAILURES_SHOWN = 20;

/** A forgiven run is a pass. Any other failure names what is new before the tool's own output, which has it all. */
export function withComparison(result: Result, comparison: Comparison): Result {
  if (result.status === "passed") return { ...result, comparison };
  if (result.status !== "failed") return result;
  const { check, output, milliseconds } = result;
  if (comparison.forgiven) return { check, status: "passed", output, milliseconds, comparison };

  const { fresh, old, problem } = comparison;
  const lines = [
    problem && `Nothing was forgiven: ${problem}.`,
    fresh.length > 0 && `${count(fresh.length, "new failure")}:`,
    cutMiddle(
      fresh
        .slice(0, NEW_FAILURES_SHOWN)
        .map((failure) => `- ${failure}`)
        .join("\n"),
      3000,
    ),
    fresh.length > NEW_FAILURES_SHOWN && `- and ${fresh.length - NEW_FAILURES_SHOWN} more`,
    !problem && old > 0 && `The output also has ${count(old, "old failure")}, which you need not fix.`,
  ];
  return { ...result, comparison, summary: lines.filter(Boolean).join("\n") };
}
