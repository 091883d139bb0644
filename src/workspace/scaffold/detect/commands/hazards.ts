// A command is safe only if each program that it reaches is: a known checker in a form that only reads, a harmless
// helper, or a program that its name vouches for. What cannot be told is refused.
import { eslintConfigOf, provides } from "../project/packages.js";
import { requirementFor } from "../project/python.js";
import { fileBelow, fileIn, upFrom, type Folder } from "../project/tree.js";
import { isHelper, runsOf, workOf, type Run, type Effect } from "./effects.js";
import { rewritesFiles, switchesIn } from "./rewriting.js";
import { makesOutput, ownFileOf, roleByName, runsOwnCode, TASK_RUNNER } from "./roles.js";
import { hasSubcommands, startsOwnProgram, unknownUseIn } from "./subcommands.js";
import { onlyInforms, lineOf, programOf } from "./tools.js";
import { isComputed, mentioning, oneOf } from "./words.js";

export const INSTALLS = "installs or publishes something";
export const UNKNOWN = "is not known to be safe";
const WAITS = "waits for changes or for a person";
const REWRITES = "rewrites files";
export const SERVES = "starts a server or a container";
const NEEDS_COMMIT = "fails on any change that is not committed";
const NEEDS_TOOLCHAIN = "needs a special toolchain or a device";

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

/** The programs that exist to reach other machines or to change this one. */
const INSTALLERS =
  oneOf(`npm pnpm pnpx yarn pip3? pipx uv poetry pdm bundle gem composer rustup apt(-get)? brew sudo
  curl wget ssh scp aws az gcloud gh kubectl twine vercel netlify`);

/** In the name of a long option, whatever the program. */
const WAITING_OPTION = oneOf("--watch(All|-all)? --inspect-brk --looponfail --continuous --pdb --open");
const SENDING_OPTION = mentioning("upload publish submit shepherd scan install(-types)?$");

/** The calls of known tools that do not end by themselves, or that a plain machine cannot run. */
const UNFIT_CALLS: [reason: string, call: RegExp][] = [
  [WAITS, /^(tsc|vue-tsc|vitest|mocha|ava|rollup|webpack) (.* )?-w( |$)/],
  [WAITS, /^(vitest|playwright) (watch|dev|(.* )?--ui)( |$)/],
  [WAITS, /^(ng test(?!.* --(watch=false|no-watch))|karma start(?!.* --single-run)|mix test\.watch)/],
  [SERVES, /^(cypress run|vite(?! build)|cross|kind)( |$)/],
  [NEEDS_TOOLCHAIN, /^cargo (\+(?!stable )\S+ (?!fmt|clippy|xtask (fmt|format))|.*(miri|-Z|--target[ =]))/],
  [NEEDS_TOOLCHAIN, /^(xcodebuild|flutter test integration_test\S*|\S+\.(ps1|bat|cmd|exe))( |$)/],
  [NEEDS_TOOLCHAIN, /^(dart|flutter) test .*(-p|--platform)[ =](chrome|firefox|safari)/],
  [NEEDS_TOOLCHAIN, /^go test .*-exec[ =]/],
  [NEEDS_TOOLCHAIN, /^gradle .*(connected|[iI]os|[mM]acos|mingw)\w*(Test|Check)/],
  [NEEDS_COMMIT, /^git diff.* --(exit-code|quiet)/],
];

/** These watch for changes unless the variable CI is set. */
const WATCHES_OUTSIDE_CI =
  /^vitest(?!.* (run|--run|--no-watch|--watch[= ]false)( |$))( |$)|^(\S+-scripts|craco) test(?!.* --watchAll=false)/;

export const watchesOutsideCi = ({ words }: Run): boolean => WATCHES_OUTSIDE_CI.test(lineOf(words));

const NEEDS_TESTS = /^(vitest|jest|mocha|ava|react-scripts test|bun test)(?!.* --passWithNoTests)( |$)/;
const JAVASCRIPT_TESTS =
  /(^|[._-])(test|spec|cy)\.[cm]?[jt]sx?$|(^|\/)(__tests__|tests?|spec)\/.*\.[cm]?[jt]sx?$/;

/** What is known of a command besides its effects. */
export interface Setting {
  env?: Record<string, string>;
  /** Names it where no script does. */
  title?: string;
  /** Whether CI runs it on every pull request. */
  isGate?: boolean;
}

