// The plain, read-only way to call a tool, for when the project's own call cannot be used.
import type { Run } from "./effects.js";
import { SETTINGS_OPTIONS } from "./overlap.js";
import { toolOf, type Tool } from "./tools.js";
import { isComputed, joinWords, parseArguments } from "./words.js";

const PLAIN_COMMANDS = [
  ...["eslint .", "prettier --check .", "biome check .", "oxlint", "oxfmt --check .", "dprint check"],
  ...["vitest run", "jest", "deno fmt --check", "deno lint", "deno test"],
  ...["ruff format --check .", "ruff check .", "black --check .", "isort --check .", "flake8 .", "pytest -q"],
  ...["gofmt", "gofumpt", "goimports"].map((program) => `! ${program} -l . | grep .`),
  ...["go vet ./...", "go test ./...", "golangci-lint run", "staticcheck ./..."],
  ...["cargo fmt --all -- --check", "cargo clippy --all-targets", "cargo test"],
  ...["bundle exec rubocop", "bundle exec standardrb", "mix format --check-formatted", "mix test"],
  ...["vendor/bin/php-cs-fixer fix --dry-run --diff", "vendor/bin/pint --test", "vendor/bin/phpcs"],
  ...["vendor/bin/phpstan analyse", "vendor/bin/psalm", "vendor/bin/phpunit", "vendor/bin/pest"],
  ...[
    "dotnet format --verify-no-changes",
    "swiftformat --lint .",
    "swiftlint",
    "swift format lint --strict -r .",
  ],
  ...["dart format --output=none --set-exit-if-changed .", "clang-format --dry-run --Werror {files}"],
  ...["terraform fmt -check -diff -recursive", "codespell", "typos", "stylua --check ."],
  ...["yamllint .", "actionlint"],
];

export const plainCommandOf = ({ name }: Tool): string | undefined =>
  PLAIN_COMMANDS.find(
    (command) =>
      toolOf(command.replace(/^(!|bundle exec) /, "").split(" "))?.name ===
      name.replace("rustfmt", "cargo fmt"),
  );

const EXCLUDING_OPTIONS = ["-k", "-m", "--ignore", "--deselect"];

/** The options with which a call of pytest leaves tests out. */
export function exclusionsOf({ tool, words }: Run): string[] {
  const given = parseArguments(tool?.name === "pytest" ? words : [], EXCLUDING_OPTIONS);
  return EXCLUDING_OPTIONS.flatMap((option) =>
    given
      .valuesOf(option)
      .filter((value) => !isComputed(value) && (option.startsWith("--") || value.startsWith("not ")))
      .flatMap((value) => [option, value]),
  );
}

/** The plain command for a run, kept within the settings, paths and exclusions that the run plainly has. */
export function plainCommandFor(run: Run): string | undefined {
  const { tool, folder, words } = run;
  const plain = tool && plainCommandOf(tool);
  if (!plain || !folder.onDisk(".")) return undefined;
  if (plain.startsWith("! ")) return forGoFormatter(plain, run);

  const exists = (path: string) => /^[\w.]/.test(path) && folder.onDisk(path);
  const given = parseArguments(words.slice(1), [...SETTINGS_OPTIONS, "--ignore-path", "--exclude"]);
  const settings = SETTINGS_OPTIONS.flatMap((option) =>
    given
      .valuesOf(option)
      .filter(exists)
      .flatMap((path) => [option, path]),
  );
  const paths = given.operands.filter((word) => exists(word) && !tool.name.split(" ").includes(word));
  const scoped = paths.length > 0 ? plain.replace(/ \.$/, () => ` ${joinWords(paths)}`) : plain;
  return `${scoped} ${joinWords([...settings, ...exclusionsOf(run)])}`.trim();
}

/** These formatters know no exclusions, and would walk into other people's code and into files that are wrong on purpose. */
function forGoFormatter(plain: string, { folder, words }: Run): string {
  const cmd = words.includes("-s") ? plain.replace("gofmt -l", "gofmt -s -l") : plain;
  const hasForeign = folder.below().some((file) => /(^|\/)(vendor|testdata)\/.*\.go$/.test(file));
  return hasForeign ? cmd.replace("| grep .", "2>&1 | grep -Ev '(^|/)(vendor|testdata)/'") : cmd;
}
