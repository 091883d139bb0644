// How the shell text of a step, a script file and tox's settings are read.
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { createRepo } from "../support/repo.js";
import { dependingOn, detectionOf, expectCommands, manifest, workflow } from "./support.js";

const steps = (...lines) => workflow(lines);

describe("a step's script", () => {
  test.each([
    ["a check inside `if !`", steps('if ! mypy a; then\n  echo "Mend it"\n  exit 1\nfi'), ["mypy a"]],
    ["a check before a complaint", steps('mypy a || { echo "Mend it"; exit 1; }'), ["mypy a"]],
    ["a check whose status is kept", steps("mypy a || STATUS=$?"), ["mypy a"]],
    ["no check whose failure is only told of", steps('if ! mypy a; then echo "Never mind"; fi'), []],
    [
      "the branch that the matrix chooses",
      workflow(['if [[ "${{ matrix.far }}" == "true" ]]; then cross test; else cargo test --lib; fi'], {
        strategy: { matrix: { far: [false] } },
      }),
      ["cargo test --lib"],
    ],
    [
      "a test of several parts",
      steps("if [ a = b ] || [ a = a ] && [ -z x ]; then mypy a; else mypy b; fi"),
      ["mypy b"],
    ],
    [
      "a variable that a branch sets",
      steps('if [ a = b ]; then T=a; elif [ -n "x" ]; then T=b; else T=c; fi\nmypy $T'),
      ["mypy b"],
    ],
    [
      "a loop over files, whole",
      steps('for m in */go.mod; do\n  echo "$m"\n\n  go vet "$m"\ndone'),
      ['set -e; for m in */go.mod ; do echo "$m" ; go vet "$m" ; done'],
    ],
    [
      "each round of a loop",
      { "a/x": "", "b/x": "", ...steps("for d in a b; do (cd $d && mypy x); done\ntypos") },
      ["typos", "a: mypy x", "b: mypy x"],
    ],
  ])("%s", expectCommands);

  test("keeps bash for the syntax that sh lacks, and runs", () => {
    const [cmd] = detectionOf(steps("diff <(echo -n) <(gofmt -d .)")).commands;
    const repo = createRepo({ "bin/gofmt": "#!/bin/sh\n", "check.sh": cmd });
    expect(repo.sh("chmod +x bin/gofmt && PATH=$PWD/bin:$PATH sh check.sh && echo passed")).toBe("passed");
  });

  test("of a side project waits until that is installed", () => {
    const { checks } = detectionOf({
      "package.json": "{}",
      "demo/package.json": manifest({ lint: "eslint ." }, dependingOn("eslint")),
      ...steps({ run: "npm ci && npm run lint", "working-directory": "demo" }),
    });
    expect(checks).toMatchObject([{ cwd: "demo", condition: { path: "demo/node_modules" } }]);
  });
});

describe("a script file", () => {
  const LINT = 'if [ "$1" = "--fix" ]; then\n  ruff check --fix\nelse\n  ruff check\nfi\n';
  test.each([
    ["is read with its arguments", { "lint.sh": LINT, ...steps("./lint.sh") }, ["./lint.sh"]],
    ["is refused with others", { "lint.sh": LINT, ...steps("./lint.sh --fix") }, ["ruff check"]],
    [
      "lends its tool to a variable of make",
      { Makefile: "T := $(shell which typos)\nlint:\n\t$(T)\n", ...steps("make lint") },
      ["make lint"],
    ],
    [
      "finds its own folder",
      { "a/all.sh": 'cd "$(dirname "$0")"\n./unit.sh\n', "a/unit.sh": "pytest\n", ...steps("a/all.sh") },
      ["a/all.sh"],
    ],
  ])("%s", expectCommands);
});

test("a script gets the version that it reads", () => {
  const env = { TOOL_VERSION: "stable", OTHER_VERSION: "1" };
  const files = { "ci/test.sh": "echo ${TOOL_VERSION}\npytest\n", ...steps({ run: "ci/test.sh", env }) };
  expect(detectionOf(files).checks.map((check) => check.env)).toEqual([{ TOOL_VERSION: "stable" }]);
});

describe("a part of a gate", () => {
  test.each([
    [
      "keeps the settings and the paths of its call",
      { "src/a": "", "ci.json": "", ...steps("prettier --config ci.json --check src $MORE") },
      ["prettier --check src --config ci.json"],
    ],
    [
      "keeps a variable whose value has a space",
      { Makefile: "test:\n\tpip install .\n\tMODE='a b' pytest\n", ...steps("make test") },
      ["MODE='a b' pytest"],
    ],
    [
      "is not put in the root where its folder is unknown",
      steps({ run: "pytest", "working-directory": "${{ vars.D }}" }),
      [],
    ],
    [
      "keeps what its tests leave out",
      workflow(["pytest db -m 'not slow'"], { services: { db: {} } }),
      ["pytest -q -m 'not slow'"],
    ],
    [
      "is no guess of the tests that CI leaves out despite its secrets",
      {
        "pytest.ini": "",
        "test_a.py": "",
        ...steps({ run: "pytest -k 'not paid'", env: { K: "${{ secrets.K }}" } }),
      },
      [],
    ],
    [
      "leaves vendored Go unformatted",
      { "vendor/a/a.go": "", ...steps("gofmt -s -l $FILES") },
      ["! gofmt -s -l . 2>&1 | grep -Ev '(^|/)(vendor|testdata)/'"],
    ],
  ])("%s", expectCommands);

  test("waits for the build that turbo would have run", () => {
    const { checks } = detectionOf({
      "package.json": manifest({ build: "turbo build", test: "turbo test" }, { workspaces: ["a"] }),
      "turbo.json": '{ "tasks": { "test": { "dependsOn": ["build"] } } }',
      "a/package.json": manifest({ build: "rollup -c", test: "npm publish --dry-run && node --test" }),
      ...steps("npm test"),
    });
    expect(checks).toMatchObject([{ cmd: "npm run build" }, { cmd: "node --test", needs: ["build"] }]);
  });
});

