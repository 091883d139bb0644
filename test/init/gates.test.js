// Where CI shows what a project gates on: guesses fill only its gaps, and no gate is dropped without a word.
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { dependingOn, detectionOf, expectCommands, manifest, WORKFLOW, workflow } from "./support.js";

const steps = (...lines) => workflow(lines);
const jobs = (all) => ({ [WORKFLOW]: stringify({ on: "pull_request", jobs: all }) });
const PYTHON = { "pyproject.toml": "[tool.mypy]\n", "a.py": "" };

describe("a guess", () => {
  test.each([
    ["fills a gap in CI", { ...PYTHON, ...steps("pytest") }, ["mypy .", "pytest"]],
    [
      "of mypy keeps to the project's package",
      {
        "pyproject.toml": '[project]\nname = "my-shop"\n[tool.mypy]\n',
        "my_shop/a.py": "",
        ...steps("typos"),
      },
      ["typos", "mypy my_shop"],
    ],
    [
      "of CMake stays beside a Package.swift that only wraps it",
      { "CMakeLists.txt": "project(a)\n", "Package.swift": "", ".gitignore": "build\n" },
      ["swift build", "cmake -S . -B build/checks && cmake --build build/checks --parallel 4"],
    ],
    ["of migrations needs a numbered file", { "config/migration/accounts.rb": "" }, []],
    [
      "of all tests stays where CI shows only one file of them",
      { "pytest.ini": "", "test_a.py": "", ...steps("pytest test_a.py") },
      ["pytest test_a.py", "pytest -q"],
    ],
    ["stays in another ecosystem", { ...PYTHON, ...steps("cargo test") }, ["mypy .", "cargo test"]],
    [
      "stays for a step that cannot be taken",
      { ...PYTHON, ...steps("mypy $CHANGED", "pytest") },
      ["mypy .", "pytest"],
    ],
    [
      "takes its options from a task for the same tool",
      {
        "package.json": manifest({ style: "eslint --max-warnings 0 src" }, dependingOn("eslint")),
        "eslint.config.js": "",
        ...steps("typos"),
      },
      ["typos", "npm run style"],
    ],
    [
      "of `go vet` gives way to a linter",
      { "go.mod": "", "a.go": "", ...steps("golangci-lint run") },
      ["golangci-lint run", "go test ./..."],
    ],
    [
      "of tsc is not made where CI leaves the types to its build",
      {
        "package.json": manifest({ build: "rollup -c", test: "node --test" }, dependingOn("typescript")),
        "tsconfig.json": "{}",
        "a.ts": "",
        ...steps("npm run build", "npm test"),
      },
      ["npm run build", "npm test"],
    ],
    [
      "is not made of settings that golangci-lint refuses",
      {
        "go.mod": "",
        "a.go": "",
        ".golangci.yml": "linters: { enable: [golint] }",
        ...steps("go test ./..."),
      },
      ["go vet ./...", "go test ./..."],
    ],
    ["is not made of a solution for C++", { "a.sln": "", "a.vcxproj": "" }, []],
    [
      "of Swift's tests needs their target",
      { "Package.swift": '.target(name: "A")', "Tests/A.swift": "", ...steps("swiftlint", "swift build") },
      ["swiftlint", "swift build"],
    ],
    [
      "of a formatter is not made where all of CI is read",
      { "Cargo.toml": "", "rustfmt.toml": "", ...steps("cargo clippy", "cargo test") },
      ["cargo clippy", "cargo test"],
    ],
    [
      "of a formatter stays where an action may run it",
      {
        "Cargo.toml": "",
        "rustfmt.toml": "",
        ...steps("cargo clippy", "cargo test", { uses: "acme/lint@v1" }),
      },
      ["cargo fmt --all -- --check", "cargo clippy", "cargo test"],
    ],
    [
      "is not made in a module that CI's tests leave out",
      { "b/go.mod": "", "b/a.go": "", ...steps("go vet ./...", "go test ./...") },
      ["go vet ./...", "go test ./..."],
    ],
    [
      "of Clippy leaves out benchmarks for nightly",
      { "Cargo.toml": "", "benches/a.rs": "#![feature(test)]" },
      ["cargo clippy --tests", "cargo test"],
    ],
    [
      "is not made of a script for a formatter that no gate runs",
      { "package.json": manifest({ "format:check": "prettier --check ." }), ...steps("typos") },
      ["typos"],
    ],
    [
      "is not made in a template inside a workspace's member",
      {
        "package.json": manifest({}, { workspaces: ["a"] }),
        "a/package.json": "{}",
        "a/starter/package.json": manifest({ lint: "eslint ." }),
        ...steps("typos"),
      },
      ["typos"],
    ],
    [
      "of Dart stays out of nested packages",
      { "pubspec.yaml": "", "lib/a.dart": "", "bench/pubspec.yaml": "" },
      ["dart format --output=none --set-exit-if-changed lib", "dart analyze lib"],
    ],
    ["of hadolint needs its settings", { Dockerfile: "", ...steps("typos") }, ["typos"]],
    [
      "of hadolint stays with its settings",
      { Dockerfile: "", ".hadolint.yaml": "", ...steps("typos") },
      ["typos", "hadolint {files}"],
    ],
    [
      "needs more than a requirement, or than settings whose tool is gone",
      {
        "pyproject.toml": "[tool.mypy]\n",
        "requirements.txt": "pytest\nblack\n",
        "a.py": "",
        ...steps("typos"),
      },
      ["typos"],
    ],
    [
      "is not made of a linter that CI lets fail",
      { ...PYTHON, ...steps("mypy . || true", "typos") },
      ["typos"],
    ],
    [
      "is not made of a linter that is told not to fail",
      { Makefile: "lint:\n\tgolangci-lint run\n", ...steps("golangci-lint run --issues-exit-code=0") },
      [],
    ],
    [
      "is not made of settings that ESLint no longer reads",
      { "package.json": manifest({}, { devDependencies: { eslint: "^9.1.0" } }), ".eslintrc.json": "{}" },
      [],
    ],
    [
      "is not made of an optional gem",
      { Gemfile: 'group :chores, optional: true do\n  gem "rubocop"\nend\n', "a.rb": "" },
      [],
    ],
    ["is not made of a target for tox without its settings", { Makefile: "lint:\n\ttox -e lint\n" }, []],
    [
      "is not made in a folder of tests, however it is spelt",
      { "integrationTests/a/package.json": manifest({ test: "node --test" }), ...steps("typos") },
      ["typos"],
    ],
    [
      "of PHPUnit uses Symfony's bridge",
      { "composer.json": '{ "require-dev": { "symfony/phpunit-bridge": "*" } }', "phpunit.xml": "" },
      ["vendor/bin/simple-phpunit"],
    ],
    [
      "of .NET leaves out the frameworks that only Windows runs",
      { "Shop.Tests.csproj": "<TargetFrameworks>net462;net8.0;net10.0</TargetFrameworks>" },
      ["dotnet test --framework net10.0"],
    ],
    [
      "of CMake takes the switch that CI's tests rest on",
      {
        "CMakeLists.txt": 'project(a)\noption(A_DEVELOPER_MODE "")\n',
        ".gitignore": "build\n",
        ...steps("cmake -B out -DA_DEVELOPER_MODE=ON -DA_SANITIZE=ON"),
      },
      ["cmake -S . -B build/checks -DA_DEVELOPER_MODE=ON && cmake --build build/checks --parallel 4"],
    ],
  ])("%s", expectCommands);
});

