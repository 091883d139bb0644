// Turns a command as CI or a task file has it into one for a hook on a developer's machine.
import type { Candidate } from "../evidence/candidate.js";
import { formatsInDebugBuild, portableFrameworkOf } from "../project/dotnet.js";
import { managerOf } from "../project/packages.js";
import { inPythonEnvironment, requirementFor, uvOptionsFor } from "../project/python.js";
import { VALUE, withoutCiOptions } from "./ci-options.js";
import { runsOf, workOf, type Effect, type Run } from "./effects.js";
import { watchesOutsideCi } from "./hazards.js";
import { optionAgainstFixing } from "./rewriting.js";
import { lineOf, programOf } from "./tools.js";
import { trace } from "./trace.js";
import { quote, variablesIn } from "./words.js";

/** The option that makes one of these tools run once and change nothing. */
const TAMING_OPTIONS: [RegExp, string][] = [
  [/^vitest(?! (watch|dev))(?!.* (run|--run|--no-watch|--watch[= ]false)( |$))( |$)/, "--run"],
  [/^(react-scripts|craco) test(?!.* --watch)/, "--watchAll=false"],
  [/^ng test(?!.* --(no-)?watch)/, "--watch=false"],
  [/^vue-cli-service lint(?!.* --no-fix)/, "--no-fix"],
  [/^dart format(?=.* --set-exit-if-changed)(?!.* (--output|-o))/, "--output=none"],
];

/** A call of cargo-hack whose options Cargo has too, with the same meaning. */
const PLAIN_CARGO_HACK =
  /^cargo hack (?=\w+( --(locked|verbose|lib|tests|all-targets|(all|no-default)-features))*$)/;