describe("tox", () => {
  const tox = (ini, ...lines) => ({ "tox.ini": ini, "docs/a": "", ...steps(...lines) });
  test.each([
    [
      "a variable's default",
      tox("[testenv]\ncommands = {env:PREFIX:} pytest {posargs:-x}\n", "tox"),
      ["pytest -x"],
    ],
    [
      "the installed copy, and Python's options",
      tox(
        "[testenv]\ncommands = python -W error -m pytest --doctest-modules {envsitepackagesdir}/docs\n",
        "tox",
      ),
      ["PYTHONWARNINGS=error pytest --doctest-modules docs"],
    ],
    [
      "its own list, and the caller's arguments",
      tox(
        "[tox]\nenvlist = py\n[testenv]\ncommands = pytest {posargs}\n[testenv:pylint]\ncommands = pylint a\n",
        "tox -- -x",
      ),
      ["pytest -x"],
    ],
    [
      "the variables of each environment",
      tox(
        "[testenv]\nsetenv =\n  web: PART=docs\n  web: DJANGO_SETTINGS_MODULE=a.b\ncommands = pytest {env:PART}\n",
        "tox -e web",
      ),
      ["DJANGO_SETTINGS_MODULE=a.b pytest docs"],
    ],
    [
      "a linter of the project's own",
      { ...tox("[testenv]\ncommands = python check_names.py\n", "tox -e check"), "check_names.py": "" },
      ["python3 check_names.py"],
    ],
    [
      "one tool twice, with a variable of several words and a pattern",
      tox(
        "[testenv]\nsetenv = ALL=a b\ncommands =\n  mypy --strict {env:ALL}\n  mypy --exclude 'c/*' d\n",
        "tox",
      ),
      ["mypy --strict a b", "mypy --exclude 'c/*' d"],
    ],
    [
      "Django's tests",
      tox("[testenv]\ncommands = coverage run -m django test\n", "tox"),
      ["python3 -m django test"],
    ],
    [
      "a folder",
      tox("[testenv:types]\nchangedir = {toxinidir}/docs\ncommands = mypy a\n", "tox -e types"),
      ["docs: mypy a"],
    ],
    [
      "another section's commands",
      tox("[base]\ncommands = mypy a\n[testenv]\ncommands = {[base]commands}\n", "tox"),
      ["mypy a"],
    ],
    [
      "no tests with packages of their own",
      tox("[testenv:plugins]\ndeps = acme\ncommands =\n  pytest a\n  typos\n", "tox -e plugins"),
      ["typos"],
    ],
    [
      "no tests of an integration",
      tox("[testenv:integration]\ncommands = pytest a\n", "tox -e integration"),
      [],
    ],
    [
      "the environment that a matrix names",
      {
        "tox.ini": "[testenv:words]\ncommands = typos\n",
        ...workflow([{ run: "tox", env: "${{ matrix.env }}" }], {
          strategy: { matrix: { include: [{ env: { TOXENV: "words" } }] } },
        }),
      },
      ["typos"],
    ],
    [
      "a path for imports, in TOML",
      {
        "tox.toml": '[env_run_base]\nset_env.PYTHONPATH = "{tox_root}{/}tasks"\ncommands = [["pytest"]]\n',
        ...steps("tox"),
      },
      ["PYTHONPATH=./tasks pytest"],
    ],
    [
      "defaults in TOML",
      {
        "tox.toml": '[env_run_base]\ncommands = [["pytest", { replace = "posargs", default = ["-x"] }]]\n',
        ...steps("tox"),
      },
      ["pytest -x"],
    ],
    [
      "another repository's workflow for it",
      { "tox.ini": "[testenv]\ncommands = pytest -x\n", ...workflow([], { uses: "acme/ci/tox.yml@v1" }) },
      ["pytest -x"],
    ],
  ])("%s", expectCommands);
});

describe("CircleCI", () => {
  const pipeline = (jobs, calls, rest) => ({
    ".circleci/config.yml": stringify({ jobs, workflows: { all: { jobs: calls } }, ...rest }),
  });
  const job = (...runs) => ({ docker: [{}], steps: ["checkout", ...runs.map((run) => ({ run }))] });
  test.each([
    ["steps in both forms", pipeline({ a: job("typos", { command: "mypy a" }) }, ["a"]), ["typos", "mypy a"]],
    [
      "a command with parameters",
      pipeline({ a: { steps: [{ types: { path: "pkg" } }] } }, ["a"], {
        commands: { types: job("mypy << parameters.path >>") },
      }),
      ["mypy pkg"],
    ],
    [
      "no job for one branch",
      pipeline({ a: job("typos") }, [{ a: { filters: { branches: { only: "main" } } } }]),
      [],
    ],
    ["a service", pipeline({ a: { ...job("pytest --db"), docker: [{}, {}] } }, ["a"]), ["pytest -q"]],
    ["a secret", pipeline({ a: job("pytest live") }, [{ a: { context: "keys" } }]), []],
  ])("%s", expectCommands);
});
