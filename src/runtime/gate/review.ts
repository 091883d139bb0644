import type { Check, ReviewAction } from "../../ir/program.js";
import { digest } from "../digest.js";
import type { Content } from "../git/content.js";
import { listSome } from "../report/excerpt.js";
import { instructionSection } from "../report/feedback.js";
import type { Section } from "../report/sections.js";
import type { Scene } from "../scene.js";
import { matchingPaths } from "../select.js";

export const pathsToReview = (check: Check, changes: Map<string, Content>): string[] =>
  matchingPaths(check, [...changes.keys()]);

/** An approval holds while this stays the same. */
export const reviewKey = (check: Check, changes: Map<string, Content>): string =>
  digest(pathsToReview(check, changes).map((path) => [path, changes.get(path)]));

/** What the agent must do to get a review approved, or undefined once it is. */
export function reviewRequest(
  { session }: Scene,
  check: Check,
  { reviewer, brief }: ReviewAction,
  changes: Map<string, Content>,
): Section | undefined {
  const review = session.review(reviewer).read();
  const isCurrent = review?.changes === reviewKey(check, changes);
  if (isCurrent && review?.approved === true) return undefined;

  const history = isCurrent
    ? "It did not approve these changes. Deal with its findings first."
    : "Its earlier verdict was on other content.";
  const lines = [
    `Run the subagent "${reviewer}" after your last edit, and wait for it. Only its own approval counts.`,
    review && history,
    `Files: ${listSome(pathsToReview(check, changes), 20)}`,
    `Its brief: ${brief}`,
  ];
  return instructionSection(check, lines.filter(Boolean).join("\n"), "REVIEW NEEDED");
}
