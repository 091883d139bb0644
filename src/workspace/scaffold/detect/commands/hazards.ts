// A command is safe only if each program that it reaches is: a known checker in a form that only reads, a harmless
// helper, or a program that its name vouches for. What cannot be told is refused.
import { eslintConfigOf } from "../project/packages.js";
import { fileBelow, fileIn, upFrom, type Folder } from "../project/tree.js";
import { isHelper, runsOf, workOf, type Run, type Effect } from "./effects.js";
import { INSTALLS, NEEDS_COMMIT, NEEDS_TOOLCHAIN, REWRITES, SERVES, UNKNOWN, WAITS } from "./reasons.js";
import { rewritesFiles, switchesIn } from "./rewriting.js";
import { hasSubcommands, startsOwnProgram, unknownUseIn } from "./subcommands.js";
import { onlyInforms, lineOf, programOf } from "./tools.js";
import { doubtAbout, toldBy, type Setting } from "./unknown-programs.js";
import { mentioning, oneOf } from "./words.js";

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
  return hazardOfWhole(effects);
}

/** What is wrong only in the company of the command's other programs, or for lack of it. */
function hazardOfWhole(effects: Effect[]): string | undefined {
  const lines = runsOf(effects).map(({ words }) => lineOf(words));
  if (
    lines.some((line) => /^(ctest|meson test)/.test(line)) &&
    !lines.some((line) => /^(cmake --build|make|ninja|meson setup)/.test(line))
  )
    return "it needs a build that another step makes";
  // Builds also ask for the status, to stamp a version.
  if (
    lines.some((line) => /^git (--no-pager )?(diff|status .*(--porcelain|-s))/.test(line)) &&
    lines.some((line) => /^(exit|false|test|\[|grep)/.test(line))
  )
    return `it ${NEEDS_COMMIT}`;
  // npm's own placeholder is `echo "Error: no test specified" && exit 1`.
  const isPlaceholder = runsOf(effects).every(({ words }) => words[0] === "exit" || words[0] === "false");
  return isPlaceholder ? "it is only a placeholder" : undefined;
}

const isKnown = (run: Run) =>
  run.tool !== undefined || isHelper(run) || (hasSubcommands(run.words) && !startsOwnProgram(run.words));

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
