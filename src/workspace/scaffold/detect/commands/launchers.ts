import { wrappedCommands } from "../../../../platform/shell/wrappers.js";
import { projectsWith } from "../project/projects.js";
import { enter, isWithin, type Folder } from "../project/tree.js";
import { PACKAGE_LAUNCHERS } from "./package-launchers.js";
import { PYTHON_LAUNCHERS } from "./python-launchers.js";
import { missingFile, shellFile } from "./shell-file.js";
import { taskCalls } from "./task-launcher.js";
import { programOf } from "./tools.js";
import { firstOperandAt, parseArguments } from "./words.js";
import type { Call, Launcher } from "./effects.js";

const FOLDER_OPTIONS = ["-C", "--directory", "--project"];
const ENVIRONMENT_OPTIONS = [
  ...["--extra", "--group", "--only-group", "--no-group", "--with", "--from", "--python", "-p", "--package"],
  ...["--env-file", "--resolution", "--spec", "--no-extra", "--exclude-newer", "--exclude-newer-package"],
];

/** `env A=1 tool`, `sh -c text`, `find -exec tool`: the wrappers that guards see through as well. */
const wrapper =
  (program: string): Launcher =>
  (args, folder) => {
    const calls = wrappedCommands(program, args, undefined).map((inner): Call => {
      if (typeof inner === "string") return { kind: "script", folder, texts: [inner] };
      const assignments = args.slice(0, -inner.length).filter((word) => /^\w+=/.test(word));
      return { kind: "command", folder, words: [...assignments, ...inner] };
    });
    return calls.length > 0 ? calls : undefined;
  };

const WRAPPERS = ["env", "cross-env", "dotenv", "xargs", "find", "timeout", "nice", "corepack"];

/** `c8 tool`, `xvfb-run tool`: runs the command that follows its own options. */
const harness =
  (...valued: string[]): Launcher =>
  (args, folder) => [{ kind: "command", folder, words: args.slice(firstOperandAt(args, valued)) }];

/** Its own subcommands only read what an earlier run has measured. */
const istanbul: Launcher = (args, folder) =>
  /^(report|merge|check-coverage)$/.test(args[0] ?? "")
    ? []
    : harness("-r", "--reporter", "--include", "--exclude", "-x", "--lines", "--branches")(args, folder);

/** `melos exec -- tool` runs it in each package. */
const melos: Launcher = ([verb, ...args], folder) => {
  const words = verb === "exec" ? args.slice(args.indexOf("--") + 1) : ["dart", verb ?? "", ...args];
  if (!/^(exec|analyze|format|test)$/.test(verb ?? "")) return undefined;
  return projectsWith(folder.tree, /^pubspec\.yaml$/)
    .filter((each) => each !== folder && isWithin(each.path, folder.path))
    .map((each) => ({ kind: "script", folder: each, texts: [words.join(" ")] }));
};

/** `uv run tool`, `bundle exec tool`: runs a program from the project's own environment. */
const environment =
  (verb: string): Launcher =>
  (args, start) => {
    const valued = [...FOLDER_OPTIONS, ...ENVIRONMENT_OPTIONS];
    const verbAt = firstOperandAt(args, valued);
    const programAt = verbAt + 1 + firstOperandAt(args.slice(verbAt + 1), valued);
    const folder = enter(
      start,
      parseArguments(args.slice(0, programAt), valued).valuesOf(...FOLDER_OPTIONS)[0] ?? ".",
    );
    if (args[verbAt] !== verb || !folder) return undefined;
    return [{ kind: "command", folder, words: args.slice(programAt), isSupplied: true }];
  };

/** `uvx tool`, `pipx run tool`, `go run example.com/tool@v1`: fetches a program and runs it. */
const fetcher: Launcher = (args, folder) => {
  const [source = "", ...rest] = args.slice(firstOperandAt(args, ENVIRONMENT_OPTIONS));
  const program = programOf([source.replace(/(\/v\d+)?(@|==).*/, "")]);
  return [
    { kind: "download", what: program },
    { kind: "command", folder, words: [program, ...rest] },
  ];
};

/** `nix-shell --run text`, `nix develop --command tool`: fetches an environment, and runs a command in it. */
const nix: Launcher = (args, folder) => {
  const at = args.findIndex((word) => /^(--run|--command|-c)$/.test(word));
  if (at < 0) return undefined;
  const words = args.slice(at + 1);
  // `nix develop` takes a program and its arguments, and nix-shell one text.
  const isText = args[at] === "--run" || words[0]?.includes(" ");
  return [
    { kind: "download", what: "an environment of its own" },
    isText ? { kind: "script", folder, texts: words.slice(0, 1) } : { kind: "command", folder, words },
  ];
};

