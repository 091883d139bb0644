import { oneOf } from "./words.js";

/** What a command is for, quickest first. "other" validates something that is not code. */
export const ROLES = ["format", "lint", "other", "types", "build", "test"] as const;

export type Role = (typeof ROLES)[number];

/** A program that the detector can recognise inside a script or an existing check. */
export interface Tool {
  /** Its program, and the subcommand if that matters. */
  name: string;
  role: Role;
  /** The `when` for the files that it reads. Absent: files of many kinds. */
  language?: string;
  /** How far below its folder a run goes: into every nested project, or the workspace's members. Absent: neither. */
  reach?: "tree" | "workspace";
}

const tools = (language: string | undefined, role: Role, names: string, reach?: Tool["reach"]): Tool[] =>
  names.split(", ").map((name) => ({ name, role, language, reach }));

/** The first that matches a command is its tool. */
const TOOLS: Tool[] = [
  tools("javascript", "format", "biome format, deno fmt, oxfmt", "tree"),
  tools("javascript", "lint", "eslint, biome, oxlint, standard, xo, deno lint", "workspace"),
  tools("javascript", "lint", "tslint, jshint, ts-standard, ng lint"),
  tools("javascript", "types", "tsc, tsgo, vue-tsc, svelte-check, astro check, nuxt typecheck, deno check"),
  tools("javascript", "types", "tsd, tstyche, flow, dtslint, type-coverage"),
  tools("javascript", "lint", "neostandard, semistandard, gts lint"),
  tools("javascript", "test", "bun test, node --test, deno test", "tree"),
  tools("javascript", "test", "vitest, jest", "workspace"),
  tools(
    "javascript",
    "test",
    "mocha, ava, tap, tape, uvu, borp, lab, jasmine, qunit, karma, react-scripts test, ng test",
  ),
  tools("javascript", "test", "playwright test, cypress run"),
  tools("javascript", "build", "next build, next typegen, astro sync, svelte-kit sync, nuxt prepare"),
  tools("javascript", "build", "prisma generate, wrangler types"),
  tools("python", "format", "ruff format, black, isort", "tree"),
  tools(
    "python",
    "lint",
    "ruff, hatch fmt, flake8, pylint, pycodestyle, pydocstyle, pyflakes, bandit",
    "tree",
  ),
  tools("python", "types", "mypy, pyright, basedpyright, ty check, pyrefly check, stubtest", "tree"),
  tools("python", "test", "pytest", "tree"),
  tools("python", "test", "unittest, manage.py test, django test"),
  tools("python", "other", "manage.py makemigrations"),
  tools("go", "format", "gofmt, gofumpt, goimports", "tree"),
  tools("go", "build", "go build"),
  tools("go", "types", "go vet"),
  tools("go", "test", "go test"),
  tools("go", "lint", "golangci-lint run, go mod tidy, staticcheck, revive, golint, errcheck"),
  tools("go", "format", "golangci-lint fmt"),
  tools("rust", "lint", "cargo clippy, cargo doc, cargo machete, cargo sort"),
  tools("rust", "format", "cargo fmt, rustfmt"),
  tools("rust", "types", "cargo check"),
  tools("rust", "test", "cargo test"),
  tools("java", "test", "mvn test, gradle check"),
  tools("java", "lint", "mvn check, gradle lint, ktlint"),
  tools("java", "format", "mvn spotless:check, gradle spotlessCheck"),
  tools("ruby", "lint", "rubocop, standardrb", "tree"),
  tools("ruby", "build", "rake compile"),
  tools("ruby", "types", "srb tc, steep check"),
  tools("ruby", "test", "rspec, rails test, rake test, cucumber"),
  tools("php", "format", "php-cs-fixer, pint, ecs"),
  tools("php", "lint", "phpcs, phpmd, parallel-lint, rector"),
  tools("php", "types", "phpstan, psalm, pest --type-coverage"),
  tools("php", "test", "phpunit, pest, paratest, artisan test, phpspec, behat, tester"),
  tools("elixir", "format", "mix format", "tree"),
  tools("elixir", "lint", "mix credo, mix deps.unlock, mix xref", "tree"),
  tools("elixir", "types", "mix compile, mix dialyzer"),
  tools("elixir", "test", "mix test"),
  tools("dotnet", "format", "dotnet format, csharpier", "tree"),
  tools("dotnet", "build", "dotnet build", "tree"),
  tools("dotnet", "test", "dotnet test", "tree"),
  tools("swift", "format", "swiftformat, swift format", "tree"),
  tools("swift", "lint", "swiftlint", "tree"),
  tools("swift", "build", "swift build"),
  tools("swift", "test", "swift test, xcodebuild test"),
  tools("dart", "format", "dart format", "tree"),
  tools("dart", "lint", "dart analyze, flutter analyze", "tree"),
  tools("dart", "test", "dart test, flutter test"),
  tools("cpp", "format", "clang-format", "tree"),
  tools("cpp", "lint", "cppcheck, cpplint", "tree"),
  tools("cpp", "test", "ctest, meson test", "tree"),
  tools(undefined, "format", "prettier, dprint, shfmt, taplo fmt, stylua", "tree"),
  tools(undefined, "lint", "markdownlint, markdownlint-cli2, cspell, codespell, typos, stylelint", "tree"),
  tools(
    undefined,
    "lint",
    "shellcheck, yamllint, actionlint, zizmor, editorconfig-checker, buf lint, luacheck",
    "tree",
  ),
  tools(undefined, "lint", "knip, depcheck, depcruise, madge, sherif, manypkg check, syncpack, publint"),
  tools(undefined, "lint", "attw, ls-lint, lockfile-lint, validate-pyproject, deptry, vulture, interrogate"),
  tools(
    undefined,
    "lint",
    "slotscheck, doc8, lint-imports, vale, rumdl check, reuse lint, taplo lint, taplo check",
  ),
  tools(undefined, "test", "bats"),
  tools(undefined, "other", "prisma validate, redocly lint, spectral lint, docker compose config"),
  tools(undefined, "other", "terraform validate, composer validate, poetry check"),
  tools(undefined, "other", "hadolint, terraform fmt, tflint", "tree"),
].flat();