describe("a gate that is not taken is named", () => {
  test.each([
    ["an unknown subcommand", steps("dotnet make"), "`dotnet make`: nothing shows"],
    ["a comparison with the commit", steps("git diff --exit-code"), "not committed"],
    ["a check of a packed copy", steps("npx attw ./a.tgz"), "another step builds"],
    ["an action that is a whole job", steps({ uses: "acme/phone@v1" }), "acme/phone: only"],
    ["an audit", steps("npm audit"), "`npm audit`"],
    ["a job's only work", jobs({ test: { steps: [{ run: "acme go" }] } }), "`acme go`: nothing shows"],
    ["a step's last command", steps({ name: "Lint", run: "acme one\nacme two" }), "`acme two`"],
    ["an action in a step for tests", steps({ name: "Run tests", uses: "acme/vm@v1" }), "acme/vm: only"],
    ["a part of the tests again", steps("pytest", "pytest slow"), "`pytest slow`: another check"],
    [
      "a matrix's other options",
      workflow(["cargo test ${{ matrix.with }}"], { strategy: { matrix: { with: ["", "-F a", "-F b"] } } }),
      "`cargo test -F a`: one run of its matrix",
    ],
    [
      "a script for one machine",
      { "test.sh": "$1 test\n", ...steps("sh test.sh cross armv7-unknown-linux-gnu") },
      "one kind of machine",
    ],
    ["a file of tests for a device", steps("flutter test integration_test/a.dart"), "or a device"],
    [
      "tests that measure",
      { "package.json": manifest({ "test:perf": "node --test" }), ...steps("npm run test:perf") },
      "it measures",
    ],
    [
      "a build that is unsafe",
      { "package.json": manifest({ build: "tsx update.ts" }), ...steps("npm run build") },
      "rewrites files",
    ],
    [
      "a script that reads the pull request",
      { "check.js": "", ...steps({ run: "node check.js", env: { PR: "${{ github.event.number }}" } }) },
      "it reads the pull request",
    ],
    [
      "a script after a package is added",
      { "package.json": manifest({ next: "tsgo" }), ...steps("npm i -D acme", "npm run next") },
      "adds a package",
    ],
    [
      "a script that tries what its step installs",
      {
        "pyproject.toml": "",
        "test-plugin.sh": "shop plugins\n",
        ...steps("pip install acme\n./test-plugin.sh"),
      },
      "adds a package",
    ],
    ["tests in a browser", steps("playwright install", "pytest --browser firefox"), "needs a browser"],
    [
      "a script for a built program",
      { "test.sh": "$1\n", ...steps("./test.sh target/release/a") },
      "needs a build",
    ],
    [
      "tests that the settings leave out",
      { "pytest.ini": '[pytest]\naddopts = -m "not live"\n', ...steps("pytest -m live") },
      "settings leave out",
    ],
    ["a script of the project's", { "try.js": "", ...steps("node try.js") }, "`node try.js`: nothing shows"],
    ["a command with a pasted space", steps("pytest\u00A0-x"), "no-break space"],
    ["a job that measures", jobs({ fuzz: { steps: [{ run: "go test ./a" }] } }), 'the job "fuzz"'],
    ["tests of an installed copy", steps("cargo install --path .", "bats t"), "installs the project"],
  ])("%s", (_, files, note) => {
    expect(detectionOf(files).passedOver).toEqual([expect.stringContaining(note)]);
  });

  test("with a count, where there are many of a kind", () => {
    const lines = ["a", "b", "c", "d", "e"].map((name) => `cargo test --target wasm-${name}`);
    expect(detectionOf(steps(...lines)).passedOver.map((note) => note.split(":")[0])).toEqual([
      "`cargo test --target wasm-a`",
      "`cargo test --target wasm-b`",
      "`cargo test --target wasm-c`, and 2 more like it",
    ]);
  });

  test("but no step that hands a value on", () => {
    const run = 'if git diff --quiet; then echo "same=1" >> $GITHUB_OUTPUT; fi';
    expect(detectionOf(steps(run)).passedOver).toEqual([]);
  });

  test("but no step that only prepares", () => {
    const test = { steps: ["npm ci", "node --version", "pip install tox", "pytest"].map((run) => ({ run })) };
    expect(detectionOf(jobs({ test }))).toMatchObject({ commands: ["pytest"], passedOver: [] });
  });
});

