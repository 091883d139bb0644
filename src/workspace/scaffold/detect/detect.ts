// The detector: sources of evidence suggest commands, the judge keeps the safe checks, and one step merges them.
import { posix } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { SCAN_KINDS } from "../../../frontend/vocabulary.js";
import type { Check, Condition } from "../../../ir/program.js";
import { oneLine } from "../../../platform/text.js";
import type { DraftCheck } from "../templates/draft.js";
import { entryName, toolsIn } from "./commands/effects.js";
import { isCovered } from "./commands/overlap.js";
import { lackedBy } from "./commands/prerequisites.js";
import { namesIn } from "./commands/roles.js";
import { programOf, type Role } from "./commands/tools.js";
import { isCandidate, type PassedOver, type Purpose } from "./evidence/candidate.js";
import { gatherEvidence } from "./evidence/index.js";
import { findPrompts } from "./evidence/prompts.js";
import { filterOf } from "./filters.js";
import { withoutNeedlessGuesses } from "./guesses.js";
import { hintFor } from "./hints.js";
import { judge, type Accepted } from "./judge.js";
import { merge, nearRepeats } from "./merge.js";
import { claimId, slug } from "./names.js";
import { listOmissions } from "./omissions.js";
import { predecessorsIn, quickestFirst } from "./order.js";
import { hasCi } from "./project/projects.js";
import type { Tree } from "./project/tree.js";
import { recognise } from "./recognise.js";

export interface Proposal {
  check: DraftCheck;
  /** What in the repository calls for it. */
  evidence: string;
  /** What its condition waits for, if it has one. */
  until?: string;
  /** The command that installs the project's dependencies, if they seem to be absent. */
  install?: string;
  /** The id that it would have, had an existing check not taken it. */
  namesake?: string;
}

export interface Detection {
  proposals: Proposal[];
  passedOver: PassedOver[];
  /** The workflows and manifests that do not parse, each with its fault. */
  damaged: PassedOver[];
}

/** What a checks.yaml already has, and the ids of the proposals that its author has turned down. */
export interface Existing {
  checks: Check[];
  conditions: Condition[];
  declined: string[];
}

/** Seconds. Generous, because a cold cache is slow and a timeout only has to catch a hang. */
const TIMEOUTS: Record<Role, number> = {
  format: 120,
  lint: 300,
  types: 300,
  other: 300,
  test: 600,
  build: 600,
};

/** The checks that the repository calls for and does not have yet. It reads files and runs nothing but git. */
export function detect(
  tree: Tree,
  existing: Existing = { checks: [], conditions: [], declined: [] },
): Detection {
  const evidence = gatherEvidence(tree);
  const judgement = judge(evidence.filter(isCandidate));
  const { accepted, passedOver } = judgement;
  const unread = evidence.filter((each): each is PassedOver => !isCandidate(each));
  const work = recognise(existing.checks, tree);

  // Ids are given out before any command is dropped, so that the id which a user declined keeps its meaning.
  const ownIds = new Set<string>();
  const takenIds = new Set(existing.checks.map(({ id }) => id));
  const merged = merge(
    withoutNeedlessGuesses({
      ...judgement,
      exists: hasCi(tree),
      isWhollyRead: ![...unread, ...passedOver].some(({ mayCheck }) => mayCheck),
    }),
  );
  const named = new Map<Accepted, Name & { namesake?: string }>();
  for (const command of merged) {
    const { id: usual, label } = nameOf(command, accepted);
    const own = claimId(usual, ownIds);
    if (work.runs(command.effects, own)) continue;
    const id = claimId(own, takenIds);
    if (!existing.declined.includes(id))
      named.set(command, { id, label, namesake: id === own ? undefined : own });
  }

  const predecessors = predecessorsIn(merged, accepted);
  const share = conditionSharer(existing.conditions);
  const commands = quickestFirst(merged).flatMap((command): Proposal[] => {
    const { namesake, ...name } = named.get(command) ?? {};
    if (!("id" in name)) return [];
    const { folder, env, cmd, role } = command;
    const { prerequisite: lacked, install } = lackedBy(command.effects);
    const prerequisite = command.prerequisite ?? lacked;
    const needs = (predecessors.get(command) ?? []).flatMap((other) => named.get(other)?.id ?? []);
    const check = {
      ...name,
      ...filterOf(command),
      condition: prerequisite && share(prerequisite.condition),
      needs: needs.length > 0 ? needs : undefined,
      cwd: folder.path === "." ? undefined : folder.path,
      env,
      cmd,
      timeout: TIMEOUTS[role],
      hint: hintFor(command, install),
    };
    return [
      {
        ...explained(check, command.evidence),
        until: prerequisite && oneLine(prerequisite.until),
        install,
        namesake,
      },
    ];
  });
  const prompts = findPrompts(tree)
    .filter(({ topic }) => !work.asksAbout(topic))
    .map(({ id, label, when, prompt, evidence }) =>
      explained({ id: claimId(id, takenIds), label, when, prompt }, evidence),
    )
    .filter(({ check }) => !existing.declined.includes(check.id));

  return {
    proposals: [...commands, ...prompts],
    passedOver: listOmissions([...passedOver, ...nearRepeats(accepted, merged), ...unread], merged),
    damaged: [...tree.damaged].map(([what, reason]) => ({ what: oneLine(what), reason: oneLine(reason) })),
  };
}

const explained = (check: DraftCheck, evidence: string): Proposal => ({
  check: { ...check, comment: `Because ${oneLine(evidence)}.` },
  evidence: oneLine(evidence),
});

/** Every repository calls for the scan, so it is no part of a detection. */
export const scanProposal = (takenIds: string[]): Proposal =>
  explained(
    { id: claimId("integrity", new Set(takenIds)), label: "Nothing weakened", scan: [...SCAN_KINDS] },
    "the cheapest way past a check is to delete a test, silence a warning or loosen a setting",
  );

type Name = Pick<Purpose, "id" | "label">;

/** A CI step takes the name of the script or the rule that it displaces, so ids do not depend on the evidence. */
function nameOf(command: Accepted, all: Accepted[]): Name {
  const { folder, effects } = command;
  const entry = entryName(effects);
  const isTwin = (other: Accepted) =>
    other.folder === folder &&
    entryName(other.effects) === entry &&
    isCovered(other.effects, effects) &&
    isCovered(effects, other.effects);
  const ownName = entry && !/^(default|all)$/.test(entry) ? programOf([entry]) : undefined;
  const label = (ownName ?? toolsIn(effects).at(-1)?.name ?? namesIn(effects)[0] ?? command.role).replace(
    /\.(sh|py|php|rb|[cm]?[jt]s)$/,
    "",
  );
  const name = command.purpose ??
    all.find((other) => other.purpose && isTwin(other))?.purpose ?? { id: slug(label), label };
  if (folder.path === ".") return name;
  return { id: `${slug(posix.basename(folder.path))}-${name.id}`, label: `${name.label} (${folder.path})` };
}

/** Gives equal conditions one id, and different ones different ids. */
function conditionSharer(declared: Condition[]): (wanted: Condition) => Condition {
  const known = [...declared];
  const taken = new Set(known.map(({ id }) => id));
  return (wanted) => {
    const same = known.find((other) => isDeepStrictEqual({ ...other, id: wanted.id }, wanted));
    if (same) return same;
    const condition = { ...wanted, id: claimId(wanted.id, taken) };
    known.push(condition);
    return condition;
  };
}
