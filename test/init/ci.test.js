// A project's own gates as evidence: its CI, and its git hooks.
import { describe, expect, test } from "vitest";
import { stringify } from "yaml";
import { createRepo } from "../support/repo.js";
import {
  configOf,
  dependingOn,
  detectionOf,
  expectCommands,
  machineWith,
  manifest,
  WORKFLOW,
  workflow,
} from "./support.js";

const PYTHON = { "pyproject.toml": "[tool.mypy]\n", "pkg/a.py": "" };
const GO = { "go.mod": "", "a.go": "" };
const steps = (...lines) => workflow(lines);

describe("GitHub Actions", () => {
  test("takes every script that checks, by what it runs, and names the evidence", () => {
    const scripts = {
      lint: "eslint .",
      format: "prettier --check .",
      "lint:md": "markdownlint .",
      "check:deps": "knip",
      tidy: "prettier --write .",
    };
    const { commands, checks } = detectionOf({
      "package.json": manifest(scripts),
      ...steps("npm ci", "npm run lint", "npm run format", "npm run lint:md\nnpm run check:deps"),
    });
    expect(commands).toEqual(["npm run format", "npm run lint", "npm run lint:md", "npm run check:deps"]);
    expect(checks[0].comment).toBe(`Because ${WORKFLOW} runs it in the job "ci".`);
  });

  test.each([
    [
      "Cargo's flags",
      {
        "Cargo.toml": "",
        ...steps("cargo test --all-features", "cargo clippy -- -D warnings", "cargo fmt --check"),
      },
      ["cargo fmt --check", "cargo clippy -- -D warnings", "cargo test --all-features"],
    ],
    ["mypy's target", { ...PYTHON, ...steps("pip install mypy && mypy pkg") }, ["mypy pkg"]],
    [
      "rules fill the gaps",
      { ...GO, ...steps("go test -race ./...") },
      ["go vet ./...", "go test -race ./..."],
    ],
    [
      "working directories",
      {
        "a/x": "",
        "b/x": "",
        ...workflow(["typos", { run: "mypy x", "working-directory": "b" }, "cd ../b\npytest"], {
          defaults: { run: { "working-directory": "a" } },
        }),
      },
      ["a: typos", "b: mypy x", "b: pytest"],
    ],
    [
      "a matrix of folders, once for each and not for each version",
      {
        "a/x": "",
        "b/x": "",
        ...workflow([{ run: "pytest", "working-directory": "${{ matrix.folder }}" }], {
          strategy: { matrix: { folder: ["a", "b"], python: ["3.11", "3.12"] } },
        }),
      },
      ["a: pytest", "b: pytest"],
    ],
    [
      "a matrix of features, once",
      {
        Makefile: "test-%:\n\tcargo test --features $*\n",
        ...workflow(["make test-${{ matrix.set }}"], { strategy: { matrix: { set: ["full", "tiny"] } } }),
      },
      ["make test-full"],
    ],
    [
      "a local action and a local workflow",
      {
        [WORKFLOW]:
          "on: pull_request\njobs:\n  a: { uses: ./.github/workflows/b.yml, with: { path: pkg } }\n",
        ".github/workflows/b.yml": stringify({
          on: "workflow_call",
          jobs: { b: { steps: [{ run: "mypy ${{ inputs.path }}" }, { uses: "./.github/words" }] } },
        }),
        ".github/words/action.yml": "runs: { steps: [{ run: typos }] }",
      },
      ["typos", "mypy pkg"],
    ],
    [
      "a well-known action",
      steps({ uses: "astral-sh/ruff-action@v3", with: { src: "pkg" } }),
      ["ruff check pkg"],
    ],
    [
      "an action that is named after a tool",
      steps({ uses: "acme/yamllint-action@v1" }, { uses: "acme/setup-typos@v1" }),
      ["yamllint ."],
    ],
    [
      "a Rake task that a gem defines",
      { Rakefile: "RuboCop::RakeTask.new(:inspect)\n", ...steps("bundle exec rake inspect") },
      ["bundle exec rake inspect"],
    ],
    [
      "Clippy, where CI builds only a part",
      { "Cargo.toml": "[workspace]", ...steps("cargo test -p a") },
      ["cargo clippy --all-targets --workspace", "cargo test -p a"],
    ],
    [
      "a chore that happens to run a compiler",
      { "package.json": manifest({ update: "tsc && regenerate" }), ...steps("npm run update") },
      [],
    ],
    [
      "a variable of make that pipes into a reporter",
      { Makefile: "style:\n\tphpcs $(FLAGS)\n", ...steps("make style FLAGS='-q | cs2pr'") },
      ["make style"],
    ],
    ["benchmarks beside the tests", steps("go test -race -bench . -benchmem ./..."), ["go test -race ./..."]],
    ["reports and shards", steps("pytest --junitxml=out.xml --cov-report xml | tee log"), ["pytest"]],
    [
      "a build that another step made",
      steps("dotnet test --no-build -c Release"),
      ["dotnet test -c Release"],
    ],
    [
      "a formatter that would also write",
      steps("dart format --set-exit-if-changed ."),
      ["dart format --set-exit-if-changed . --output=none"],
    ],
    [
      "uv, which must leave its lock file alone",
      { "uv.lock": "", "test.sh": "./run-suite\n", "run-suite": "", ...steps("uv run bash test.sh") },
      ["uv run --frozen bash test.sh"],
    ],
    [
      "the tool inside tox",
      { "tox.ini": "[testenv:types]\ncommands = mypy pkg {posargs}\n", ...steps("tox -e types") },
      ["mypy pkg"],
    ],
    [
      "the tool inside a target that installs first",
      { Makefile: "lint:\n\tgo install example.com/x@v1\n\tstaticcheck ./cmd\n", ...steps("make lint") },
      ["staticcheck ./cmd"],
    ],
    [
      "one unknown linter, which does not stand for the others",
      { "package.json": manifest({ lint: "eslint .", "lint:dead": "prune" }), ...steps("npm run lint:dead") },
      ["npm run lint:dead", "npm run lint"],
    ],
    ["a step that may fail", steps({ run: "mypy a", "continue-on-error": true }, "typos || true"), []],
    ["a step for pushes only", steps({ run: "mypy a", if: "github.event_name == 'push'" }), []],
    ["a workflow for tags", workflow(["mypy a"], {}, { on: { push: { tags: ["v*"] } } }), []],
    ["a workflow for every push", workflow(["mypy a"], {}, { on: "push" }), ["mypy a"]],
    [
      "options that report or pin",
      steps("psalm --shepherd", "hatch test --python 3.9"),
      ["psalm", "hatch test"],
    ],
    [
      "PowerShell's paths and line breaks",
      workflow(["dotnet test .\\tests\\Shop `\n  -c Release"], { "runs-on": "windows-latest" }),
      ["dotnet test ./tests/Shop -c Release"],
    ],
    ["a call that only prints help", steps("golangci-lint run --help"), []],
    [
      "a side project that CI leaves out",
      { "website/package.json": manifest({ lint: "eslint ." }), ...steps("mypy a") },
      ["mypy a"],
    ],
  ])("%s", expectCommands);

  test("keeps the variables that mean the same outside CI", () => {
    const env = {
      RUSTFLAGS: "-D warnings",
      CARGO_TERM_COLOR: "always",
      SHA: "${{ github.sha }}",
      SET: "full",
    };
    const step = { run: "export SEED=7\ncargo test --features $SET,${{ env.SET }}2", env: { TZ: "UTC" } };
    const [{ cmd, env: kept }] = detectionOf(workflow([step], {}, { env })).checks;
    expect(cmd).toBe("cargo test --features full,full2");
    expect(kept).toEqual({ RUSTFLAGS: "-D warnings", SET: "full", TZ: "UTC", SEED: "7" });
  });

  test.each([
    "npm ci",
    "pip install pytest",
    "npm publish",
    "npm run deploy",
    "npm run test:release",
    "npm run verify",
    "./check.sh",
    "mvn verify deploy",
    "./gradlew check publish",
    "docker build -t test .",
    "melos run publish-dry-run",
    "cargo hack check --no-dev-deps",
    "cargo no-dev-deps check",
    "mix do deps.get + deps.unlock --check-unused",
  ])("never takes `%s`", (run) => {
    const scripts = {
      deploy: "ship",
      "test:release": "ship",
      verify: "node --run ship",
      ship: "npm publish",
    };
    const files = { "package.json": manifest(scripts), "check.sh": "aws s3 sync . s3://site\n" };
    expect(detectionOf({ ...files, ...steps({ name: "Verify", run }) }).commands).not.toContain(run);
  });

  const SECRET = { KEY: "${{ secrets.KEY }}" };
  test.each([
    [
      "a service",
      workflow(["pytest --db"], { services: { postgres: {} } }),
      "it needs the service postgres",
      ["pytest -q"],
    ],
    [
      "a service that a step starts",
      steps("A=1 docker compose up -d", "pytest --db"),
      "an earlier step starts",
      ["pytest -q"],
    ],
    [
      "a service that a step's name tells of",
      steps({ name: "Start Redis", run: "up" }, "pytest --db"),
      "an earlier step starts",
      ["pytest -q"],
    ],
    [
      "an expression",
      steps("mypy ${{ steps.changed.outputs.all }} && pytest ${{ vars.X }}"),
      "only CI knows",
      ["pytest -q"],
    ],
    [
      "a variable of CI's",
      steps("ruff check $CHANGED"),
      "only CI knows the value of `$CHANGED`",
      ["ruff check ."],
    ],
    ["a step's secret", steps({ run: "pytest live", env: SECRET }), "it needs a secret", []],
    ["a job's secret", workflow(["pytest live"], { env: SECRET }), "it needs a secret", []],
    [
      "a patched checkout",
      steps("sed -i s/a/b/ setup.cfg", "pytest dist"),
      "changes the files",
      ["pytest -q"],
    ],
    ["a loop", steps("while read d; do go vet $d; done"), "part of a longer script", ["go vet ./..."]],
    ["a folder that is not there", steps({ run: "pytest", "working-directory": "API" }), "no folder API", []],
    [
      "text that is not UTF-8",
      { [WORKFLOW]: Buffer.from(steps("pytest -k café")[WORKFLOW], "latin1") },
      "not UTF-8",
      ["pytest -q"],
    ],
    ["an unknown script", { "scan.sh": "scanner\n", ...steps("./scan.sh") }, "nothing shows", []],
    ["an unknown action", steps({ uses: "acme/lint-action@v1" }), "only GitHub can run it", []],
    [
      "another repository's workflow",
      workflow([], { uses: "acme/ci/.github/workflows/a.yml@v1" }),
      "another repository",
      [],
    ],
  ])("passes over %s with its reason, and falls back where that is safe", (_, files, reason, commands) => {
    const detection = detectionOf(files);
    expect(detection.passedOver).toContainEqual(expect.stringContaining(reason));
    expect(detection.commands).toEqual(commands);
  });

  test("a variable takes the matrix's first value, unless that is a platform or a version", () => {
    const env = {
      ENGINE: "${{ matrix.engine }}",
      GOOS: "${{ matrix.system }}",
      DJANGO: "${{ matrix.django }}",
    };
    const matrix = { engine: ["native", "fast"], system: ["plan"], django: ["4.2"] };
    const { checks } = detectionOf(workflow(["pytest"], { env, strategy: { matrix } }));
    expect(checks.map((check) => check.env)).toEqual([{ ENGINE: "native" }]);
  });

  test("a job's service holds back its tests only, and their stand-in says so", () => {
    const { checks } = detectionOf(workflow(["mypy pkg", "pytest --db"], { services: { redis: {} } }));
    expect(checks).toMatchObject([
      { cmd: "mypy pkg", hint: undefined },
      { hint: expect.stringContaining("a service") },
    ]);
  });

  test("a script that needs a secret in CI is not taken from package.json either", () => {
    const files = {
      "package.json": manifest({ test: "node --test" }),
      ...steps({ run: "npm test", env: SECRET }),
    };
    expect(detectionOf(files).commands).toEqual([]);
  });

  test("a build is a check only where CI gates on it", () => {
    const next = { "package.json": manifest({ build: "next build" }, dependingOn("next")) };
    expect(detectionOf(next).commands).toEqual([]);
    expect(detectionOf({ ...next, ...steps("npm run build") }).commands).toEqual(["npm run build"]);
  });

  test("a type check waits for the step that generates its types", () => {
    const files = { "package.json": manifest({}, dependingOn("prisma", "typescript")) };
    expect(
      detectionOf({ ...files, ...steps("npx prisma generate", "npx tsc --noEmit") }).checks,
    ).toMatchObject([
      { cmd: "npx tsc --noEmit", needs: ["prisma-generate"] },
      { cmd: "npx prisma generate" },
    ]);
  });

  test("tests wait for the build that they download from another job", () => {
    const jobs = {
      build: { steps: [{ run: "npm run build" }] },
      test: { needs: "build", steps: [{ uses: "actions/download-artifact@v4" }, { run: "npm test" }] },
    };
    const { checks } = detectionOf({
      "package.json": manifest({ build: "rollup -c", test: "node --test" }),
      [WORKFLOW]: stringify({ on: "pull_request", jobs }),
    });
    expect(checks.at(-1)).toMatchObject({ id: "test", needs: ["build"] });
  });

  test("builds that two jobs run in opposite orders do not wait for each other", () => {
    const repo = createRepo({
      "package.json": manifest({ "build:a": "rollup -c", "build:b": "webpack", test: "node --test" }),
      [WORKFLOW]: stringify({
        on: "pull_request",
        jobs: {
          one: { steps: [{ run: "npm run build:a\nnpm run build:b\nnpm test" }] },
          two: { steps: [{ run: "npm run build:b\nnpm run build:a\nnpm test" }] },
        },
      }),
    });
    expect(repo.holdpoint(["init", "--no-check", "--agent", "claude"])).toMatchObject({ exitCode: 0 });
    expect(
      configOf(repo)
        .checks.filter(({ needs }) => needs)
        .map(({ id }) => id),
    ).toEqual(["build-b", "test"]);
  });

  test("tests say what CI sets up for them and no check does", () => {
    const files = { "package.json": manifest({ build: "tsx update.ts", test: "node --test" }) };
    const { checks } = detectionOf({
      ...files,
      ...steps("npx playwright install", "npm run build", "npm test"),
    });
    expect(checks).toMatchObject([{ hint: expect.stringMatching(/`npm run build` first.*a browser/) }]);
  });

  test("Laravel's tests wait for PHP alone, and say how a clone is set up", () => {
    const files = {
      artisan: "",
      ...steps("cp .env.example .env", "php artisan key:generate", "php artisan test"),
    };
    const repo = createRepo(files);
    machineWith().holdpoint(repo, "init", "--no-check", "--agent", "claude");
    expect(configOf(repo)).toMatchObject({
      conditions: [{ command: "php --version" }],
      checks: [{ cmd: "php artisan test", hint: expect.stringContaining("`cp .env.example .env` and") }, {}],
    });
  });

  test("a PHP tool that the project does not require gets a condition", () => {
    const { checks } = detectionOf({ "composer.json": "{}", ...steps("vendor/bin/pint --test") });
    expect(checks[0].condition.command).toBe("test -x ./vendor/bin/pint");
  });

  test("tests wait for the build that comes before them in their job", () => {
    const files = { "package.json": manifest({ build: "rollup -c", test: "node --test" }) };
    expect(detectionOf({ ...files, ...steps("npm run build", "npm test") }).checks).toMatchObject([
      { id: "build" },
      { id: "test", needs: ["build"] },
    ]);
  });
});

