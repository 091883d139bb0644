import { posix } from "node:path";
import { isRecord } from "../../../../../platform/json.js";
import { asTexts, listAt, readManifest, tableAt, textAt, type Table } from "../../project/manifests.js";
import { enter, type Folder } from "../../project/tree.js";
import { NEEDS_SECRET, type Evidence, type Rank } from "../candidate.js";
import { STARTED_SERVICE, type Job } from "../job.js";
import { candidatesIn } from "../script.js";
import { portableVariables } from "../variables.js";
import { commandOfAction, looksLikeCheck, startsService } from "./actions.js";
import { evaluate, interpolate, truthOf, type Contexts } from "./expressions.js";

/** What a step inherits from its workflow, its job and the composite actions around it. */
export interface StepScope {
  root: Folder;
  rank: Rank;
  evidence: string;
  job: Job;
  /** Whether the workflow has the name of a project's main one. */
  isMain: boolean;
  /** Whether the pull request can be merged though the job fails. */
  mayFail: boolean;
  neededJob: string | undefined;
  /** The shell of the steps that name none. */
  shell: string;
  directory: string | undefined;
  contexts: Contexts;
  /** The `env` tables as written, outermost first. */
  declared: unknown[];
  /** The composite actions that are being read. */
  actions: string[];
}

/** Checks pass without these: they serve reports, caches and rate limits. */
const OPTIONAL_SECRET =
  /(GITHUB|GH)_TOKEN$|CODECOV|CODACY|COVERALLS|CC_TEST|TURBO|NX_|CACHE|CACHIX|DEVELOCITY|GRADLE_E/i;

