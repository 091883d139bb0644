import { adapt } from "./commands/adapt.js";
import { entryName, runsOf, toolsIn, type Effect } from "./commands/effects.js";
import { hazardOf } from "./commands/hazards.js";
import { exclusionsOf } from "./commands/plain-commands.js";
import { SERVES } from "./commands/reasons.js";
import { OUT_OF_REACH, roleByName, roleOf } from "./commands/roles.js";
import type { Role, Tool } from "./commands/tools.js";
import { trace } from "./commands/trace.js";
import { variablesIn } from "./commands/words.js";
import {
  describe,
  NEEDS_SECRET,
  UNKNOWN_FOLDER,
  type Candidate,
  type PassedOver,
} from "./evidence/candidate.js";
import { isWritable } from "./names.js";
import { NOT_FOR_EVERY_STOP, noteOn, scopesNamedAsChecks } from "./omissions.js";
import { standInsFor } from "./stand-ins.js";

/** A candidate that checks something, and is safe to run. */
export interface Accepted extends Candidate {
  role: Role;
  effects: Effect[];
  /** Whether CI runs the same test tool beside a service or a secret. */
  mayNeedService: boolean;
}

export interface Judgement {
  accepted: Accepted[];
  passedOver: PassedOver[];
  /** Each CI step that checks something, whether or not it is taken. */
  gates: Pick<Accepted, "folder" | "effects" | "role">[];
  /** The tools whose plain call would likely be red, such as a linter that CI lets fail. */
  shunned: Tool[];
}

const CANNOT_FAIL = / --(exit-zero|mute-exit-status|issues-exit-code[= ]0)\b/;

const NOT_UTF8 = "its file is not UTF-8, so some characters were lost";

/** Sorts candidates by what they would run. Of CI's steps, only those that plainly check nothing go unmentioned. */
export function judge(candidates: Candidate[]): Judgement {
  const judgement: Judgement = { accepted: [], passedOver: [], gates: [], shunned: [] };
  const seen = new Set<string>();
  const needSecrets = new Set<string>();
  const refusedBuilds = new Map<string | undefined, string[]>();
  const needServices = new Set<Tool>();
  /** What to say of each job and step that is named as a check, unless one of its commands is taken or named. */
  const lastWords = new Map<string, PassedOver>();
  const settled = new Set<string>();

  function consider(written: Candidate, maySubstitute: boolean): void {
    if (written.mayFail || CANNOT_FAIL.test(written.cmd)) {
      const effects = trace(written.cmd.replace(CANNOT_FAIL, ""), written.folder);
      return void (
        written.job !== undefined &&
        judgement.shunned.push(...toolsIn(effects).filter(({ role }) => role !== "test"))
      );
    }
    const { rank, folder, env, purpose, obstacle, testObstacle, job, files } = written;
    const key = JSON.stringify([rank, folder.path, written.cmd, env, files, obstacle, testObstacle, job]);
    if (seen.has(key)) return;
    seen.add(key);
    const isFirstVariant = written.line === undefined || !seen.has(written.line);
    seen.add(written.line ?? key);

    const candidate = adapt(written);
    const effects = trace(candidate.cmd, folder);
    const title = titleOf(candidate);
    const role = roleFor({ ...candidate, title }, effects);
    const hazard = hazardOf(effects, {
      env: candidate.env,
      title: title ?? purpose?.id,
      isGate: job !== undefined,
    });
    const scopes = scopesNamedAsChecks(candidate);
    const settle = () => scopes.forEach((scope) => settled.add(scope));
    const passOver = (reason: string) => {
      settle();
      if (isFirstVariant)
        judgement.passedOver.push({ what: describe(written), reason, mayCheck: reason === UNKNOWN_FOLDER });
    };
    if (!role) {
      const note = job === undefined ? undefined : noteOn({ ...written, title }, effects, hazard);
      if (note?.isSure) passOver(note.reason);
      else if (note) for (const scope of scopes) lastWords.set(scope, note);
      return;
    }
    if (!isWritable(folder.path)) {
      const reason = "its name is not the same on every system";
      return void judgement.passedOver.push({ what: JSON.stringify(folder.path), reason });
    }
    if (OUT_OF_REACH.test(entryName(effects) ?? "") && /test|types/.test(role))
      return job === undefined ? undefined : passOver(NOT_FOR_EVERY_STOP);

    // A script and a CI step may spell one command in two ways, so it is known by what it runs.
    const work = JSON.stringify(runsOf(effects).map((run) => [run.folder.path, run.words]));
    const barrier =
      obstacleTo(candidate, role) ?? (rank !== "ci" && needSecrets.has(work) ? NEEDS_SECRET : undefined);
    const reason = barrier ?? hazard;
    if (job !== undefined && role !== "build") judgement.gates.push({ folder, effects, role });
    if (!reason) {
      if (role !== "build") settle();
      const mayNeedService = rank !== "ci" && toolsIn(effects).some((tool) => needServices.has(tool));
      return void judgement.accepted.push({
        ...candidate,
        role,
        effects,
        mayNeedService,
        preparations: [...(candidate.preparations ?? []), ...(refusedBuilds.get(job) ?? [])],
      });
    }
    const noteServices = () =>
      toolsIn(effects).forEach((tool) => tool.role === "test" && needServices.add(tool));
    if (reason === testObstacle) noteServices();
    if (job === undefined && (role === "build" || (rank === "task" && !purpose))) return;
    passOver(reason);
    if (role === "build")
      return void (job !== undefined && !barrier && refusedBuilds.set(job, [candidate.cmd]));
    if (barrier === NEEDS_SECRET) {
      noteServices();
      if (runsOf(effects).length > 0) needSecrets.add(work);
      // A guess must not run the tests that even CI, with its secrets, leaves out.
      for (const run of runsOf(effects))
        if (exclusionsOf(run).length > 0) judgement.shunned.push(...toolsIn([run]));
      return;
    }
    if (reason === UNKNOWN_FOLDER) return;
    if (!maySubstitute || rank === "task" || rank === "convention") return;
    const isBarred = reason === obstacle || reason === NOT_UTF8;
    // The tests of a script that starts a container are written for that service.
    const startsService = role === "test" && reason.endsWith(SERVES) && reason.includes("docker");
    if (startsService) noteServices();
    const gate = startsService ? { ...candidate, testObstacle: reason } : candidate;
    for (const standIn of standInsFor(gate, role, effects, isBarred)) consider(standIn, false);
  }

  for (const candidate of candidates) consider(candidate, true);
  for (const [scope, note] of lastWords) if (!settled.has(scope)) judgement.passedOver.push(note);
  return judgement;
}

