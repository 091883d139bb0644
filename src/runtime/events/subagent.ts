import type { Check } from "../../ir/program.js";
import { baselineOf } from "../gate/baseline.js";
import { survey } from "../gate/examine.js";
import { decideStop } from "../gate/gate.js";
import { pathsToReview, reviewKey } from "../gate/review.js";
import { newTask } from "../gate/task.js";
import { approves } from "../gate/verdict.js";
import { changesBetween } from "../git/snapshot.js";
import type { Reply, Subagent } from "../hosts/host.js";
import type { Handler, Scene } from "../scene.js";
import { appliesTo } from "../select.js";
import { giveContext, textSection } from "./context.js";
import { defer } from "./stop.js";

const reviewsBy = ({ rules }: Scene, { name }: Subagent): Check[] =>
  rules.checks.filter(({ action }) => action.kind === "review" && action.reviewer === name);

/** A subagent answers only for what changes after it starts. */
export const onSubagentStart: Handler<"subagent_start"> = (_request, scene) => {
  const { subagent, session, rules, host } = scene;
  if (!subagent) return { kind: "pass" };
  const { snapshot, changes } = survey(scene, baselineOf(scene));
  const slot = session.subagentTask(subagent.id);
  if (host.hidesSubagents) session.running.write(subagent);
  slot.write(newTask(snapshot));

  const toReview = new Set(reviewsBy(scene, subagent).flatMap((check) => pathsToReview(check, changes)));
  const checks = rules.checks.filter(
    (check) => check.on === "session_start" && check.subagent === subagent.name,
  );
  const listing = textSection(
    "Changed files to review",
    [...toReview].join("\n"),
    "the output of git status",
  );
  return giveContext(scene, checks, toReview.size > 0 ? [listing] : []);
};

export const onSubagentDone: Handler<"subagent_done"> = ({ answer, pause }, scene) => {
  const subagent = scene.subagent ?? { id: "unknown", name: "" };
  if (reviewsBy(scene, subagent).length > 0) {
    return answer === undefined ? { kind: "pass" } : takeVerdict(scene, subagent, answer);
  }
  const checks = scene.rules.checks.filter(
    (check) => check.on === "subagent_done" && appliesTo(check, subagent.name),
  );
  if (checks.length === 0) return { kind: "pass" };
  if (pause !== undefined) return defer(scene, pause);
  return decideStop(scene, {
    checks,
    slot: scene.session.subagentTask(subagent.id),
    assumedBaseline: () => baselineOf(scene),
  });
};

export const onSubagentReturn: Handler<"subagent_return"> = ({ answer }, scene) => {
  scene.session.running.remove();
  return scene.subagent ? takeVerdict(scene, scene.subagent, answer) : { kind: "pass" };
};

/** The verdict is on the tree that the reviewer started with, so an edit made while it read voids it. */
function takeVerdict(scene: Scene, subagent: Subagent, answer: string): Reply {
  const { session, repository } = scene;
  const [review] = reviewsBy(scene, subagent);
  if (!review) return { kind: "pass" };

  const baseline = baselineOf(scene);
  const slot = session.subagentTask(subagent.id);
  const seen = slot.read()?.baseline ?? survey(scene, baseline).snapshot;
  const approved = approves(answer);
  session
    .review(subagent.name)
    .write({ approved, changes: reviewKey(review, changesBetween(repository.root, baseline, seen)) });
  slot.remove();
  scene.record(approved ? "approved" : "rejected", `review ${review.id}`);
  return { kind: "pass" };
}