describe("GitLab CI", () => {
  const pipeline = (jobs) => ({ ".gitlab-ci.yml": stringify(jobs) });
  test.each([
    [
      "extends, variables and before_script",
      {
        "api/a": "",
        ...pipeline({
          variables: { TARGET: "pkg" },
          ".base": { before_script: ["cd api", "pip install mypy"] },
          types: { extends: ".base", script: "mypy $TARGET" },
        }),
      },
      ["api: mypy pkg"],
    ],
    [
      "a local include and a reference",
      {
        ".gitlab-ci.yml":
          "include: [{ local: /ci/a.yml }]\nlint:\n  script:\n    - !reference [.words, script]\n",
        "ci/a.yml": ".words: { script: [typos] }\n",
      },
      ["typos"],
    ],
    [
      "jobs that do not gate a merge request",
      pipeline({
        a: { script: "mypy a", when: "manual" },
        b: { script: "mypy b", allow_failure: true },
        c: { script: "mypy c", rules: [{ if: "$CI_COMMIT_TAG" }] },
        d: { script: "mypy d", environment: "production" },
        e: { script: "mypy e", secrets: { KEY: {} } },
      }),
      [],
    ],
    ["a service", pipeline({ test: { services: ["postgres"], script: "pytest --db" } }), ["pytest -q"]],
  ])("%s", expectCommands);
});