/** The `check` goal of any plugin, on its own. It checks something even where the tests are skipped. */
const MAVEN_CHECK = /^mvn (?!.*(spotless:| test\b| verify\b| package\b| install\b)).*:check\b/;

/** Other ways to start the same work, each tried on a command's line. */
const ALIASES: [RegExp, string][] = [
  [/^(next|vue-cli-service|expo) lint/, "eslint"],
  [/^(nuxi|nuxt-module-build) prepare/, "nuxt prepare"],
  [/^nuxi typecheck/, "nuxt typecheck"],
  [/^(py\.test|pytest-3|hatch test)/, "pytest"],
  [/^(gotestsum|ginkgo|richgo test)/, "go test"],
  [/^mypy\.stubtest/, "stubtest"],
  [/^knip\.js/, "knip"],
  [/^go fmt/, "gofmt"],
  [/^cargo (\+\S+ )?(nextest run|llvm-cov(?! (report|clean))|tarpaulin|insta test)/, "cargo test"],
  [/^cargo-fmt/, "cargo fmt"],
  [/^cargo-sort/, "cargo sort"],
  [/^cargo-machete/, "cargo machete"],
  [/^mvn .*\b(verify|package|install)( |$)/, "mvn test"],
  [MAVEN_CHECK, "mvn check"],
  [/^gradle (.* )?(\S*:)?(test\w*|\w+Tests?|build|check)( |$)/, "gradle check"],
  [/^gradle .*(lint(?!Check|Format)|detekt|checkstyle|apiCheck)/, "gradle lint"],
  [/^gradle .*(spotless\w*|ktlint|ktfmt)Check/, "gradle spotlessCheck"],
  [/^rake spec( |$)/, "rspec"],
  [/^rake rubocop( |$)/, "rubocop"],
  [/^rake standard( |$)/, "standardrb"],
  [/^simple-phpunit(?! install)/, "phpunit"],
  [/^dart run (coverage:test_with_coverage|test)( |$)/, "dart test"],
  [/^mix (coveralls|test\.)/, "mix test"],
  [/^dotnet csharpier/, "csharpier"],
  [/^taplo format/, "taplo fmt"],
  [/^swift-format/, "swift format"],
  [/^flutter format/, "dart format"],
  [/^clang-format-\d/, "clang-format"],
  [/^docker-compose .*config/, "docker compose config"],
];

/** With one of these a tool prepares, lists, measures or reports, and checks nothing. */
const NOT_CHECKING =
  oneOf(`--init --no-run --collect-only --list-(tests|files) --open --plt --?(bench|fuzz)(=.*)?
  -DskipTests(=true)? -Dmaven.test.skip(=true)? --merge-reports(=.*)? -run=\\^\\$
  --exit-zero --mute-exit-status --issues-exit-code=0`);

export const onlyInforms = ([, ...args]: string[]): boolean =>
  args.length <= 3 &&
  (/^(--)?version$/.test(args[0] ?? "") || /^(--version|-V|--help)$/.test(args.at(-1) ?? ""));

export const checksNothing = (words: string[]): boolean =>
  onlyInforms(words) ||
  // With this format, it succeeds whatever it finds.
  /^zizmor .*--format[= ]sarif/.test(lineOf(words)) ||
  words.some((word) => NOT_CHECKING.test(word)) ||
  /^\S+ (bench|init|install-types)( |$)| -x test( |$)/.test(lineOf(words));

/** A command's program, without its folder or extension, and without the w of mvnw and gradlew. */
export const programOf = ([path = ""]: string[]): string =>
  path.slice(path.lastIndexOf("/") + 1).replace(/(?<=^mvn|^gradle)w$|\.phar$/, "");

/** The program's name followed by its arguments, which is what the regexes on commands are tried on. */
export const lineOf = (words: string[]): string => [programOf(words), ...words.slice(1)].join(" ");

export function toolOf(words: string[]): Tool | undefined {
  const [program, line] = [programOf(words), lineOf(words)];
  if (checksNothing(words) && !MAVEN_CHECK.test(line)) return undefined;
  // What follows `cargo run` is for the project's own program.
  const own = program === "cargo" && words[1] === "run" ? [] : words;
  const spells = (name: string) =>
    name.split(" ").every((word, index) => (index > 0 ? own.includes(word) : word === program));
  const alias = ALIASES.find(([spelling]) => spelling.test(line))?.[1];
  return TOOLS.find(({ name }) => (alias ? name === alias : spells(name)));
}

/** A command that succeeds wherever a well-known program is installed, in any shell. */
export function versionCommand(program: string): string {
  if (/^(goimports|golint|errcheck)$/.test(program)) return `command -v ${program}`;
  return /^go(fmt)?$/.test(program) ? "go version" : `${program} --version`;
}