/** What CI calls a command: the name of a step that holds nothing else, or "test" for a test job's file of tests. */
function titleOf({ title, sharesStep, cmd, job = "" }: Candidate): string | undefined {
  if (sharesStep) return undefined;
  const isTestFile = /(^|[ /])tests?\/\S+$/.test(cmd) && /\0tests?\b/.test(job);
  return isTestFile && !roleByName([title ?? ""]) ? `${title ?? ""} test` : title;
}

function roleFor({ rank, purpose, title, cmd }: Candidate, effects: Effect[]): Role | undefined {
  if (/^! (git grep|grep -\w*[rR]\w*) /.test(cmd)) return "lint";
  if (rank === "convention") return purpose?.role;
  if (rank !== "task") return roleOf(effects, title);
  if (purpose) return toolsIn(effects).some(({ role }) => role === "test") ? "test" : purpose.role;
  // Nothing says that the project gates on this task, so it has to be quick and wholly understood.
  const role = roleOf(effects);
  return role !== "test" && role !== "build" && runsOf(effects).every(({ tool }) => tool) ? role : undefined;
}

const ALWAYS_SET = /^\$\{?(HOME|PATH|PWD)\b/;

function obstacleTo(candidate: Candidate, role: Role): string | undefined {
  const { cmd, env, obstacle, testObstacle, buildObstacle } = candidate;
  if (/\uFFFD/.test(JSON.stringify([cmd, env]))) return NOT_UTF8;
  const unresolved =
    /\$\{\{.*?\}\}/.exec(cmd)?.[0] ?? variablesIn(cmd).find((name) => !ALWAYS_SET.test(name));
  return (
    obstacle ??
    (unresolved && `only CI knows the value of \`${unresolved}\``) ??
    (role === "test" ? testObstacle : role === "build" ? buildObstacle : undefined)
  );
}