describe("git hooks", () => {
  const preCommit = (...hooks) => ({
    ".pre-commit-config.yaml": stringify({ repos: [{ hooks }] }),
    "pkg/a.py": "",
  });
  test.each([
    [
      "pre-commit's hooks, made read-only",
      preCommit({ id: "ruff", args: ["--fix"] }, { id: "ruff-format" }, { id: "black", stages: ["manual"] }),
      ["ruff format --check --force-exclude .", "ruff check --force-exclude ."],
    ],
    [
      "a hook's own choice of files",
      { ...preCommit({ id: "mypy", args: ["--strict"], files: "^pkg/" }), "docs/conf.py": "" },
      ["mypy --strict pkg"],
    ],
    [
      "a glob that no shell may expand",
      preCommit({ id: "codespell", args: ["--skip", "*.svg"] }),
      ["codespell --skip '*.svg' {files}"],
    ],
    ["a local hook", preCommit({ id: "types", entry: "pyright", pass_filenames: false }), ["pyright"]],
    [
      "a local linter that is told to fix",
      preCommit({ id: "md", entry: "rumdl check --fix" }),
      ["rumdl check {files}"],
    ],
    [
      "mypy, whose hook has packages of its own",
      preCommit({ id: "mypy", args: ["--strict"], additional_dependencies: ["acme"] }),
      ["mypy --strict --ignore-missing-imports ."],
    ],
    ["CI over the hook", { ...preCommit({ id: "ruff" }), ...steps("ruff check pkg") }, ["ruff check pkg"]],
    [
      "lefthook",
      {
        "lefthook.yml": stringify({
          "pre-commit": { commands: { lint: { glob: "*.js", run: "eslint {staged_files}" } } },
          "pre-push": { jobs: [{ run: "go test ./..." }] },
          "commit-msg": { commands: { words: { run: "typos {1}" } } },
        }),
      },
      ["eslint {files}", "go test ./..."],
    ],
    [
      "husky and lint-staged",
      {
        "package.json": manifest({ unit: "node --test" }, { "lint-staged": { "*.css": "stylelint --fix" } }),
        ".husky/pre-commit": '. "$(dirname "$0")/_/husky.sh"\nnpx lint-staged\nnpm run unit\n',
      },
      ["stylelint {files}", "npm run unit"],
    ],
  ])("%s", expectCommands);

  test("a hook's folder keeps later files outside it out too", () => {
    const files = { ...preCommit({ id: "yamllint", files: "^config/" }), "config/a.yml": "" };
    expect(detectionOf(files).checks).toMatchObject([{ files: ["config/**/*.yml"] }]);
  });

  test("the hooks that only pre-commit can run are named", () => {
    expect(detectionOf(preCommit({ id: "check-yaml" })).passedOver).toEqual([
      ".pre-commit-config.yaml: check-yaml: only pre-commit can run them",
    ]);
  });
});