describe("a gate is followed", () => {
  const TOX = `[testenv]
commands =
  tests: pytest
  types: mypy pkg
[testenv:lint-{ruff,words}]
commands =
  ruff: ruff check
  words: typos
`;
  test.each([
    ["into a parallel group", steps({ parallel: [{ run: "typos" }] }, { wait: "a" }), ["typos"]],
    ["through tox's factors", { "tox.ini": TOX, ...steps("tox -f lint") }, ["ruff check", "typos"]],
    [
      "through tox, for any version",
      { "tox.ini": TOX, ...steps("tox -e ${{ vars.V }}-types") },
      ["mypy pkg"],
    ],
    [
      "through a function of nox",
      {
        "noxfile.py":
          'def lint(session):\n  types(session)\ndef types(session):\n  session.run("mypy", "a")\n',
        ...steps("nox -s lint"),
      },
      ["mypy a"],
    ],
    [
      "to a module of Python",
      { Makefile: "test:\n\tpip install .\n\tcoverage run -m unittest\n", ...steps("make test") },
      ["python3 -m unittest"],
    ],
    [
      "to Maven's default goal",
      { "pom.xml": "<defaultGoal>verify</defaultGoal>", ...steps("mvn -B") },
      ["mvn -B"],
    ],
    [
      "to a shared target of make",
      { Makefile: "%: common-% ;\ncommon-style:\n\ttypos\n", ...steps("make style") },
      ["make style"],
    ],
    [
      "past npm's hook before a build",
      {
        "package.json": manifest({ prebuild: "rimraf dist", build: "rollup -c", test: "node --test" }),
        ...steps("npm run build", "npm test"),
      },
      ["npm run build", "npm test"],
    ],
    [
      "past a shell script's own functions",
      { "ci.sh": "say() {\n  echo $1\n}\nsay hello\npytest\n", ...steps("./ci.sh") },
      ["./ci.sh"],
    ],
    [
      "to a test job's file",
      { "test/zones.js": "", ...jobs({ test: { steps: [{ run: "node test/zones.js" }] } }) },
      ["node test/zones.js"],
    ],
    ["to a program that an earlier step fetched", steps("./actionlint -color"), ["actionlint -color"]],
    [
      "into an image that is named after its tool",
      steps({ uses: "docker://acme/actionlint:1" }),
      ["actionlint"],
    ],
    [
      "to tests with a variable of their own",
      steps("pytest", "MODE=built pytest"),
      ["pytest", "MODE=built pytest"],
    ],
    [
      "to a service that a script starts",
      { Makefile: "up:\n\tdocker compose up -d\n", ...steps("make up", "go test ./live") },
      ["go test ./..."],
    ],
    [
      "to nox's usual sessions, where CI computes them",
      { "noxfile.py": 'def style(session):\n  session.run("flake8")\n', ...steps("nox -s ${{ vars.S }}") },
      ["flake8"],
    ],
    ["to a check goal of Maven", steps("mvn -DskipTests acme:check"), ["mvn -DskipTests acme:check"]],
    [
      "to tests with features of their own",
      steps("cargo test", "cargo test -p a --all-features"),
      ["cargo test", "cargo test -p a --all-features"],
    ],
    [
      "to the fullest run of a matrix",
      workflow(["cargo test ${{ matrix.with }}"], { strategy: { matrix: { with: ["", "--all-features"] } } }),
      ["cargo test --all-features"],
    ],
    [
      "but not into another Gemfile",
      workflow(["rspec ${{ matrix.specs }}"], {
        env: { BUNDLE_GEMFILE: "${{ matrix.gems }}" },
        strategy: {
          matrix: {
            include: [
              { gems: "Gemfile", specs: "a" },
              { gems: "b.gemfile", specs: "b" },
            ],
          },
        },
      }),
      ["rspec a"],
    ],
    [
      "to a suite with settings of its own, though only macOS runs it",
      {
        "a.test.js": "",
        "b.config.js": "",
        ...jobs({
          linux: { steps: [{ run: "jest -c b.config.js" }] },
          mac: { "runs-on": "macos-latest", steps: [{ run: "jest" }, { run: "jest -c b.config.js --ci" }] },
        }),
      },
      ["jest -c b.config.js", "jest"],
    ],
    [
      "to the run that leaves out no tests",
      steps("pytest tests -m 'not slow'", "pytest tests"),
      ["pytest tests"],
    ],
    [
      "into the environment of Nix",
      steps("nix-shell --run 'typos src' --pure", "nix develop -c cargo test --doc"),
      ["typos src", "cargo test --doc"],
    ],
    [
      "to a recipe, but not its twin for Windows",
      {
        justfile: "[unix]\nlint:\n  typos\n  cargo publish\n\n[windows]\n[private]\nlint:\n  codespell\n",
        ...steps("just lint"),
      },
      ["typos"],
    ],
    [
      "but not into a folder of fixtures",
      { "Tools/ParserFixtures/go.mod": "", "Tools/ParserFixtures/a.go": "" },
      [],
    ],
    [
      "to the linter of a script whose tests need a service",
      {
        Makefile: "all:\n\ttypos src\n\tpytest live\n",
        ...workflow(["make all"], { services: { db: {} } }),
      },
      ["typos src", "pytest -q"],
    ],
    ["to an unknown program that is told to check", steps("cog --check a.md"), ["cog --check a.md"]],
    ["to a task that is told to check", steps("cargo xtask format --check"), ["cargo xtask format --check"]],
    [
      "to the tests that another run leaves out",
      steps("pest --exclude-group=slow", "pest --group=slow"),
      ["pest --exclude-group=slow", "pest --group=slow"],
    ],
    [
      "to an action's globs, quoted once",
      steps({ uses: "DavidAnson/markdownlint-cli2-action@v1", with: { globs: "'**/*.md'\n!out" } }),
      ["markdownlint-cli2 '**/*.md' '!out'"],
    ],
    [
      "to the program of a package that ends in -cli",
      { "package.json": manifest({}, dependingOn("acme-lint-cli")), ...steps("pnpm acme-lint src") },
      ["pnpm acme-lint src"],
    ],
    [
      "to the crates that Cargo's plain call leaves out",
      { "Cargo.toml": "[package]\n[workspace]\n", ...steps("cargo clippy", "cargo test", "cargo test -p b") },
      ["cargo clippy", "cargo test", "cargo test -p b"],
    ],
    [
      "to tests with a variable of their own, behind a launcher",
      steps("PURE=1 poetry run pytest", "poetry run pytest"),
      ["PURE=1 poetry run pytest", "poetry run pytest"],
    ],
    [
      "to the tests inside Cargo's coverage",
      steps("cargo +stable llvm-cov --all-features --lcov --output-path a.info"),
      ["cargo test --all-features"],
    ],
    ["past the usual machine's name", steps("cargo test --target x86_64-unknown-linux-gnu"), ["cargo test"]],
    [
      "to the tests that Clippy skips",
      steps("cargo clippy", "cargo clippy --tests"),
      ["cargo clippy", "cargo clippy --tests"],
    ],
    [
      "into a fork of the action for Cargo",
      steps({ uses: "acme/cargo-action@v1", with: { command: "clippy", args: "-- -D warnings" } }),
      ["cargo clippy -- -D warnings"],
    ],
    [
      "into the action for ShellCheck",
      steps({ uses: "ludeeus/action-shellcheck@v2", with: { ignore_paths: "vendor" } }),
      ["shellcheck $(git ls-files '*.sh' ':!vendor')"],
    ],
    [
      "to a session of nox with a name of its own",
      {
        "noxfile.py": '@nox.session(name="pep")\ndef other(session):\n  session.run("mypy", "a")\n',
        ...steps("nox -s pep"),
      },
      ["mypy a"],
    ],
    [
      "past a quoted argument for a script",
      { "package.json": manifest({ types: "tstyche" }), ...steps("npm run types -- --target '5 || 6'") },
      ["npm run types -- --target '5 || 6'"],
    ],
    [
      "into an action that wraps it",
      steps({ uses: "acme/matcher-wrap@v1", with: { run: "mypy a" } }),
      ["mypy a"],
    ],
    ["to a search that must find nothing", steps("! git grep FIXME"), ["! git grep FIXME"]],
    [
      "past a global install",
      { "package.json": manifest({ all: "node --test" }), ...steps("npm i -fg acme", "npm run all") },
      ["npm run all"],
    ],
    [
      "to a linter's run beside a narrower one",
      steps("ruff check --select=D", "ruff check"),
      ["ruff check --select=D", "ruff check"],
    ],
    [
      "to the crate that another run excludes",
      steps("cargo test --workspace --exclude a", "cargo test -p a"),
      ["cargo test --workspace --exclude a", "cargo test -p a"],
    ],
    [
      "to a build that alone checks the types",
      { "package.json": manifest({ build: "tsc && vite build" }), ...steps("npm run build") },
      ["npm run build"],
    ],
    [
      "but not to a call that only installs",
      steps({ uses: "astral-sh/ruff-action@v3", with: { args: "--version" } }),
      [],
    ],
    [
      "but not past a run of the repository's own action",
      { "action.yml": "runs: {}", "verify.sh": "test -e a\n", ...steps({ uses: "./" }, "./verify.sh") },
      [],
    ],
    ["to gotestsum's own command", steps("gotestsum --raw-command -- go test ./a"), ["go test ./a"]],
    ["to a program in CI's home folder", steps("~/go/bin/staticcheck ./..."), ["staticcheck ./..."]],
    [
      "into each member, with pnpm's --parallel",
      {
        "package.json": manifest({ all: "pnpm --parallel all" }, { workspaces: ["a"] }),
        "a/package.json": manifest({ all: "eslint ." }),
        ...steps("pnpm all"),
      },
      ["pnpm all"],
    ],
    ["but not to a search of another step's output", steps("! grep warning out.txt"), []],
    [
      "but not to a script that reads another job's files",
      { "check.sh": "test -e $1/a\n", ...steps({ uses: "actions/download-artifact@v4" }, "./check.sh out") },
      [],
    ],
    ["to Cargo behind its usual variable", steps("$CARGO test --lib"), ["cargo test --lib"]],
    ["past cargo-hack, where it adds nothing", steps("cargo hack test --locked"), ["cargo test --locked"]],
    [
      "with cargo-hack, where an option may be its own",
      steps("cargo hack check --depth 2"),
      ["cargo hack check --depth 2"],
    ],
    [
      "to a build that checks what a Debug build would format",
      { "a.csproj": '<PackageReference Include="CSharpier.MsBuild" />', ...steps("dotnet test") },
      ["dotnet test --configuration Release"],
    ],
    [
      "to the race detector of a job for coverage",
      jobs({
        test: { steps: [{ run: "go test ./..." }] },
        coverage: { steps: [{ run: "go test -race -cover ./..." }] },
      }),
      ["go test -race -cover ./..."],
    ],
    ["but not to a PHP tool that an earlier step fetches", steps("php temp/checker/check"), []],
    [
      "to the safe members of a task that nx cannot keep",
      {
        "package.json": manifest({ ci: "nx run-many --targets=lint,test" }, { workspaces: ["a"] }),
        "a/package.json": manifest({ lint: "eslint .", test: "acme-switch && node --test" }),
        ...steps("npm run ci"),
      },
      ["nx run-many --targets=lint", "a: node --test"],
    ],
    ["to Go's check of its modules", steps("go mod tidy -diff"), ["go mod tidy -diff"]],
    ["to an unknown program's `lint`", steps("acme lint src"), ["acme lint src"]],
    [
      "past a program that dresses up the output",
      { Makefile: "test:\n\tgo test ./a | tparse\n", ...steps("make test") },
      ["make test"],
    ],
    [
      "through Vite+",
      {
        "package.json": manifest({ build: "rollup -c", unit: "vp test" }),
        ...steps("vp run build", "vp run unit"),
      },
      ["vp run build", "vp run unit"],
    ],
    [
      "to the build of a gem's extension",
      steps("bundle exec rake compile", "bundle exec rspec"),
      ["bundle exec rake compile", "bundle exec rspec"],
    ],
    [
      "to the safe tasks of a script that is not",
      {
        Makefile: "lint: tools lint-go\ntools:\n\tgo install a@v1\nlint-go:\n\tstaticcheck $(shell ls)\n",
        ...steps("make lint"),
      },
      ["make lint-go"],
    ],
    [
      "to the safe tasks of nx, which keeps them in order",
      {
        "package.json": manifest({ ci: "nx run-many --targets=lint,e2e,test" }, { workspaces: ["a"] }),
        "a/package.json": manifest({ lint: "eslint .", e2e: "cypress run", test: "node --test" }),
        ...steps("npm run ci"),
      },
      ["nx run-many --targets=lint,test"],
    ],
    [
      "but not into a part of tests that need more",
      {
        Makefile: "test-integration:\n\tgo work init\n\tgo test ./live\n",
        ...steps("make test-integration"),
      },
      [],
    ],
    ["without mypy's reports", steps("mypy a --html-report=out"), ["mypy a"]],
    ["but not to a run that cannot fail", steps("flake8 --exit-zero"), []],
    [
      "but not into a branch of another project",
      steps({ uses: "actions/checkout@v4", with: { repository: "acme/app", ref: "main" } }, "typos"),
      [],
    ],
    [
      "into the fork that a pull request comes from",
      steps({ uses: "actions/checkout@v4", with: { repository: "${{ vars.FORK }}", ref: "a" } }, "typos"),
      ["typos"],
    ],
    ["but not into the data of tests", { "tests/data/a.tf": "" }, []],
    ["but not onto one version of Java", steps("gradle -Dtest.java.version=8 check"), ["gradle check"]],
    ["but not onto nightly Rust", steps("rustup default nightly", "cargo test --lib"), ["cargo test"]],
    ["but not into a bot's job", workflow(["typos"], { if: "github.actor == 'acme[bot]'" }), []],
  ])("%s", expectCommands);
});
