import { BACKENDS } from "../backends/registry.js";
import type { Agent, Program } from "../ir/program.js";
import { failuresIn, type Failure, type Result } from "../runtime/report/result.js";
import { plainText } from "../runtime/report/excerpt.js";
import { count, oneLine } from "../platform/text.js";
import type { InitPlan } from "../workspace/scaffold/init/plan.js";
import type { Stack } from "../workspace/scaffold/templates/index.js";
import type { Change } from "../workspace/install/plan.js";
import { printApprovalSteps, printChanges, reportChanges } from "./changes.js";
import { printDamaged, printPassedOver, printProposals, proposalAsJson } from "./proposals.js";
import { bold, dim, green, yellow } from "./terminal.js";

const MOST_NAMED = 5;

/** What one run of init has done. */
export interface SetUp {
  plan: InitPlan;
  stack: Stack | undefined;
  program: Program;
  changes: Change[];
  /** Whether a change to the source runs any command. */
  coversSource: boolean;
}

/** What came of running each new command once. */
export interface FirstRun {
  results: Result[];
  /** The files that the commands changed, and that git does not ignore. */
  written: string[];
}

export function printSetUp({ plan, stack, program, changes }: SetUp): void {
  const { proposals, passedOver, damaged } = plan.detection;
  if (plan.config.before) {
    const unused = stack ? `, and the ${stack} template is not used` : "";
    console.log(
      `checks.yaml is already here, so its checks stay as they are${unused}. \`holdpoint evolve\` proposes more.`,
    );
  } else if (stack) {
    console.log(
      `${bold("Checks")} from the ${stack} template\n  ${program.checks.map(({ id }) => id).join(", ")}`,
    );
  } else if (proposals.length > 0) {
    console.log(bold("Checks"));
    printProposals(proposals);
  } else {
    console.log("No command was detected, so checks.yaml starts with one prompt and an example to fill in.");
  }
  if (!plan.config.before && !stack)
    console.log(
      dim("  A scan also tells when an agent deletes a test, silences a warning or loosens a setting."),
    );
  printPassedOver(passedOver);
  printDamaged(damaged);

  if (plan.agents.length > 0) console.log(`\n${bold(plan.config.before ? "Agents added" : "Agents")}`);
  for (const { agent, reason } of plan.agents) console.log(`  ${BACKENDS[agent].name} ${dim(`(${reason})`)}`);

  console.log(changes.length > 0 ? `\n${bold("Files")}` : "Everything is up to date.");
  printChanges(changes);
}

export function printFirstRun(setUp: SetUp, { results, written }: FirstRun): void {
  if (written.length > 0) printWritten(written);
  const failures = failuresIn(results);
  const passed = results.filter(({ status }) => status === "passed").length;
  const leftOut = results.filter(({ status }) => status === "left-out").map(({ check }) => check.id);
  if (leftOut.length > 0)
    console.log(yellow(`Left out until their tools are installed: ${leftOut.join(", ")}`));
  if (failures.length === 0)
    return console.log(passed > 0 ? green(`${count(passed, "command")} passed.`) : "No command ran.");

  const red: string[] = [];
  for (const failure of failures) {
    const cause = ownCauseOf(failure, setUp);
    if (cause) console.log(`\n${yellow(`${failure.check.id} ${cause}`)}`);
    else red.push(failure.check.id);
  }
  if (red.length > 0) console.log(`\n${yellow(`Already red: ${red.join(", ")}`)}\n${BASELINE_ADVICE}`);
}

/** Reading cannot see inside every program, so this is where a command that writes is found out. */
function printWritten(files: string[]): void {
  const more = files.length > MOST_NAMED ? `, and ${files.length - MOST_NAMED} more` : "";
  console.log(yellow(`The commands changed ${files.slice(0, MOST_NAMED).map(oneLine).join(", ")}${more}.`));
  console.log(
    "  They would do so at every stop. Have git ignore what is only output, and mend or delete a check that edits your files.",
  );
}

const BASELINE_ADVICE = `  An agent that changes a matching file will have to fix this first. To block only on new failures:
    1. Add \`baseline: true\` to the check in checks.yaml, and run \`holdpoint update\`.
    2. Run \`holdpoint baseline\`, and commit the checks.baseline.json that it writes.
       It refuses a \`cmd\` that may run several tools, such as make. Give each tool a check of its own.
  Or give the check \`severity: warn\`, which reports and never blocks.`;

/** Why a check failed, where that is no old fault of the project's. */
function ownCauseOf({ check, output }: Failure, { plan, changes }: SetUp): string | undefined {
  const install = plan.detection.proposals.find((proposal) => proposal.check.id === check.id)?.install;
  const text = plainText(output);
  if (install && /not found|no such file|cannot find|no module named|not recognized|missing/i.test(text))
    return `needs the project's dependencies. Run \`${install}\`, then \`holdpoint check --all\`.`;
  const named = changes
    .filter(({ action, path }) => action === "create" && text.includes(path))
    .map(({ path }) => path);
  if (named.length === 0) return undefined;
  return `is red and names ${named.join(", ")}, which init wrote. Add that to the tool's ignore list, then run \`holdpoint check --all\`.`;
}

export function printNextSteps(setUp: SetUp): void {
  if (!setUp.coversSource) console.log(`\n${yellow(UNCOVERED)}`);
  if (setUp.changes.length === 0) return;
  console.log(`\n${bold("Once, for each agent")}`);
  const untrusted = agentsToTrust(setUp).map((agent) => BACKENDS[agent]);
  for (const { name, trustStep } of untrusted) console.log(`  ${name}: ${trustStep}`);
  printApprovalSteps(
    setUp.changes.filter(({ path }) => !untrusted.some(({ hookFile }) => hookFile === path)),
  );
  const promise = setUp.coversSource ? ", and every clone is gated" : "";
  console.log(`\nCommit these files${promise}. \`holdpoint doctor\` proves that the gate blocks.`);
}

const UNCOVERED =
  "No command covers the source, so broken code would pass. Add a check that builds or tests it to checks.yaml.";

const agentsToTrust = ({ plan, program }: SetUp): Agent[] =>
  plan.agents.length > 0 ? plan.agents.map(({ agent }) => agent) : program.agents;

export function initAsJson(setUp: SetUp, firstRun: FirstRun | undefined): object {
  const { plan, program, changes } = setUp;
  return {
    created: plan.config.before === undefined,
    agents: program.agents,
    checks: program.checks.map(({ id }) => id),
    detected: plan.detection.proposals.map(proposalAsJson),
    passedOver: plan.detection.passedOver,
    damaged: plan.detection.damaged,
    coversSource: setUp.coversSource,
    changes: reportChanges(changes),
    writtenByCommands: firstRun?.written,
    results: firstRun?.results
      .filter(({ status }) => status !== "left-out")
      .map((result) => ({
        id: result.check.id,
        status: result.status,
        output: result.status === "failed" ? plainText(result.output) : undefined,
      })),
    trustSteps: Object.fromEntries(agentsToTrust(setUp).map((agent) => [agent, BACKENDS[agent].trustStep])),
  };
}
