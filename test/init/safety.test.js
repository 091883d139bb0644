// What keeps a harmful command out: every program that a command reaches has to be known as safe.
import { describe, expect, test } from "vitest";
import { dependingOn, detectionOf, expectCommands, manifest, workflow } from "./support.js";

const inScript = (test, files = {}) => ({
  "package.json": manifest({ test }),
  "a.test.js": "",
  ...files,
  ...workflow(["npm test"]),
});

describe("a script named `test`", () => {
  test.each([
    ["cargo reshuffle test", "uses `reshuffle`"],
    ["cargo hack test --novel-option", "uses `--novel-option`"],
    ["mvn verify acme:push-site", "uses `acme:push-site`"],
    ["./gradlew check shipIt", "uses `shipIt`"],
    ["mix do deps.get + test", "installs"],
    ["go test -exec ./wrapper ./...", "special toolchain"],
    ['git diff; test -z "$(git diff)" && jest', "not committed"],
    ["go work sync && go test", "uses `work`"],
    ["git submodule foreach true && jest", "uses `submodule`"],
    ["jest && tidy-manifest", "`tidy-manifest` is not known to be safe"],
    ["pretty-quick --staged", "is not known to be safe"],
    ["eslint --prune-suppressions", "rewrites files"],
    ["acme format", "is not known to be safe"],
    ["pytest --snapshot-update", "rewrites files"],
    ["phpstan --generate-baseline", "rewrites files"],
    ["php-cs-fixer fix --diff", "rewrites files"],
    ["black -l 100 .", "rewrites files"],
    ["rm a.test.js && jest", "rewrites files"],
    ["sed -i s/a/b/ a.test.js && jest", "rewrites files"],
    ["jest > a.test.js", "rewrites files"],
    ["jest --upload-results", "publishes"],
    ["tsx update.ts && jest", "rewrites files"],
    ["tsx generate-types.ts && jest", "rewrites files"],
    ["python setup.py develop && pytest", "installs"],
  ])("is passed over for `%s`", (script, reason) => {
    const { commands, passedOver } = detectionOf(inScript(script, { "setup.py": "" }));
    expect(commands).not.toContain("npm test");
    expect(passedOver).toContainEqual(expect.stringContaining(reason));
  });

  test.each([
    "rimraf dist && rollup -c && jest > report.txt",
    "tsc && sed -i /debug/d dist/a.js && jest",
    "vite build && acme-runner",
    "acme typegen && tsc && jest",
    "mix do compile --warnings-as-errors, test",
    "rollup -c && prettier --write dist/a.js && jest",
    "cargo fmt --version && uv -V && cargo test --all-features",
    "eslint --fix-dry-run . && acme-lint && jest",
    "./gradlew :app:testDebugUnitTest spotlessCheck",
  ])("is taken for `%s`", (script) => {
    expect(detectionOf(inScript(script)).commands).toEqual(["npm test"]);
  });

  test("does not vouch for the scripts that it calls", () => {
    const files = { "package.json": manifest({ test: "npm run other && node --test", other: "acme" }) };
    expect(detectionOf({ ...files, ...workflow(["npm test"]) })).toMatchObject({
      commands: ["node --test"],
      passedOver: ["`npm test`: `acme` is not known to be safe"],
    });
  });
});

describe("a check that gates pull requests", () => {
  const project = (files) => ({
    "package.json": manifest(
      { lint: "eslint . && npm run cycles", cycles: "acme-graph src && node tools/exports.js" },
      dependingOn("acme-graph"),
    ),
    "tools/exports.js": "",
    ...files,
  });

  test("vouches for the project's own code and dependencies", () => {
    expect(detectionOf(project(workflow(["npm run lint"]))).commands).toEqual(["npm run lint"]);
  });

  test("which the same script does not without CI", () => {
    expect(detectionOf(project({})).commands).toEqual([]);
  });

  test("does not vouch for a task that writes the docs", () => {
    const scripts = { test: "node --test && npm run docs", docs: "acme" };
    const files = { "package.json": manifest(scripts, dependingOn("acme")), ...workflow(["npm test"]) };
    expect(detectionOf(files).commands).toEqual(["node --test"]);
  });

  test.each([
    ["a dependency that formats", "eslint . && acme-format", "acme-format"],
    ["a dependency that releases", "eslint . && acme-release", "acme-release"],
  ])("does not vouch for %s", (_, lint, dependency) => {
    const files = {
      "package.json": manifest({ lint }, dependingOn(dependency)),
      ...workflow(["npm run lint"]),
    };
    expect(detectionOf(files).commands).toEqual(["eslint ."]);
  });
});

test.each([
  ["codespell", { "pyproject.toml": "[tool.codespell]\nwrite-changes = true\n" }],
  ["markdownlint-cli2", { ".markdownlint-cli2.jsonc": '{ "fix": true }' }],
  ["stylelint", { ".stylelintrc.yml": "fix: true\n" }],
])("%s is passed over where its settings make it fix", (tool, files) => {
  expect(detectionOf({ ...files, ...workflow([`${tool} src`]) })).toMatchObject({
    commands: [],
    passedOver: expect.arrayContaining([`\`${tool} src\`: it rewrites files`]),
  });
});

test.each([
  ['run(["pip", "install", "acme"])', "installs"],
  ['subprocess.run([sys.executable, "generate_header.py"])', "rewrites files"],
])("a script named as a check is passed over if it holds `%s`", (text, reason) => {
  expect(detectionOf({ "check.py": text, ...workflow(["python check.py"]) })).toMatchObject({
    commands: [],
    passedOver: [expect.stringContaining(reason)],
  });
});

test("a target that calls make in folders which cannot be read is no guess", () => {
  expect(detectionOf({ Makefile: "test:\n\tfor d in *; do $(MAKE) -C $$d test; done\n" }).commands).toEqual(
    [],
  );
});

test("a build whose output CI commits is no check", () => {
  const files = { "package.json": manifest({ build: "rollup -c", test: "node --test" }) };
  const steps = ["npm run build", "npm test", { uses: "acme/git-auto-commit-action@v1" }];
  expect(detectionOf({ ...files, ...workflow(steps) })).toMatchObject({
    commands: ["npm test"],
    passedOver: ["`npm run build`: CI commits what it writes"],
  });
});

describe("fixing and installing are turned off", () => {
  const RUFF = { "ruff.toml": "fix = true\n", "a.py": "" };
  test.each([
    ["Ruff's settings", RUFF, ["ruff check . --no-fix"]],
    [
      "Ruff's settings, behind make",
      { ...RUFF, Makefile: "lint:\n\truff check src\n", ...workflow(["make lint"]) },
      ["ruff check src --no-fix"],
    ],
    [
      "golangci-lint's settings",
      { ".golangci.yml": "issues:\n  fix: true\n", ...workflow(["golangci-lint run"]) },
      ["golangci-lint run --fix=false"],
    ],
    ["mypy's stubs", workflow(["mypy --install-types --non-interactive pkg"]), ["mypy pkg"]],
    [
      "cargo-hack's toolchains and edits",
      workflow(["cargo hack check --each-feature --rust-version --no-dev-deps"]),
      ["cargo hack check --each-feature"],
    ],
  ])("%s", expectCommands);
});
