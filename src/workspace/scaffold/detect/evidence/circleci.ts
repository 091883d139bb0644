import {
  asTexts,
  listAt,
  noteDamage,
  readManifest,
  stringsAt,
  tableAt,
  textAt,
  type Table,
} from "../project/manifests.js";
import type { Folder, Tree } from "../project/tree.js";
import { NEEDS_SECRET, type Evidence } from "./candidate.js";
import { isSecondary, measures, NOT_A_GATE, type Job } from "./job.js";
import { combinationsOf } from "./matrix.js";
import { candidatesIn } from "./script.js";
import { portableVariables } from "./variables.js";

const PIPELINE = ".circleci/config.yml";

/** Commands can call each other. */
const DEEPEST_NESTING = 5;

/** A job, a step or a command is given by its name alone, or as a table with that one key. */
const callOf = (entry: unknown): [name: string, given: unknown] =>
  typeof entry === "string" ? [entry, {}] : (Object.entries(tableAt(entry))[0] ?? ["", {}]);

/** The steps of the CircleCI jobs that run on every branch. */
export function fromCircleCi(tree: Tree): Evidence[] {
  const root = tree.folder(".");
  const pipeline = readManifest(root, PIPELINE);
  if (tree.files.includes(PIPELINE) && root.read(PIPELINE).trim() === "")
    noteDamage(root, PIPELINE, "it is empty");
  const workflows = Object.values(tableAt(pipeline, "workflows")).filter(
    (each) => !("triggers" in tableAt(each)),
  );
  const calls = workflows.flatMap((workflow) => listAt(workflow, "jobs")).map(callOf);
  if (calls.length === 0 && "build" in tableAt(pipeline, "jobs")) calls.push(["build", {}]);
  return calls.flatMap(([name, given]): Evidence[] => {
    const branches = tableAt(given, "filters", "branches");
    if ("only" in branches || stringsAt(branches, "ignore").includes("/.*/") || "type" in tableAt(given))
      return [];
    const what = `the job "${name}" of ${PIPELINE}`;
    if (name.includes("/")) return [{ what, reason: "only CircleCI can run it", mayCheck: true }];
    if (measures(name)) return [{ what, reason: NOT_A_GATE }];
    return combinationsOf(tableAt(given, "matrix").parameters).flatMap((values) =>
      readJob(root, pipeline, name, { ...tableAt(given), ...values }),
    );
  });
}

function readJob(root: Folder, pipeline: Table, name: string, given: Table): Evidence[] {
  const definition = tableAt(pipeline, "jobs", name);
  const machine = { ...tableAt(pipeline, "executors", textAt(definition, "executor") ?? ""), ...definition };
  // Every container but the first is a service.
  const service = listAt(machine, "docker").length > 1 ? "it needs a service" : undefined;
  const job: Job = {
    name: `${PIPELINE}\0${name}`,
    testObstacle: "context" in given ? NEEDS_SECRET : service,
  };
  return runsIn(pipeline, definition, given, 0).flatMap((run, position) => {
    const declared = asTexts({ ...tableAt(machine, "environment"), ...tableAt(run, "environment") });
    return candidatesIn({
      root,
      job,
      position,
      rank: "macos" in machine || isSecondary(name) ? "partial" : "ci",
      evidence: `${PIPELINE} runs it in the job "${name}"`,
      title: textAt(run, "name"),
      text: `${textAt(run, "command") ?? ""}${run.background === true ? " &" : ""}`,
      directory: textAt(run, "working_directory"),
      variables: new Map(Object.entries(declared)),
      env: portableVariables(declared),
    });
  });
}

/** The `run` steps of a job or a command, with its parameters filled in. */
function runsIn(pipeline: Table, definition: Table, given: Table, depth: number): Table[] {
  const fill = (text: string) =>
    text.replace(/<< ?([\w.-]+) ?>>/g, (_, path: string) => {
      const key = path.replace(/^parameters\./, "");
      return textAt(given, key) ?? textAt(definition, "parameters", key, "default") ?? `\${{ ${path} }}`;
    });
  return listAt(definition, "steps").flatMap((step): Table[] => {
    const [name, value] = callOf(step);
    const written = typeof value === "string" ? { command: value } : tableAt(value);
    const filled = Object.fromEntries(
      Object.entries(written).map(([key, each]) => [key, typeof each === "string" ? fill(each) : each]),
    );
    if (name === "run") return filled.when === "on_fail" ? [] : [filled];
    const command =
      name === "when" ? { ...definition, steps: filled.steps } : tableAt(pipeline, "commands", name);
    const isOff = name === "when" && /^(false|)$/.test(textAt(filled, "condition") ?? "true");
    return depth < DEEPEST_NESTING && !isOff
      ? runsIn(pipeline, command, name === "when" ? given : filled, depth + 1)
      : [];
  });
}