describe("a damaged file is named, and hides nothing else", () => {
  const SOUND = { ".github/workflows/words.yml": steps("typos")[WORKFLOW], "ruff.toml": "", "a.py": "" };
  test.each([
    [WORKFLOW, "on: pull_request\njobs:\n  a: [\n", "line "],
    [WORKFLOW, "on: pull_request\njobs:\n\ta: 1\n", "line 3: Tabs"],
    [WORKFLOW, "<<<<<<< ours\non: push\n=======\non: pull_request\n>>>>>>> theirs\n", "line "],
    [WORKFLOW, "on: pull_request\njobs: *nowhere\n", "alias"],
    [WORKFLOW, "- a list\n", "not a mapping"],
    [WORKFLOW, "", "it is empty"],
    [WORKFLOW, "on: pull-request\njobs: {}\n", 'no event "pull-request"'],
    [WORKFLOW, "jobs: {}\n", "no `on`"],
    [WORKFLOW, "on: pull_request\njobs: 3\n", "no `jobs`"],
    [WORKFLOW, "on: pull_request\njobs: { a: { steps: 3 } }\n", 'the job "a" has no list'],
    [WORKFLOW, "on: pull_request\njobs: { a: { steps: [npm test] } }\n", "neither `run` nor `uses`"],
    [WORKFLOW, "on: pull_request\njobs: { a: { steps: [{ run: [a] }] } }\n", "neither `run` nor `uses`"],
    [WORKFLOW, "\0\0\0", "not UTF-8"],
    [".gitlab-ci.yml", "a: [", "line 1"],
    [".circleci/config.yml", "jobs: [", "line 1"],
    [".circleci/config.yml", "", "it is empty"],
    [".pre-commit-config.yaml", "repos: {", "line 1"],
    ["lefthook.yml", '"', "line 1"],
    ["package.json", '{\n  "name": "a",\n}', "line 2: a trailing comma"],
    ["composer.json", "[]", "not a mapping"],
    ["pyproject.toml", "[tool.mypy", "line 1"],
    ["mise.toml", "= 1", "line 1"],
    ["Taskfile.yml", "tasks: [", "line 1"],
  ])("%s: %j", (file, text, fault) => {
    const { commands, damaged } = detectionOf({ ...SOUND, [file]: text });
    expect(damaged).toEqual([expect.stringMatching(new RegExp(`^${file}: .*${fault}`))]);
    expect(commands).toEqual(["typos", "ruff check ."]);
  });

  const TEXT = steps("mypy \\\n  pkg\ntypos")[WORKFLOW];
  test.each([
    ["CRLF", TEXT.replaceAll("\n", "\r\n")],
    ["a byte-order mark", `\uFEFF${TEXT}`],
    ["UTF-16", Buffer.from(`\uFEFF${TEXT}`, "utf16le")],
  ])("%s is no damage", (_, text) => {
    expect(detectionOf({ [WORKFLOW]: text })).toMatchObject({ commands: ["typos", "mypy pkg"], damaged: [] });
  });
});
