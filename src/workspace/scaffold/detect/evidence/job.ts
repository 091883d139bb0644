// A job of any CI system: what its name says of it, and what its earlier steps mean for its later ones.
import { runsOf, toolsIn } from "../commands/effects.js";
import { trace } from "../commands/trace.js";
import { mentioning, parseArguments } from "../commands/words.js";
import { declarerOf, isManager } from "../project/packages.js";
import { requirementFor } from "../project/python.js";
import type { Folder } from "../project/tree.js";

/** What the steps of one CI job share. Reading a step can change it. */
export interface Job {
  name: string;
  /** Why its tests cannot run elsewhere: a service, or a secret that all steps get. */
  testObstacle?: string;
  /** Why none of its later steps can. */
  obstacle?: string;
  /** Whether it commits what its steps have written, so that its builds write tracked files. */
  commits?: boolean;
  /** Whether a step has added a JavaScript package that the project does not declare. */
  addsPackage?: boolean;
  /** The step that has added such a Python package. */
  addsRequirementAt?: number;
  installsBrowser?: boolean;
  /** Whether it has downloaded what another job made. */
  hasArtifacts?: boolean;
  /** Its commands so far that a developer runs once, after cloning. */
  preparations?: string[];
}

/** Such a workflow or job runs test tools too, but to measure or to search. */
const MEASURES = mentioning(
  "bench\\w* perf(ormance)? codspeed fuzz\\w* mutation mutants downstream ecosystem",
);

/** Such a job repeats the checks in a special setting, or on its way to a report or a package. */
const SECONDARY = mentioning(`^release ^publish ^deploy ^preview
  msrv minimal\\w* lowest nightly oldest upstream miri loom valgrind memray [atm]san sanitizers? wasm\\w* graalvm cross`);

export const measures = (name: string): boolean => MEASURES.test(name);
export const isSecondary = (name: string): boolean => SECONDARY.test(name);

export const NOT_A_GATE = "its name says that it measures, or tests other projects";
export const STARTED_SERVICE = "it needs a service that an earlier step starts";

const STARTS_SERVICE =
  /^(sudo )?(docker(-| )compose .*\b(up|start)\b|docker run .*(-d|--detach)\b|(systemctl|service) .*start|(pg_ctl|redis-server|mongod|mount)\w* |.* --(background|daemon(ize)?)\b)/;
/** The tests that follow may call the installed program, and not the changed code. */
const INSTALLS_PROJECT = /^cargo install .*--path/;
/** What follows such a command tests a packed or patched copy of the project. */
const ALTERS_CHECKOUT =
  /^(sed -i\S* (?!.* \/etc\/)|git apply |patch |npm .*pkg set )|^(npm|pnpm|yarn|bun) +(add|install|i) .*\.tgz\b/;

const SETS_UP_CLONE =
  /^(cp|mv) \S+ (\S*\/)?\.env[\w.]*$| key:generate\b| db:(setup|prepare|schema:load)\b| build_runner build\b|^git submodule update/;

/** Notes what a command sets up for the later ones. False if it sets nothing up. `step` is its step's place. */
export function notePreparation(job: Job, cmd: string, words: string[], folder: Folder, step = 0): boolean {
  if (ALTERS_CHECKOUT.test(cmd)) job.obstacle ??= "an earlier step changes the files that it checks";
  else if (/\b(playwright|cypress)\S* install\b/.test(cmd)) job.installsBrowser = true;
  else if (SETS_UP_CLONE.test(cmd)) job.preparations = [...(job.preparations ?? []), cmd];
  else if (addsPackage(words, folder)) job.addsPackage = true;
  else if (INSTALLS_PROJECT.test(cmd)) job.testObstacle ??= "an earlier step installs the project";
  else if (addsRequirement(words, folder)) job.addsRequirementAt = step;
  else if (startsService(cmd, folder) || cmd.endsWith(" &")) job.testObstacle ??= STARTED_SERVICE;
  else return false;
  return true;
}

/** Why a command cannot do without what the job has set up before it. */
export function preparationNeededBy(job: Job, cmd: string, folder: Folder, step = 0): string | undefined {
  // A script that follows an install in one step is there to try what was installed.
  const triesRequirement = job.addsRequirementAt === step && /^((ba)?sh )?[\w./-]+\.sh\b/.test(cmd);
  if (
    (job.addsPackage && /^(np[mx]|pnpm|yarn|bun) /.test(cmd)) ||
    (triesRequirement && toolsIn(trace(cmd, folder)).length === 0)
  )
    return "an earlier step adds a package that the project lacks";
  if (job.hasArtifacts && /^\.\/\S+ \w/.test(cmd) && toolsIn(trace(cmd, folder)).length === 0)
    return "it reads what another job has made";
  if (job.installsBrowser && /browser|playwright|cypress|chrom(e|ium)|firefox|webkit/i.test(cmd))
    return "it needs a browser that an earlier step installs";
  return job.obstacle;
}

/** Also through a script, unless that goes on to run the checks itself. */
function startsService(cmd: string, folder: Folder): boolean {
  const runs = runsOf(trace(cmd, folder));
  return toolsIn(runs).length === 0 && runs.some(({ words }) => STARTS_SERVICE.test(words.join(" ")));
}

function addsPackage([manager = "", verb = "", ...args]: string[], folder: Folder): boolean {
  if (!isManager(manager) || !/^(i|install|add)$/.test(verb)) return false;
  const valued = "--filter -F --prefix -C --cwd --omit --mode --network-timeout --loglevel --registry";
  const { operands, has } = parseArguments(args, valued.split(" "));
  const isNew = (word: string) =>
    /^[@a-z]/.test(word) &&
    !/^(npm|pnpm|yarn)(@|$)/.test(word) &&
    !declarerOf(folder, word.replace(/(?<=.)@.*/, ""));
  return (
    !has("--global") &&
    !args.some((word) => /^-[a-z]*g[a-z]*$/.test(word)) &&
    operands.length > 0 &&
    operands.every(isNew)
  );
}

function addsRequirement(words: string[], folder: Folder): boolean {
  const at = words.indexOf("install");
  if (at < 0 || at > 3 || isManager(words[0] ?? "") || !folder.onDisk("pyproject.toml")) return false;
  const { operands } = parseArguments(words.slice(at + 1), ["-r", "-e", "-c", "--group", "--extra"]);
  return operands.some((word) => /^[a-z][\w-]*$/.test(word) && !requirementFor(folder, word));
}
