import { membersOf } from "../project/packages.js";
import { isWithin, pathIn } from "../project/tree.js";
import { runsOf, workOf, type Effect, type Run } from "./effects.js";
import { parseArguments } from "./words.js";

const EXCLUDING = ["--ignore", "--exclude", "--extend-exclude"];

/** Options that choose a part of what a tool would run anyway. Each further one adds a part. */
const CHOOSING =
  /^(-p|--package|--project|--projects|-pl|--bin|--test|--lib|--tests|--manifest-path|--filter)(=|$)/;
/** The same, but each further one leaves less. */
const FILTERING = /^(--ignore|--deselect|--(exclude-)?group|--exclude-pattern|-k|-m|-run|-t)(=|$)/;
/** Options that change only what is printed. */
const COSMETIC =
  /^(--|-[vq]+|--(verbose|quiet|colou?rs?|ansi|no-coverage|coverage-[\w-]+|log-junit|cov-(report|append|config)|no-?capture|locked|no-fail-fast|run|coverage|cov|reporter|diff|check|no-progress)([=. ].*)?|-cover(profile|mode|pkg)?([= ].*)?|-(count|timeout)[= ].*)$/;
/** With one of these, a test run does all that it does without. */
const WIDENING = /^--?(workspace|all|all-features|race|warnings-as-errors)$/;

/** With one of these, a run leaves out something that it would otherwise check. */
const NARROWING =
  /^--(no-default-features|(extend-)?(exclude|ignore)|select|only|disable|skip|rule|new-from-rev|config)/;

/** Whether the tools of `wanted` all run in `present` too, on the same projects. Their options may differ. */
export const isCovered = (wanted: Effect[], present: Effect[]): boolean =>
  everyRunHas(reaches, wanted, present);

/** The same, and each run of tests has the same settings file, since another file means another suite. */
export const isSameSuite = (wanted: Effect[], present: Effect[]): boolean =>
  everyRunHas((done, run) => reaches(done, run) && suiteOf(done) === suiteOf(run), wanted, present);

export const SETTINGS_OPTIONS = ["-c", "--config", "--configuration"];

const suiteOf = ({ tool, words, folder }: Run): string | undefined =>
  parseArguments(tool?.role === "test" ? words : [], SETTINGS_OPTIONS)
    .valuesOf(...SETTINGS_OPTIONS)
    .find(folder.onDisk);

/** Whether `wanted` is covered, and none of its options or paths asks for anything more. */
export const isRepeated = (wanted: Effect[], present: Effect[]): boolean =>
  everyRunHas((done, run) => reaches(done, run) && doesAsMuch(done, run), wanted, present);

/** Whether all that a command does is to run a few named tests, or files of them. */
export const isSample = (effects: Effect[]): boolean =>
  workOf(effects).length > 0 &&
  workOf(effects).every((run) => {
    const paths = argumentsOf(run).parts.filter((part) => !part.startsWith("-"));
    return (
      run.tool?.role === "test" &&
      paths.length > 0 &&
      // Cargo's operands are names of tests.
      (run.words[0] === "cargo" || paths.every((path) => run.folder.below().includes(path)))
    );
  });

function everyRunHas(
  match: (done: Run, wanted: Run) => boolean,
  wanted: Effect[],
  present: Effect[],
): boolean {
  const [work, done] = [workOf(wanted), runsOf(present)];
  return work.length > 0 && work.every((run) => done.some((other) => match(other, run)));
}