export function adapt(written: Candidate): Candidate {
  const candidate = withDotnetOptions(written);
  if (candidate.rank === "convention") return tamed(candidate);
  const cmd = withoutCiOptions(candidate.cmd)
    .replace(/ --$/, "")
    // CI installs this shorthand for itself.
    .replace(/^nr (?=\S+$)/, () => `${managerOf(candidate.folder)} run `)
    // An earlier step installs such a program for the whole machine.
    .replace(/^(~|\$HOME|\$\(go env GOPATH\))\/[\w./-]*bin\//, "")
    // An earlier step fetches such a program into the checkout.
    .replace(
      /^(\.\/)?(bin\/)?(actionlint|golangci-lint|typos|shellcheck|shfmt)(?= |$)/,
      (path, _dot, _bin, name: string) => (candidate.folder.onDisk(path) ? path : name),
    )
    // Plugins that add nothing to the verdict here.
    .replace(/^cargo llvm-cov nextest/, "cargo nextest run")
    .replace(/^cargo llvm-cov( test)?(?= -|$)/, "cargo test")
    .replace(PLAIN_CARGO_HACK, "cargo ")
    // These only dress up the output of `go test`.
    .replace(/^richgo /, "go ")
    .replace(/^gotestsum .*--raw-command.*? -- /, "")
    .replace(/^gotestsum( .*)? --( |$)/, "go test$2")
    .replace(/^gotestsum( .*)?$/, "go test ./...")
    .replace(/(?<=^\S*mvnw? (.* )?)install(?= |$)/, "verify");
  return inBash(withPythonEnvironment(tamed(withoutUndeclaredCoverage({ ...candidate, cmd }))));
}

function withDotnetOptions(candidate: Candidate): Candidate {
  const { cmd, folder } = candidate;
  if (!/^dotnet (test|build)\b/.test(cmd)) return candidate;
  const framework = /^dotnet test(?!.* (-f|--framework)\b)/.test(cmd) && portableFrameworkOf(folder);
  const needsRelease = !/ (-c|--configuration)\b/.test(cmd) && formatsInDebugBuild(folder);
  const options = `${framework ? ` --framework ${framework}` : ""}${needsRelease ? " --configuration Release" : ""}`;
  return { ...candidate, cmd: cmd.replace(/( -- .*)?$/, `${options}$1`) };
}

/** CI's steps run in bash, and checks in sh. */
function inBash(candidate: Candidate): Candidate {
  const { cmd } = candidate;
  const unquoted = cmd.replace(/'[^']*'|"[^"]*"|\$\{\{.*?\}\}/g, "");
  const needsBash = / [<>]\(|\|&| &>|(?<!\$)\{[^{} ]*,[^{} ]*\}/.test(unquoted);
  return needsBash && candidate.job !== undefined && variablesIn(cmd).length === 0 && !cmd.includes("${{")
    ? { ...candidate, cmd: `bash -c ${quote(cmd)}` }
    : candidate;
}

/** Some workflows install pytest's plugin for coverage by hand. */
function withoutUndeclaredCoverage(candidate: Candidate): Candidate {
  const { cmd, folder } = candidate;
  if (!/\bpytest /.test(cmd) || !requirementFor(folder, "pytest") || requirementFor(folder, "pytest-cov"))
    return candidate;
  return {
    ...candidate,
    cmd: cmd.replace(new RegExp(` --cov[\\w-]*(=${VALUE}| (?!-|tests?\\b)${VALUE})?(?= |$)`, "g"), ""),
  };
}

function tamed(candidate: Candidate): Candidate {
  const { cmd, folder, env } = candidate;
  const runs = runsOf(trace(cmd, folder));
  const tamingOf = (run: Run) =>
    TAMING_OPTIONS.find(([sign]) => sign.test(lineOf(run.words)))?.[1] ?? optionAgainstFixing(run);
  const [option] = runs.flatMap((run) => tamingOf(run) ?? []);
  if (!option) return candidate;
  // The option helps only if it arrives at the tool, which tracing the longer command shows.
  const longer = `${cmd}${/^npm /.test(cmd) && !cmd.includes(" -- ") ? " --" : ""} ${option}`;
  const arrives = runs.length === 1 && !runsOf(trace(longer, folder)).some(tamingOf);
  if (arrives && !launchesBy(trace(cmd, folder), /^(turbo|nx|lerna|make|just|task|melos)$/))
    return { ...candidate, cmd: longer };
  return runs.some(watchesOutsideCi) ? { ...candidate, env: { ...env, CI: "true" } } : candidate;
}

const launchesBy = (effects: Effect[], program: RegExp) =>
  effects.some((effect) => effect.kind === "launch" && program.test(programOf(effect.words)));

/** Hooks run outside any activated environment, and a check must not rewrite the lock file. */
function withPythonEnvironment(candidate: Candidate): Candidate {
  const { cmd, folder } = candidate;
  const effects = trace(cmd, folder);
  const programs = workOf(effects).flatMap(({ words, tool }) => {
    const program = programOf(words);
    return tool?.language === "python" || /^python3?$/.test(program) || requirementFor(folder, program)
      ? program
      : [];
  });
  if (programs.length === 0 && !launchesBy(effects, /^uv$/)) return candidate;

  const [, assignments = "", command = cmd] = /^((?:\w+=\S* )*)(.*)$/s.exec(cmd) ?? [];
  if (command.startsWith("uv run ")) {
    // Another Python version would have uv replace the developer's environment.
    const rest = command
      .slice("uv run ".length)
      .replace(new RegExp(`(?<=^(-\\S+ (\\w\\S* )?)*)(--python|-p)[= ]${VALUE} `), "");
    const missing = uvOptionsFor(folder, programs).filter((option) =>
      option === "--frozen"
        ? !/--(frozen|locked|no-sync|no-project)\b/.test(rest)
        : !/--(all-|only-)?(group|extra)/.test(rest),
    );
    return { ...candidate, cmd: assignments + ["uv run", ...missing, rest].join(" ") };
  }
  if (!launchesBy(effects, /^(uv|uvx|poetry|pipenv|pdm|tox|nox|npm|pnpm|yarn|bun)$/))
    return { ...candidate, cmd: assignments + inPythonEnvironment(folder, command, programs) };
  const mayRelock = effects.some(
    (effect) =>
      effect.kind === "launch" && /^uv run(?!.* --(frozen|locked|no-sync))/.test(lineOf(effect.words)),
  );
  return mayRelock && uvOptionsFor(folder, []).length > 0
    ? { ...candidate, env: { ...candidate.env, UV_FROZEN: "1" } }
    : candidate;
}
