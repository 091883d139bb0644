// What can be taken from a gate that cannot be taken whole.
import { adapt } from "./commands/adapt.js";
import { entryName, runsOf, type Effect, type Run } from "./commands/effects.js";
import { hazardOf } from "./commands/hazards.js";
import { rewritesFiles, withoutFixing } from "./commands/rewriting.js";
import { makesOutput, NEEDS_MORE, OUT_OF_REACH, roleByName, roleOf } from "./commands/roles.js";
import { plainCommandFor } from "./commands/plain-commands.js";
import { programOf, type Role, type Tool } from "./commands/tools.js";
import { trace } from "./commands/trace.js";
import { isComputed, joinWords, oneOf } from "./commands/words.js";
import type { Candidate } from "./evidence/candidate.js";
import { managerOf, scriptOf } from "./project/packages.js";
import { isForeign } from "./project/tree.js";

/**
 * The largest safe parts of a gate: its call of nx or turbo with fewer tasks or else the tasks that it calls, and
 * for each tool left over that very call or the tool's plain command. `isBarred`: only CI can make any of its calls.
 */
export function standInsFor(gate: Candidate, role: Role, effects: Effect[], isBarred: boolean): Candidate[] {
  if (NEEDS_MORE.test(entryName(effects) ?? "")) return [];
  const needsNoService = ({ cmd, folder }: Candidate) =>
    !gate.testObstacle || roleOf(trace(cmd, folder)) !== "test";
  const partOf = (parts: Candidate[]) => (isBarred ? [] : parts.filter(isSafe).filter(needsNoService));
  const narrowed = partOf(withFewerTasks(gate, effects));
  const tasks = narrowed.length > 0 ? narrowed : partOf(innerTasks(gate, effects));
  const keyOf = ({ folder, words }: Run) => [folder.path, ...words].join("\0");
  const done = new Set(tasks.flatMap(({ cmd, folder }) => runsOf(trace(cmd, folder)).map(keyOf)));
  // A test that builds or formats something on its way does not gate on that.
  const isIncidental = (run: Run) =>
    /test|types/.test(role) && (run.tasks.some(makesOutput) || rewritesFiles(run));
  const isOutOfReach = (run: Run) =>
    isBarred || (gate.testObstacle !== undefined && run.tool?.role === "test");
  const calls = runsOf(effects)
    .filter(
      (run) => !done.has(keyOf(run)) && !isForeign(run.folder.path) && !NEEDS_MORE.test(run.folder.path),
    )
    .filter((run) => !run.tasks.slice(1).some((name) => NEEDS_MORE.test(name)))
    .filter((run) => run.tool?.role === "test" || !isIncidental(run))
    .flatMap(
      (run) => (isOutOfReach(run) ? undefined : innerCommand(gate, run)) ?? plainStandIn(gate, run) ?? [],
    );
  return [
    ...(isBarred || (narrowed.length > 0 && calls.length === 0) ? [] : innerBuilds(gate, effects)),
    ...tasks,
    ...calls,
  ];
}

function isSafe(written: Candidate): boolean {
  const { cmd, folder, env, job } = adapt(written);
  return !hazardOf(trace(cmd, folder), { env, isGate: job !== undefined });
}

/** `task` holds the part. The parts that different tasks hold are not taken for the runs of one matrix. */
const asPartOf = (outer: Candidate, part: Pick<Candidate, "cmd" | "folder">, task = ""): Candidate => ({
  ...outer,
  ...part,
  line: outer.line && `${outer.line}\0${task}`,
  evidence: `${outer.evidence}, as part of \`${outer.cmd}\``,
});

/** These runners know what each task has to wait for, which would be lost if their call were taken apart. */
function withFewerTasks(gate: Candidate, effects: Effect[]): Candidate[] {
  const [launch, ...others] = effects.flatMap((effect) =>
    effect.kind === "launch" && /^(nx|turbo|lerna)$/.test(programOf(effect.words)) ? effect : [],
  );
  if (!launch || others.length > 0) return [];
  const entered = effects.flatMap((effect) => (effect.kind === "entry" ? effect.name : []));
  const listIn = (word: string) => word.replace(/^-[\w-]+=/, "").split(",");
  const tasks = launch.words.flatMap(listIn).filter((name) => entered.includes(name));
  const keeping = (kept: string[]) => {
    const words = launch.words.flatMap((word) => {
      const list = listIn(word).filter((name) => kept.includes(name) || !tasks.includes(name));
      return list.length > 0 ? word.replace(listIn(word).join(), () => list.join()) : [];
    });
    return asPartOf(gate, { folder: launch.folder, cmd: joinWords(words) });
  };
  const safe = tasks.filter((name) => !OUT_OF_REACH.test(name) && isSafe(keeping([name])));
  return safe.some((name) => roleByName([name])) ? [keeping(safe)] : [];
}