const go: Launcher = ([verb, ...args], folder) => {
  if (verb === "run" && args[0]?.includes("@")) return fetcher(args, folder);
  const words = args.slice(firstOperandAt(args, []));
  const isTool = verb === "tool" || (verb === "run" && /^\w+\.\w+\//.test(words[0] ?? ""));
  return isTool ? [{ kind: "command", folder, words, isSupplied: true }] : undefined;
};

/** `coverage run --source pkg -m pytest`. */
const coverage: Launcher = ([verb, ...args], folder) => {
  const words = args.includes("-m") ? args.slice(args.indexOf("-m") + 1) : ["python", ...args];
  return verb === "run" ? [{ kind: "command", folder, words, isSupplied: true }] : undefined;
};

/** Without a goal, Maven runs those that its project names. */
const mvn: Launcher = (args, folder) => {
  const goals = /<defaultGoal>([^<]+)/.exec(folder.read("pom.xml"))?.[1]?.trim().split(/\s+/);
  if (!goals?.[0] || goals[0].startsWith("-") || args.some((word) => !word.startsWith("-"))) return undefined;
  return [{ kind: "command", folder, words: ["mvn", ...args, ...goals], isSupplied: true }];
};

/** `mix do a + b`, or with commas. */
const mix: Launcher = ([verb, ...args], folder) =>
  verb === "do" && !args[0]?.startsWith("-")
    ? args
        .join("\0")
        .split(/,\0|\0\+\0/)
        .map((task) => ({ kind: "command", folder, words: ["mix", ...task.split("\0")] }))
    : undefined;

const php: Launcher = (args, folder) => {
  const words = args.slice(firstOperandAt(args, ["-d"]));
  return /bin\/|^vendor\/|artisan$|\.phar$/.test(words[0] ?? "")
    ? [{ kind: "command", folder, words, isSupplied: !words[0]?.includes("vendor/") }]
    : words[0]?.includes("/")
      ? missingFile(folder, words[0])
      : interpreter(args, folder);
};

const python: Launcher = (args, folder) => {
  const words = args.slice(firstOperandAt(args, ["-W", "-X"]));
  // As variables, these options stay with the module's call if that is taken alone.
  const own = parseArguments(args.slice(0, args.length - words.length), ["-W", "-X"]);
  const variables = [
    ...(own.has("-W") ? [`PYTHONWARNINGS=${own.valuesOf("-W").join()}`] : []),
    ...(own.valuesOf("-X").includes("dev") ? ["PYTHONDEVMODE=1"] : []),
  ];
  if (args.includes("-m"))
    return [{ kind: "command", folder, words: [...variables, ...words], isSupplied: true }];
  if (words[0]?.endsWith("manage.py")) return [{ kind: "command", folder, words, isSupplied: true }];
  return interpreter(args, folder);
};

/** A program that is given a file to run. Only the file's absence can be seen from here. */
const interpreter: Launcher = (args, folder) => {
  const [file = ""] = args;
  return /^\w[\w/.-]*\.\w+$|^\.\/.*\.\w+$/.test(file) ? missingFile(folder, file) : undefined;
};

const shell: Launcher = (args, folder) =>
  wrapper("sh")(args, folder) ?? shellFile(folder, args.slice(firstOperandAt(args, ["-o"])));

const LAUNCHERS: Record<string, Launcher> = {
  ...PACKAGE_LAUNCHERS,
  ...PYTHON_LAUNCHERS,
  go,
  php,
  mvn,
  composer: ([verb, ...args], folder) => {
    const [program, ...rest] = args.slice(firstOperandAt(args, [])).filter((word) => word !== "--");
    return verb === "exec"
      ? [{ kind: "command", folder, words: [`vendor/bin/${program}`, ...rest] }]
      : undefined;
  },
  coverage,
  python,
  python3: python,
  node: (args, folder) => PACKAGE_LAUNCHERS.node?.(args, folder) ?? interpreter(args, folder),
  ruby: interpreter,
  sh: shell,
  bash: shell,
  uv: (args, folder) =>
    args[0] === "tool" && args[1] === "run"
      ? fetcher(args.slice(2), folder)
      : environment("run")(args, folder),
  uvx: fetcher,
  pipx: ([verb, ...args], folder) => (verb === "run" ? fetcher(args, folder) : undefined),
  poetry: environment("run"),
  pipenv: environment("run"),
  pdm: environment("run"),
  mise: ([verb, ...args], folder) =>
    /^(x|exec)$/.test(verb ?? "")
      ? environment("run")(["run", ...args.slice(args.indexOf("--") + 1)], folder)
      : undefined,
  bundle: environment("exec"),
  // `appraisal NAME tool` runs it with another Gemfile.
  appraisal: ([, ...words], folder) =>
    words.length > 0
      ? [
          { kind: "download", what: "other versions of its gems" },
          { kind: "command", folder, words, isSupplied: true },
        ]
      : undefined,
  mix,
  melos,
  nix,
  "nix-shell": nix,
  shx: harness(),
  c8: istanbul,
  nyc: istanbul,
  "xvfb-run": harness("-s"),
  ...Object.fromEntries(WRAPPERS.map((program) => [program, wrapper(program)])),
};

/** What a command goes on to run, if its program is one that starts others. */
export function launch(words: string[], folder: Folder): Call[] | undefined {
  const program = programOf(words);
  const launcher = Object.hasOwn(LAUNCHERS, program) ? LAUNCHERS[program] : undefined;
  return taskCalls(words, folder) ?? launcher?.(words.slice(1), folder);
}
