import { compile } from "../../compile.js";
import { nearest } from "../../frontend/nearest.js";
import { AGENTS } from "../../frontend/agents.js";
import type { Agent, Program } from "../../ir/program.js";
import { runByHand } from "../../runtime/gate/by-hand.js";
import { allFiles } from "../../platform/git/file-sets.js";
import { changesBetween, takeSnapshot } from "../../platform/git/snapshot.js";
import { Refusal } from "../../platform/refusal.js";
import type { Repository } from "../../platform/git/repository.js";
import { stopChecks } from "../../runtime/checks/select.js";
import { coversSource } from "../../workspace/scaffold/detect/source-coverage.js";
import { planInit, repositoryToInit } from "../../workspace/scaffold/init/plan.js";
import { saveAndInstall } from "../../workspace/scaffold/init/save.js";
import { STACKS } from "../../workspace/scaffold/templates/index.js";
import { updateWarnings } from "../../workspace/install/warnings.js";
import { listedValues } from "../arguments.js";
import { printWarnings } from "../changes.js";
import { defineCommand, JSON_FLAG } from "../command.js";
import { printDiagnostics } from "../diagnostics.js";
import { initAsJson, printFirstRun, printNextSteps, printSetUp } from "../init-report.js";
import { bold, printJson } from "../terminal.js";
import { progressPrinter } from "../progress.js";

export default defineCommand({
  args: {
    stack: {
      type: "string",
      valueHint: "NAME",
      description: `Use a template, and detect nothing: ${STACKS.join(", ")}`,
    },
    agent: {
      type: "string",
      valueHint: "NAMES",
      description: `Gate these agents: ${AGENTS.join(", ")}, or all`,
    },
    check: {
      type: "boolean",
      default: true,
      description: "Run the new commands once",
      negativeDescription: "Do not run the new commands",
    },
    json: JSON_FLAG,
  },
  async run({ check, json }, rawArgs) {
    const [stack, ...otherStacks] = listedValues(rawArgs, "--stack").map((name) =>
      oneOf(STACKS, name, "stack"),
    );
    if (otherStacks.length > 0) throw new Refusal("choose one stack. Without --stack, init detects several.");
    const agents = chosenAgents(listedValues(rawArgs, "--agent"));
    const repository = repositoryToInit();

    const plan = await planInit(repository, { stack, agents });
    const compilation = await compile(plan.config.after);
    const { program, artifacts, diagnostics } = compilation;
    if (!json) printDiagnostics(compilation);
    if (!program) {
      if (json) printJson({ ok: false, diagnostics });
      else console.log("Nothing was written. Fix checks.yaml, then run this again.");
      return 1;
    }

    // With checks.yaml last, a run that is cut short is either not begun or only needs compiling.
    const sources = plan.masterPrompt ? [plan.masterPrompt, plan.config] : [plan.config];
    const changes = saveAndInstall(repository, sources, artifacts);
    const warnings = updateWarnings(repository, artifacts);
    const setUp = { plan, stack, program, changes, coversSource: coversSource(program, repository.root) };
    if (!json) printSetUp(setUp);

    const isNew = plan.config.before === undefined;
    const firstRun = check && isNew ? await runOnce(repository, program, json) : undefined;
    if (json) printJson({ ok: true, ...initAsJson(setUp, firstRun), warnings, diagnostics });
    else {
      if (firstRun) printFirstRun(setUp, firstRun);
      printWarnings(warnings);
      printNextSteps(setUp);
    }
    return 0;
  },
});

function chosenAgents(names: string[]): Agent[] {
  const chosen = names.filter(Boolean).map((name) => oneOf([...AGENTS, "all" as const], name, "agent"));
  return AGENTS.filter((agent) => chosen.includes(agent) || chosen.includes("all"));
}

function oneOf<Name extends string>(known: Name[], name: string, kind: string): Name {
  const match = known.find((each) => each === name.toLowerCase());
  if (match) return match;
  // `golang` and `next` are far from their stacks by edit distance.
  const overlaps = (each: string) => name !== "" && (each.startsWith(name) || name.startsWith(each));
  const suggestion = nearest(name, known) ?? known.find(overlaps);
  const guess = suggestion ? ` Did you mean ${suggestion}?` : "";
  throw new Refusal(`unknown ${kind} "${name}".${guess} The choices are ${known.join(", ")}.`);
}

async function runOnce(repository: Repository, program: Program, quiet: boolean | undefined) {
  const commands = stopChecks(program).filter(({ action }) => action.kind === "cmd");
  if (commands.length === 0) return undefined;
  if (!quiet) console.log(`\n${bold("Running each command once")} (--no-check skips this)`);
  const before = takeSnapshot(repository);
  const results = await runByHand(commands, {
    repository,
    program,
    files: allFiles(repository),
    print: quiet ? undefined : progressPrinter(process.stdout),
  });
  return { results, written: changesBetween(repository.root, before, takeSnapshot(repository)) };
}