/** The package's build, where the gate calls a build or turbo or nx would have run one first. The other parts may read it. */
function innerBuilds(gate: Candidate, effects: Effect[]): Candidate[] {
  const { folder } = gate;
  const builds = effects.some((effect) => effect.kind === "entry" && /^(build|compile)$/.test(effect.name));
  const isOrchestrated =
    effects.some((effect) => effect.kind === "launch" && /^(nx|turbo)$/.test(programOf(effect.words))) &&
    /"dependsOn":[^\]]*build/.test(folder.read("turbo.json") + folder.read("nx.json"));
  if (
    !(builds || isOrchestrated) ||
    entryName(effects) === "build" ||
    scriptOf(folder, "build") === undefined
  )
    return [];
  return [asPartOf(gate, { folder, cmd: `${managerOf(folder)} run build` }, "build")];
}

/** The tasks of its own project that a gate calls, where their names say that they check. */
function innerTasks(gate: Candidate, effects: Effect[]): Candidate[] {
  return effects.flatMap((effect) => {
    if (effect.kind !== "entry" || effect.folder !== gate.folder || !effect.command) return [];
    const { name, folder, command: cmd } = effect;
    const isCheck = name !== entryName(effects) && roleByName([name]) && roleOf(trace(cmd, folder));
    return isCheck && !OUT_OF_REACH.test(name) ? asPartOf(gate, { folder, cmd }, name) : [];
  });
}

/** The call of a tool inside a script that is unsafe as a whole: `go test` from a target that first installs. */
function innerCommand(outer: Candidate, run: Run): Candidate | undefined {
  const { folder, words, assignments, tool, tasks } = run;
  const [path = "", ...args] = words;
  const isFixed = ![...assignments, ...args].some((word) => word !== "{files}" && isComputed(word));
  if (!isFixed || !folder.onDisk(".") || tool?.role === "build" || WORKS_IN_PIPE.test(tool?.name ?? ""))
    return undefined;
  // Of the programs that we cannot read, only a linter is likely to work without the rest of its script.
  if (!tool) {
    const own = asPartOf(outer, { folder, cmd: joinWords([...assignments, ...words]) }, words.join());
    return roleOf([run]) === "lint" &&
      !path.includes("$") &&
      run.mustExist &&
      !args.some((arg) => /^-[wi]$/.test(arg)) &&
      isSafe(own)
      ? own
      : undefined;
  }

  const program = /^(vendor|\.phive|tools)\//.test(path) || folder.onDisk(path) ? path : programOf(words);
  const call = (given: string[]) =>
    asPartOf(
      outer,
      { folder, cmd: joinWords([...assignments, ...launcherOf(tool, program), program, ...given]) },
      // A file of shell often calls one tool many times, to try it out.
      tasks.at(-1)?.includes("/") ? tasks.at(-1) : words.join(),
    );
  const checking: Candidate = {
    ...call(withoutFixing(args).concat(tool.role === "format" && !args.includes("--check") ? "--check" : [])),
    // A step that fixes files may not gate on them.
    rank: outer.rank === "hook" ? "hook" : "fallback",
    evidence: `${outer.evidence}, to rewrite files`,
  };
  return [call(args), ...(TAKES_CHECK.test(tool.name) ? [checking] : [])].find(isSafe);
}

function launcherOf({ language }: Tool, program: string): string[] {
  if (language === "ruby") return ["bundle", "exec"];
  if (/^(unittest|django|mypy\.stubtest)$/.test(program)) return ["python", "-m"];
  return program.endsWith("manage.py") ? ["python"] : [];
}

/** These take their paths from a pipe, or report through one. */
const WORKS_IN_PIPE = oneOf("gofmt gofumpt goimports clang-format shellcheck shfmt rustfmt");

/** Without its fixing options such a linter only reads, and so does such a formatter with `--check`. */
const TAKES_CHECK = oneOf(
  "eslint biome oxlint stylelint markdownlint.* ruff.* black isort prettier oxfmt rubocop taplo.fmt rumdl.*",
);

function plainStandIn(outer: Candidate, run: Run): Candidate | undefined {
  const cmd = plainCommandFor(run);
  const evidence = `${outer.evidence}, in a form that cannot be a check`;
  return cmd ? { rank: "fallback", evidence, folder: run.folder, cmd, job: outer.job } : undefined;
}
