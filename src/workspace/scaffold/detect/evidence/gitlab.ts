import { isRecord, valueAt } from "../../../../platform/json.js";
import {
  asTexts,
  listAt,
  readManifest,
  stringsAt,
  tableAt,
  textAt,
  type Table,
} from "../project/manifests.js";
import type { Folder, Tree } from "../project/tree.js";
import { NEEDS_SECRET, type Evidence } from "./candidate.js";
import { combinationsOf } from "./matrix.js";
import { candidatesIn } from "./script.js";
import { portableVariables } from "./variables.js";

const PIPELINE = ".gitlab-ci.yml";

/** GitLab's own limit on `extends` and on `!reference`. */
const DEEPEST_NESTING = 10;

/** The scripts of the GitLab CI jobs that gate a merge request. */
export function fromGitLab(tree: Tree): Evidence[] {
  const root = tree.folder(".");
  const pipeline = withIncludes(root, PIPELINE, new Set());
  return Object.keys(pipeline).flatMap((name) => {
    const { services, before_script } = pipeline;
    const job: Table = {
      services,
      before_script,
      ...tableAt(pipeline, "default"),
      ...withParents(pipeline, name),
    };
    if (name.startsWith(".") || job.script === undefined || !gatesMergeRequests(job)) return [];

    const declared = asTexts({ ...tableAt(pipeline, "variables"), ...tableAt(job, "variables") });
    const testObstacle = listAt(job, "services").length > 0 ? "it needs a service" : undefined;
    const needsSecret = job.secrets !== undefined || job.id_tokens !== undefined;
    return matrixOf(job).flatMap((values) =>
      candidatesIn({
        root,
        rank: "ci",
        evidence: `${PIPELINE} runs it in the job "${name}"`,
        text: linesOf([job.before_script, job.script], pipeline).join("\n"),
        job: { name: `${PIPELINE}\0${name}`, testObstacle },
        variables: new Map(Object.entries({ ...declared, ...values })),
        env: portableVariables(declared),
        obstacle: needsSecret ? NEEDS_SECRET : undefined,
      }),
    );
  });
}

function withIncludes(root: Folder, file: string, seen: Set<string>): Table {
  if (seen.has(file) || !root.tree.files.includes(file)) return {};
  seen.add(file);
  const own = readManifest(root, file);
  const included = listAt(own, "include")
    .flatMap((entry) => textAt(entry) ?? textAt(entry, "local") ?? [])
    .map((path) => withIncludes(root, path.replace(/^\.?\//, ""), seen));
  return [...included, own].reduce(override);
}

function withParents(pipeline: Table, name: string, depth = 0): Table {
  const job = tableAt(pipeline, name);
  const parents = depth < DEEPEST_NESTING ? stringsAt(job, "extends").filter((each) => each !== name) : [];
  return [...parents.map((parent) => withParents(pipeline, parent, depth + 1)), job].reduce(override);
}

const override = (base: Table, own: Table): Table => ({
  ...base,
  ...own,
  variables: { ...tableAt(base, "variables"), ...tableAt(own, "variables") },
});

/** `!reference [.setup, script]` arrives as a plain list, which is told from a list of lines by leading somewhere. */
function linesOf(script: unknown, pipeline: Table, depth = 0): string[] {
  if (!Array.isArray(script)) return stringsAt(script);
  if (depth > DEEPEST_NESTING) return [];
  const referenced = script.length > 1 ? valueAt(pipeline, script) : undefined;
  return (referenced === undefined ? script : [referenced]).flatMap((each) =>
    linesOf(each, pipeline, depth + 1),
  );
}

function gatesMergeRequests(job: Table): boolean {
  const isOptional = (entry: unknown) =>
    /^(manual|never|on_failure)$/.test(textAt(entry, "when") ?? "") ||
    textAt(entry, "allow_failure") === "true";
  const isForShipping = (rule: unknown) => {
    const condition = textAt(rule, "if") ?? "";
    return (
      /CI_COMMIT_TAG|_BRANCH ==|_REF_NAME ==|schedule/.test(condition) && !/merge_request/i.test(condition)
    );
  };
  const rules = listAt(job, "rules");
  const only = [...stringsAt(job, "only"), ...stringsAt(job, "only", "refs")];
  return (
    !isOptional(job) &&
    job.environment === undefined &&
    (only.length === 0 || only.some((refs) => /^(merge_requests|branches|pushes)/.test(refs))) &&
    (rules.length === 0 || rules.some((rule) => !isOptional(rule) && !isForShipping(rule)))
  );
}

/** The variables that `parallel: matrix` gives each run of a job. */
function matrixOf(job: Table): Record<string, string>[] {
  const entries = listAt(job, "parallel", "matrix").filter(isRecord);
  return entries.length === 0
    ? [{}]
    : entries.flatMap((entry) => combinationsOf(entry).map((each) => asTexts(each ?? {})));
}