export const usesSecret = (value: unknown): boolean =>
  [...JSON.stringify(value ?? "").matchAll(/\bsecrets(?:\.|\[')(\w+)/g)].some(
    ([, name = ""]) => !OPTIONAL_SECRET.test(name),
  );

/** An `env` or a `with`, its expressions filled in. A value that is one expression keeps its type. */
export function resolveTable(table: unknown, contexts: Contexts): Table {
  const resolve = (value: unknown) => {
    if (typeof value !== "string") return value ?? "";
    const whole = /^\$\{\{([^}]*)\}\}$/.exec(value)?.[1];
    return (whole === undefined ? undefined : evaluate(whole, contexts)) ?? interpolate(value, contexts);
  };
  return Object.fromEntries(Object.entries(tableAt(table)).map(([name, value]) => [name, resolve(value)]));
}

export function withVariables(contexts: Contexts, written: unknown): Contexts {
  // The whole table may be one expression.
  const { table } =
    typeof written === "string" ? resolveTable({ table: written }, contexts) : { table: written };
  return { ...contexts, env: { ...tableAt(contexts, "env"), ...resolveTable(table, contexts) } };
}

/** The inputs of a reusable workflow or a composite action, with their defaults. */
export function inputsOf(definition: Table, given: Table): Table {
  const defaults = Object.entries(tableAt(definition, "inputs")).map(([name, input]) => [
    name,
    tableAt(input).default ?? null,
  ]);
  return { ...Object.fromEntries(defaults), ...given };
}

/** A `parallel` group stands for its steps, and a step that waits for others or cancels them runs nothing. */
export const stepsIn = (steps: unknown): unknown[] =>
  listAt(steps)
    .flatMap((step) => (isRecord(step) && "parallel" in step ? listAt(step.parallel) : [step]))
    .filter((step) => !["wait", "wait-all", "cancel"].some((key) => key in tableAt(step)));

export function readSteps(steps: unknown, scope: StepScope): Evidence[] {
  const evidence: Evidence[] = [];
  let isNightly = false;
  let isBeta = false;
  for (const [position, step] of stepsIn(steps).filter(isRecord).entries()) {
    const contexts = withVariables(scope.contexts, step.env);
    if (truthOf(step.if, contexts) === false) continue;
    const mayFail = scope.mayFail || truthOf(step["continue-on-error"], contexts) === true;
    const declared = [...scope.declared, step.env];
    const given = asTexts(resolveTable(step.with, contexts));
    const [action = "", version] = (textAt(step, "uses") ?? "").replace(/^\$\//, "./").split("@");

    // What follows would check another project.
    if (action === "actions/checkout" && isOtherRepository(given) && !given.path) break;
    if (/toolchain|setup-rust/.test(action)) isNightly = /^nightly/.test(given.toolchain ?? version ?? "");
    if (/rustup (default|override set) \S*nightly/i.test(textAt(step, "run") ?? "")) isNightly = true;
    if (/rustup (default|override set) beta/.test(textAt(step, "run") ?? "")) isBeta = true;
    if (startsService(action)) scope.job.testObstacle ??= `it needs the service that ${action} starts`;
    const title = textAt(step, "name");
    if (title && /^(start|run|launch|set ?up) (?!.*test)/i.test(title) && startsService(title.toLowerCase()))
      scope.job.testObstacle ??= STARTED_SERVICE;
    if (/playwright|browser-actions|setup-chrome/.test(action)) scope.job.installsBrowser = true;
    // The steps that follow use what another job has built.
    if (action === "actions/download-artifact" || (action === "actions/cache/restore" && scope.neededJob))
      Object.assign(scope.job, { name: scope.neededJob ?? scope.job.name, hasArtifacts: true });
    if (action.startsWith("./")) {
      evidence.push(...readCompositeAction(action, given, { ...scope, contexts, declared, mayFail }));
      continue;
    }

    const run = asShellText(textAt(step, "run"), textAt(step, "shell") ?? scope.shell);
    const text =
      run === undefined ? commandOfAction(action.toLowerCase(), given) : interpolate(run, contexts);
    if (text === undefined) {
      const what = action ? `the action ${action}` : `the step "${title}"`;
      // A job that runs nothing on its checkout but an action is there for that action's verdict.
      const isWholeJob =
        (scope.isMain || position > 0) && position === stepsIn(steps).length - 1 && evidence.length === 0;
      if (!mayFail && looksLikeCheck(action, isWholeJob ? "check" : title))
        evidence.push({ what, reason: "only GitHub can run it", mayCheck: true });
      continue;
    }
    const directory =
      run === undefined ? given["working-directory"] : (textAt(step, "working-directory") ?? scope.directory);
    evidence.push(
      ...candidatesIn({
        ...scope,
        rank: isNightly && !/\bcargo /.test(text) ? "partial" : scope.rank,
        position,
        mayFail,
        title,
        text:
          isNightly || isBeta
            ? text.replace(/\bcargo (?!\+)/g, `cargo +${isBeta ? "beta" : "nightly"} `)
            : text,
        directory: directory && interpolate(directory, contexts).replace(/^\$\{?GITHUB_WORKSPACE\}?/, "."),
        variables: new Map(Object.entries(asTexts(tableAt(contexts, "env")))),
        env: portableVariables(variablesOf(declared, contexts)),
        obstacle: usesSecret([step.env, run]) ? NEEDS_SECRET : obstacleIn(step.env),
      }),
    );
  }
  return evidence;
}

/** A computed name beside a `ref` is that of the fork which the pull request comes from. */
const isOtherRepository = ({ repository, ref }: Record<string, string>) =>
  Boolean(repository) && !(ref && repository?.includes("${{"));

const obstacleIn = (env: unknown) =>
  /github\.(event\.(pull_request|number)|(base|head)_ref)/.test(JSON.stringify(env ?? ""))
    ? "it reads the pull request"
    : undefined;

/** A matrix value that chooses a machine, a compiler, a version or a variant says nothing about how to check. */
const PLATFORM_VARIABLE =
  /^(GOOS|GOARCH|CC|CXX)$|(^|_)(OS|ARCH|PLATFORM|TARGET|TOOLCHAIN|PYTHON|RUBY|NODE|PHP)$/;

/** The variables as written, with the matrix's values filled in. Any other expression stays, and is not portable. */
function variablesOf(declared: unknown[], { matrix }: Contexts): Record<string, string> {
  const written = asTexts(Object.assign({}, ...declared.map((table) => tableAt(table))));
  return Object.fromEntries(
    Object.entries(written).map(([name, text]) => {
      const value = interpolate(text, { matrix });
      return [name, PLATFORM_VARIABLE.test(name) || /\d|^(true|false)$/.test(value) ? text : value];
    }),
  );
}

/** A plain command differs in PowerShell and cmd only by its paths and by how a line is continued. */
function asShellText(run: string | undefined, shell: string): string | undefined {
  if (/^(python|node)/.test(shell)) return undefined;
  if (!/^(pwsh|powershell|cmd)/.test(shell)) return run;
  return run?.replace(/[`^]\n/g, " ").replace(/\\(?=[\w.])/g, "/");
}

function readCompositeAction(path: string, given: Table, scope: StepScope): Evidence[] {
  const folder = enter(scope.root, path);
  const name = folder?.names.find((each) => /^action\.ya?ml$/.test(each));
  if (!folder || !name || scope.actions.includes(folder.path)) return [];
  const action = readManifest(folder, name);
  // The repository is itself an action, and the steps that follow look at what it did.
  if (folder.path === ".") scope.job.obstacle ??= "it follows a run of the repository's own action";
  return readSteps(tableAt(action, "runs").steps, {
    ...scope,
    evidence: `${scope.evidence}, through ${posix.normalize(path)}`,
    // A job's default folder does not reach into an action.
    directory: undefined,
    contexts: { ...scope.contexts, inputs: inputsOf(action, given) },
    actions: [...scope.actions, folder.path],
  });
}
