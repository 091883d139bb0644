import { posix } from "node:path";
import { CHORE, roleByName } from "../../commands/roles.js";
import { plainCommandOf } from "../../commands/plain-commands.js";
import { toolOf } from "../../commands/tools.js";
import { oneOf, quote } from "../../commands/words.js";

type Inputs = Record<string, string | undefined>;

const line = (...words: (string | false | undefined)[]) =>
  words.filter(Boolean).join(" ").replace(/\s+/g, " ");

const globs = (lines: string) =>
  lines
    .trim()
    .split(/\s*\n\s*/)
    .map((glob) => quote(glob.replace(/^(["'])(.*)\1$/, "$2")))
    .join(" ");

const ruff = ({ args = "check", src = "." }: Inputs) => line("ruff", args, src);

const cargo = (verb: string | undefined, { toolchain, args }: Inputs) =>
  line("cargo", toolchain === "nightly" && "+nightly", verb, args);

/** Well-known actions, each as the command that it runs with these inputs. */
const COMMANDS: Record<string, (inputs: Inputs) => string | undefined> = {
  "golangci/golangci-lint-action": (inputs) =>
    line("golangci-lint run", inputs["only-new-issues"] === "true" && "--new-from-rev=HEAD", inputs.args),
  "reviewdog/action-golangci-lint": () => "golangci-lint run --new-from-rev=HEAD",
  "astral-sh/ruff-action": ruff,
  "chartboost/ruff-action": ruff,
  "psf/black": ({ options = "--check --diff", src = "." }) => line("black", options, src),
  "isort/isort-action": ({ configuration = "--check-only --diff" }) => line("isort", configuration, "."),
  "jakebailey/pyright-action": (inputs) => line("pyright", inputs["extra-args"]),
  "actions-rs/clippy-check": (inputs) => cargo("clippy", inputs),
  "clechasseur/rs-clippy-check": (inputs) => cargo("clippy", inputs),
  "giraffate/clippy-action": ({ clippy_flags: flags }) => line("cargo clippy", flags),
  "dprint/check": ({ "config-path": config }) => line("dprint check", config && `--config ${config}`),
  "actions-rust-lang/rustfmt": () => "cargo fmt --all -- --check",
  "gradle/gradle-build-action": (inputs) => inputs.arguments && line("./gradlew", inputs.arguments),
  "standardrb/standard-ruby-action": () => "bundle exec standardrb",
  "php-actions/phpstan": ({ path }) => line("vendor/bin/phpstan analyse", path),
  "norio-nomura/action-swiftlint": ({ args }) => line("swiftlint", args),
  "jidicula/clang-format-action": () => "clang-format --dry-run --Werror {files}",
  "crate-ci/typos": ({ config, files }) => line("typos", config && `--config ${config}`, files),
  "codespell-project/actions-codespell": ({
    skip,
    exclude_file: excluded,
    ignore_words_list: words,
    ignore_words_file: file,
    path,
  }) =>
    line(
      "codespell",
      skip && quote(`--skip=${skip}`),
      words && `-L ${quote(words)}`,
      file && `-I ${file}`,
      excluded && `-x ${excluded}`,
      path,
    ),
  "davidanson/markdownlint-cli2-action": ({ config, globs: lines = "*.{md,markdown}" }) =>
    line("markdownlint-cli2", config && `--config ${config}`, globs(lines)),
  "streetsidesoftware/cspell-action": () => "cspell --no-progress --no-must-find-files {files}",
  "ludeeus/action-shellcheck": ({ severity, scandir = ".", ignore_paths: paths = "" }) =>
    line(
      "shellcheck",
      severity && `--severity=${severity}`,
      `$(git ls-files ${[posix.join(scandir, "*.sh"), ...(paths.match(/\S+/g) ?? []).map((path) => `:!${path}`)].map(quote).join(" ")})`,
    ),
  "karancode/yamllint-github-action": ({ yamllint_strict: strict, yamllint_file_or_dir: path = "." }) =>
    line("yamllint", strict === "true" && "--strict", path),
  "hadolint/hadolint-action": ({ dockerfile = "Dockerfile" }) => line("hadolint", dockerfile),
  "nick-fields/retry": ({ command }) => command,
};

/** `action` is `owner/name`, in lowercase. */
export function commandOfAction(action: string, inputs: Inputs): string | undefined {
  if (Object.hasOwn(COMMANDS, action)) return COMMANDS[action]?.(inputs);
  // actions-rs/cargo has many forks.
  if (/cargo(?!-deny)/.test(action) && inputs.command) return cargo(inputs.command, inputs);
  // Wrappers take the command as a step does. Those for another machine or a container are no mere wrappers.
  if (inputs.run && !/vm|docker|arch|bsd|emulat|ssh/.test(action)) return inputs.run;
  return commandByName(action);
}

const RUNS_NO_CHECK =
  oneOf(`.*(setup|install|cache|upload|cover|codecov|report|result|matcher|annotat|comment).*
  .*(commit|title|label|changed|filter|green).* actions/.* docker/.*
  .*(release|deploy|publish|codeql|dependabot|auto-?merge|assign|stale|notif|slack).*`);

/** An action that is named after a tool is taken to run it in the plain way. */
function commandByName(action: string): string | undefined {
  const name = action.replace(/^(docker:\/\/)?[^/]*\//, "");
  const words = RUNS_NO_CHECK.test(action) ? [] : (name.match(/php-cs-fixer|clang-format|[a-z\d]+/g) ?? []);
  const tools = words.flatMap((word) => toolOf([word]) ?? []);
  return tools.map(plainCommandOf).find(Boolean);
}

/** `name` is that of an action or of a step. */
export const startsService = (name: string): boolean =>
  /mongo|redis|postgres|mysql|mariadb|elasticsearch|localstack|compose-action|kind-action|minikube|emulator/.test(
    name,
  );

export const looksLikeCheck = (action: string, title = ""): boolean =>
  !RUNS_NO_CHECK.test(action) &&
  (/lint|check(?!out)|format|fmt|deny|zizmor|qodana|^docker:|\btest\b/i.test(action) ||
    (roleByName([title]) !== undefined && !CHORE.test(title)));
