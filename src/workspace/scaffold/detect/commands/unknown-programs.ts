// Whether a program that the detector does not know can be taken for a safe check.
import { provides } from "../project/packages.js";
import { requirementFor } from "../project/python.js";
import type { Run } from "./effects.js";
import { INSTALLS, REWRITES, SERVES, UNKNOWN, WAITS } from "./reasons.js";
import { switchesIn } from "./rewriting.js";
import { makesOutput, ownFileOf, roleByName, runsOwnCode, TASK_RUNNER } from "./roles.js";
import { lineOf, programOf } from "./tools.js";
import { isComputed, mentioning, oneOf } from "./words.js";

/** What is known of a command besides its effects. */
export interface Setting {
  env?: Record<string, string>;
  /** Names it where no script does. */
  title?: string;
  /** Whether CI runs it on every pull request. */
  isGate?: boolean;
}

/** What a word in the name of an unknown program, file or subcommand gives away. It outweighs any script's name. */
const TELLING_WORDS: [reason: string, words: RegExp][] = [
  [
    SERVES,
    mentioning(
      "dev(?!.prepare) start serve (run)?server docker podman earthly uvicorn gunicorn wait-on minikube",
    ),
  ],
  [WAITS, mentioning("watch\\w* open nodemon ptw entr chokidar onchange")],
  [
    REWRITES,
    mentioning(
      "fix write update generate (code)?gen upgrade bump apply stash commit reset pre-commit prek lefthook lint-staged",
    ),
  ],
  [
    INSTALLS,
    mentioning(
      "install develop download get pub publish deploy release upload push codecov coveralls goveralls",
    ),
  ],
];

/** Many projects commit what such a task writes. */
const WRITES_PROSE = oneOf("(docs?|readme|toc)(:build)?");

/** An unknown formatter has to say itself that it only checks. */
const FORMATS = mentioning("\\w*(format|fmt) prettier pretty sort");

const isDependency = ({ words, folder }: Run) =>
  provides(folder, programOf(words)) || requirementFor(folder, programOf(words)) !== undefined;

export const toldBy = (names: string[]): string | undefined =>
  TELLING_WORDS.find(([, sign]) => names.some((name) => sign.test(name)))?.[0];

/** How a program in another language starts an install or a generator. A message that only advises one does not match. */
const TELLING_CALLS: [reason: string, call: RegExp][] = [
  [
    INSTALLS,
    /["'](npm|pnpm|yarn|pip)["'],\s*\[?\s*["'](install|add|publish)["']|(exec|run|system)\w*\(\s*["'`](npm|pnpm|yarn|pip) (install|add|publish)/,
  ],
  [REWRITES, /(exec|run|system|spawn|call)\w*\([^\n]{0,120}["'/](re)?generate[\w-]*\.(py|sh|[cm]?[jt]s)["']/],
];

function toldByText(run: Run): string | undefined {
  const file = ownFileOf(run);
  return file && TELLING_CALLS.find(([, call]) => call.test(run.folder.read(file)))?.[0];
}

function toldByTask({ words }: Run, task = ""): string | undefined {
  if (WRITES_PROSE.test(task) && !/ --(check|dry-run|emit[= ]none)/.test(lineOf(words))) return REWRITES;
  const told = toldBy([task]);
  // A bundler in the task `build:server` starts no server.
  return told === SERVES && makesOutput(programOf(words)) ? undefined : told;
}

/**
 * An unknown program has to be called a check or a build: by its own words, or by the script that holds it. A check's
 * script speaks only for the project's own code or where no known checker earns it its name, and never for the
 * scripts that it calls. A check that gates pull requests speaks for more: all of the project's code and dependencies.
 */
export function doubtAbout(run: Run, work: Run[], { title = "", isGate }: Setting): string | undefined {
  const operands = run.words.slice(1).filter((word) => /^[\w.][\w:./-]*$/.test(word));
  const names = [run.words, ...operands.slice(0, 3).map((word) => [word])].map(programOf);
  const tasks = run.tasks.map((name) => programOf([name]));
  const told = toldBy(names) ?? toldByTask(run, tasks.at(-1)) ?? toldByText(run);
  // The shell's `list+=(a b)` runs nothing, but may gather options for a later command.
  if (told || /^\w+\+=/.test(run.words[0] ?? "")) return told;
  const isHidden = TASK_RUNNER.test(programOf(run.words)) && run.words.some(isComputed) && !isGate;
  if (isHidden) return UNKNOWN;
  const hasChecker = work.some(
    ({ tool, tasks, folder }) =>
      tool && tool.role !== "build" && tasks.at(-1) === run.tasks.at(-1) && folder === run.folder,
  );
  const isFormatter = names.some((name) => FORMATS.test(name));
  const script = runsOwnCode(run) || !hasChecker ? [run.tasks.at(-1) ?? title] : [];
  const gate = isGate && (runsOwnCode(run) || isDependency(run)) ? [title, ...tasks] : [];
  const isVouchedFor =
    roleByName([...names, ...switchesIn(run.words), ...(isFormatter ? [] : [...script, ...gate])]) ||
    [...names, ...tasks].some(makesOutput);
  return isVouchedFor ? undefined : UNKNOWN;
}
