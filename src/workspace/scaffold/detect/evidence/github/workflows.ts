import { isRecord, valueAt } from "../../../../../platform/json.js";
import { noteDamage, readManifest, stringsAt, tableAt, textAt, type Table } from "../../project/manifests.js";
import { roleByName } from "../../commands/roles.js";
import type { Folder, Tree } from "../../project/tree.js";
import { NEEDS_SECRET, type Evidence } from "../candidate.js";
import { interpolate, truthOf, type Contexts } from "./expressions.js";
import { isSecondary, measures, NOT_A_GATE } from "../job.js";
import { combinationsOf } from "../matrix.js";
import { candidatesIn } from "../script.js";
import { inputsOf, readSteps, resolveTable, stepsIn, usesSecret, withVariables } from "./steps.js";

const WORKFLOW = /^\.github\/workflows\/[^/]+\.ya?ml$/;

/** The workflow with such a name is the main one, so it is read first and named as the evidence. */
const MAIN_WORKFLOW = /\/(ci|main|build|tests?|lint|checks?)\.ya?ml$/i;

const COMMITS = /git-auto-commit|add-and-commit|autofix-ci|create-pull-request|git commit/;

/** A person's pull request, with no labels. */
const GITHUB = {
  event_name: "pull_request",
  ref: "refs/pull/1/merge",
  ref_type: "branch",
  workspace: "$GITHUB_WORKSPACE",
  actor: "someone",
  event: {
    pull_request: { draft: false, merged: false, labels: [], user: { login: "someone" } },
    inputs: null,
  },
};

/** The steps of the GitHub Actions workflows that run on pull requests. */
export function fromGitHub(tree: Tree): Evidence[] {
  const root = tree.folder(".");
  const files = tree.files.filter((file) => WORKFLOW.test(file));
  return [
    ...files.filter((file) => MAIN_WORKFLOW.test(file)),
    ...files.filter((file) => !MAIN_WORKFLOW.test(file)),
  ]
    .filter((file) => runsOnPullRequests(readWorkflow(root, file).on))
    .flatMap((file) => readJobs(root, [file], {}));
}

function readWorkflow(root: Folder, file: string): Table {
  const workflow = readManifest(root, file);
  if (root.read(file).trim() === "") noteDamage(root, file, "it is empty");
  // A workflow that is all comments has been switched off on purpose.
  if (Object.keys(workflow).length === 0) return workflow;
  if (!workflow.on) noteDamage(root, file, "it has no `on`");
  else if (!isRecord(workflow.jobs)) noteDamage(root, file, "it has no `jobs`");
  const misspelt = Object.keys(eventsOf(workflow.on)).find((name) => !/^[a-z_]+$/.test(name));
  if (misspelt !== undefined) noteDamage(root, file, `there is no event "${misspelt}"`);
  return workflow;
}

const eventsOf = (on: unknown): Table =>
  isRecord(on) ? on : Object.fromEntries(stringsAt(on).map((name) => [name, null]));

/** A workflow for every push gates pull requests too. One for a few branches or tags ships what was merged. */
function runsOnPullRequests(on: unknown): boolean {
  const events = eventsOf(on);
  const allows = (event: string, key: string, wanted: RegExp) =>
    valueAt(events, [event, key]) === undefined ||
    stringsAt(events, event, key).some((each) => wanted.test(each));
  if ("pull_request" in events)
    return (
      allows("pull_request", "types", /opened|synchronize/) &&
      allows("pull_request", "paths", /^(?!\.github\/)/)
    );
  const push = tableAt(events, "push");
  const isForTags = "tags" in push && !("branches" in push || "branches-ignore" in push);
  return "merge_group" in events || ("push" in events && !isForTags && allows("push", "branches", /^\*+$/));
}