/** A run's arguments, as the part of the project that they choose and the options that matter. */
export function argumentsOf({ assignments, words, folder, tool }: Run): {
  parts: string[];
  options: string[];
} {
  const isPath = (word: string) => /[/*]/.test(word) || (word !== "" && folder.onDisk(word));
  const subcommands = ["run", "check", "nextest", "hack", ...(tool?.name.split(" ") ?? [])];
  const args: string[] = [];
  for (const word of words.slice(1)) {
    const last = args.at(-1) ?? "";
    const isValue =
      /^--?\w[^= ]*$/.test(last) &&
      !word.startsWith("-") &&
      (!isPath(word) ||
        /^(-[cp]|--(cov-)?config|--cov|--coverage-(clover|cobertura|html|xml)|--log-junit|--project|--manifest-path)$/.test(
          last,
        ));
    if (isValue) args.push(`${args.pop()}=${word}`);
    else if (!subcommands.includes(word)) args.push(word);
  }
  // The operands of Maven and Gradle are goals.
  const isPart = (arg: string) =>
    arg.startsWith("-")
      ? CHOOSING.test(arg) || (FILTERING.test(arg) && tool?.role === "test")
      : tool?.language !== "java";
  const addsMore = (arg: string) =>
    tool?.role !== "test" &&
    CHOOSING.test(arg) &&
    !(tool?.language === "rust" && /^(-p|--package)=/.test(arg));
  return {
    parts: args.filter((arg) => isPart(arg) && !/^\.(\/(\.\.\.)?)?$/.test(arg)),
    // The plain call of a linter or a compiler does not include what `tsc -p` or `clippy --tests` asks for.
    options: [
      ...assignments,
      ...args.filter((arg) => (!isPart(arg) || addsMore(arg)) && !COSMETIC.test(arg)),
    ],
  };
}

const choosesCrate = (parts: string[]) => parts.some((part) => /^(-p|--package|--manifest-path)=/.test(part));

/** Beside a package of its own, Cargo leaves a workspace's other members out unless it is told. */
const coversCrates = ({ words, folder }: Run) =>
  words[0] !== "cargo" ||
  words.some((word) => /^--(workspace|all)$/.test(word)) ||
  !/^(\[package\]|default-members)/m.test(folder.read("Cargo.toml"));

function doesAsMuch(done: Run, wanted: Run): boolean {
  const [has, wants] = [argumentsOf(done), argumentsOf(wanted)];
  if (has.parts.some((part) => FILTERING.test(part) && !wants.parts.includes(part))) return false;
  if (choosesCrate(wants.parts) && !choosesCrate(has.parts) && !coversCrates(done)) return false;
  // A few tests once more are not worth the wait, unless they get options of their own or lie out of the way.
  const isAmongThem =
    has.parts.length === 0 &&
    !has.options.some((option) => option.startsWith("--exclude") && !wants.options.includes(option)) &&
    wants.parts.length > 0 &&
    !wants.parts.some((part) => /^(\.\w|--manifest-path)/.test(part));
  if (
    wanted.tool?.role === "test" &&
    isAmongThem &&
    wants.options.every((option) => has.options.includes(option))
  )
    return true;
  const extra = has.options.filter((option) => !wants.options.includes(option));
  const placesIn = (parts: string[]) => parts.filter((part) => !FILTERING.test(part));
  const [visited, asked] = [placesIn(has.parts), placesIn(wants.parts)];
  return (
    (visited.length === 0 || (asked.length > 0 && asked.every((place) => visited.includes(place)))) &&
    wants.options.every((option) => has.options.includes(option)) &&
    extra.every(
      (option) => WIDENING.test(option) || (wanted.tool?.role === "lint" && !NARROWING.test(option)),
    )
  );
}

function reaches(done: Run, wanted: Run): boolean {
  const { tool } = wanted;
  if (!tool) return done.folder === wanted.folder && done.words.join("\0") === wanted.words.join("\0");
  if (done.tool !== tool) return false;
  if (done.folder === wanted.folder) return true;

  const target = wanted.folder.path;
  if (!isWithin(target, done.folder.path)) return false;
  const options = parseArguments(done.words.slice(1), EXCLUDING);
  if (tool.name === "tsc" && options.has("-b", "--build")) return true;
  const resolve = (word: string) => pathIn(done.folder, word.replace(/[*{].*|\.\.\.$/s, ""));
  if (options.valuesOf(...EXCLUDING).some((word) => isWithin(target, resolve(word)))) return false;

  // `tsc -p web` and `pytest api/tests` reach into a project by naming it.
  const named = [...options.operands, ...options.valuesOf("--manifest-path", "--project", "-chdir")]
    .filter((word) => word !== "{files}" && !tool.name.split(" ").includes(word))
    .map(resolve)
    .filter(done.folder.tree.folder(".").onDisk);
  if (named.some((path) => isWithin(path, target))) return true;
  if (named.length > 0 && !named.some((path) => isWithin(target, path))) return false;
  return (
    tool.reach === "tree" || (tool.reach === "workspace" && membersOf(done.folder).includes(wanted.folder))
  );
}