/** Why a command with these effects would make a bad check, if it would. */
export function hazardOf(effects: Effect[], setting: Setting = {}): string | undefined {
  const work = workOf(effects);
  for (const effect of effects) {
    if (effect.kind === "missing") return effect.what;
    if (effect.kind === "download") return `it would download ${effect.what}`;
    if (effect.kind !== "run" || onlyInforms(effect.words)) continue;
    const reason =
      watchesOutsideCi(effect) && !setting.env?.CI
        ? WAITS
        : (hazardOfCall(effect) ??
          (isKnown(effect) ? hazardOfSetUp(effect, setting) : doubtAbout(effect, work, setting)));
    if (reason) return `${effects.length > 1 ? `\`${effect.words.join(" ")}\`` : "it"} ${reason}`;
  }
  const lines = work.map(({ words }) => lineOf(words));
  if (
    lines.some((line) => /^(ctest|meson test)/.test(line)) &&
    !lines.some((line) => /^(cmake --build|make|ninja|meson setup)/.test(line))
  )
    return "it needs a build that another step makes";
  // Builds also ask for the status, to stamp a version.
  const helpers = runsOf(effects).map(({ words }) => lineOf(words));
  if (
    helpers.some((line) => /^git (--no-pager )?(diff|status .*(--porcelain|-s))/.test(line)) &&
    helpers.some((line) => /^(exit|false|test|\[|grep)/.test(line))
  )
    return `it ${NEEDS_COMMIT}`;
  // npm's own placeholder is `echo "Error: no test specified" && exit 1`.
  const isPlaceholder = runsOf(effects).every(({ words }) => words[0] === "exit" || words[0] === "false");
  return isPlaceholder ? "it is only a placeholder" : undefined;
}

const isKnown = (run: Run) =>
  run.tool !== undefined || isHelper(run) || (hasSubcommands(run.words) && !startsOwnProgram(run.words));

const isDependency = ({ words, folder }: Run) =>
  provides(folder, programOf(words)) || requirementFor(folder, programOf(words)) !== undefined;

const toldBy = (names: string[]) =>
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

function hazardOfCall(run: Run): string | undefined {
  const { words } = run;
  const unfit = UNFIT_CALLS.find(([, call]) => call.test(lineOf(words)))?.[0];
  if (unfit) return unfit;
  if (switchesIn(words).some((name) => WAITING_OPTION.test(name))) return WAITS;
  if (rewritesFiles(run)) return REWRITES;
  const [program, unknown] = [programOf(words), unknownUseIn(words)];
  if (switchesIn(words).some((name) => SENDING_OPTION.test(name))) return INSTALLS;
  if (INSTALLERS.test(program) && (unknown || !hasSubcommands(words))) return INSTALLS;
  return (
    unknown && (toldBy([program, unknown.replaceAll("-", "")]) ?? `uses \`${unknown}\`, which ${UNKNOWN}`)
  );
}

const PYTEST_SETTINGS = ["pyproject.toml", "pytest.ini", "setup.cfg"];

function hazardOfSetUp({ words, folder, tool }: Run, { isGate }: Setting): string | undefined {
  const line = lineOf(words);
  if (tool?.name === "playwright test" && needsWebServer(folder)) return SERVES;
  const marker = tool?.name === "pytest" && / -m (\w+)( -|$| \S+\/)/.exec(line)?.[1];
  if (marker && new RegExp(`-m.{1,40}\\bnot ${marker}\\b`).test(PYTEST_SETTINGS.map(folder.read).join("\n")))
    return "runs tests that the project's settings leave out";
  if (line.startsWith("next lint") && !upFrom(folder).some(eslintConfigOf))
    return "would ask how to set up ESLint";
  return !isGate && NEEDS_TESTS.test(line) && !fileBelow(folder, JAVASCRIPT_TESTS)
    ? "has no tests to run yet"
    : undefined;
}

/** Only settings that are in plain view can show that it does not. */
function needsWebServer(folder: Folder): boolean {
  const config = fileIn(folder, /^playwright\.config\./);
  return !config || /^[^/\n]*(webServer|baseURL|from ["']\.)/m.test(folder.tree.folder(".").read(config));
}

/**
 * An unknown program has to be called a check or a build: by its own words, or by the script that holds it. A check's
 * script speaks only for the project's own code or where no known checker earns it its name, and never for the
 * scripts that it calls. A check that gates pull requests speaks for more: all of the project's code and dependencies.
 */
function doubtAbout(run: Run, work: Run[], { title = "", isGate }: Setting): string | undefined {
  const operands = run.words.slice(1).filter((word) => /^[\w.][\w:./-]*$/.test(word));
  const names = [run.words, ...operands.slice(0, 3).map((word) => [word])].map(programOf);
  const tasks = run.tasks.map((name) => programOf([name]));
  const task = tasks.at(-1) ?? "";
  const toldByTask =
    WRITES_PROSE.test(task) && !/ --(check|dry-run|emit[= ]none)/.test(lineOf(run.words))
      ? REWRITES
      : toldBy([task]);
  // A bundler in the task `build:server` starts no server.
  const told =
    toldBy(names) ??
    (toldByTask === SERVES && makesOutput(names[0] ?? "") ? undefined : toldByTask) ??
    toldByText(run);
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