/** `files` is the chain of workflows that call each other, and the last is the one to read. */
function readJobs(root: Folder, files: string[], given: Table): Evidence[] {
  const file = files.at(-1) ?? "";
  const workflow = readWorkflow(root, file);
  const inputs = inputsOf(tableAt(workflow, "on", "workflow_call"), given);
  return Object.entries(tableAt(workflow, "jobs")).flatMap(([id, job]) => {
    if (!isRecord(job) || !(Array.isArray(job.steps) || typeof job.uses === "string")) {
      noteDamage(root, file, `the job "${id}" has no list of \`steps\``);
      return [];
    }
    if (!stepsIn(job.steps).every((step) => textAt(step, "run") !== undefined || textAt(step, "uses")))
      noteDamage(root, file, `a step of the job "${id}" has neither \`run\` nor \`uses\``);
    if (measures(id) || (measures(file) && !/^(lint|format)$/.test(roleByName([id]) ?? "")))
      return [{ what: `the job "${id}" of ${file}`, reason: NOT_A_GATE }];
    return combinationsOf(valueAt(job, ["strategy", "matrix"])).flatMap((matrix) => {
      const contexts = [workflow.env, job.env].reduce<Contexts>(withVariables, {
        github: GITHUB,
        inputs,
        matrix,
      });
      if (truthOf(job.if, contexts) === false) return [];
      if (typeof job.uses === "string") return readCall(root, files, job, contexts);

      const machine = interpolate(JSON.stringify(job["runs-on"] ?? ""), contexts);
      const os = /windows/i.test(machine) ? "Windows" : /macos/i.test(machine) ? "macOS" : "Linux";
      const defaultOf = (key: string) =>
        textAt(job, "defaults", "run", key) ?? textAt(workflow, "defaults", "run", key);
      // Another Gemfile brings gems that a developer does not have.
      const gemfile = textAt(contexts, "env", "BUNDLE_GEMFILE") || "Gemfile";
      const commits = COMMITS.test(JSON.stringify(job.steps));
      const [needed] = stringsAt(job, "needs");
      return readSteps(job.steps, {
        root,
        rank:
          os === "Linux" && !isSecondary(id) && !commits && /(^|\/)Gemfile$/.test(gemfile) ? "ci" : "partial",
        evidence: `${file} runs it in the job "${id}"`,
        job: {
          name: `${file}\0${id}`,
          testObstacle: testObstacleOf(workflow, job),
          commits,
        },
        mayFail: truthOf(job["continue-on-error"], contexts) === true,
        isMain: MAIN_WORKFLOW.test(file),
        neededJob: needed && `${file}\0${needed}`,
        shell: defaultOf("shell") ?? (os === "Windows" ? "pwsh" : "bash"),
        directory: defaultOf("working-directory"),
        contexts: { ...contexts, runner: { os } },
        declared: [workflow.env, job.env],
        actions: [],
      });
    });
  });
}

function readCall(root: Folder, files: string[], job: Table, contexts: Contexts): Evidence[] {
  const called = String(job.uses).replace(/^\.\//, "");
  if (WORKFLOW.test(called)) {
    return files.includes(called) ? [] : readJobs(root, [...files, called], resolveTable(job.with, contexts));
  }
  const what = called.replace(/@.*/, "");
  const reason = `${files.at(-1)} calls it, but it is in another repository`;
  // Such a workflow runs the environments of the caller's own tox.ini.
  const evidence = `${files.at(-1)} calls ${what}`;
  const tox = /\btox\.ya?ml$/.test(what)
    ? candidatesIn({ root, rank: "ci", evidence, text: "tox", job: { name: what } })
    : [];
  return [{ what, reason, mayCheck: true }, ...tox];
}

function testObstacleOf(workflow: Table, job: Table): string | undefined {
  const services = Object.keys(tableAt(job, "services"));
  if (job.environment !== undefined || usesSecret(job.env)) return NEEDS_SECRET;
  if (services.length > 0) return `it needs the service ${services.join(" and ")}`;
  return usesSecret(workflow.env) ? "its workflow has a secret, which it may need" : undefined;
}
