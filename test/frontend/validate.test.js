import { expect, test } from "vitest";
import { createRepo, folderAt, scratch } from "../support/repo.js";

const config = (fields) =>
  `version: 1\nagents: [claude]\nchecks:\n  - id: test\n    label: Tests\n    ${fields}\n`;
const GOOD = config("cmd: pytest");
const DOUBTFUL = config("cmd: pytest\n    when: pyhton");
const BAD = config("cdm: pytest");

test("a sound file passes from any subfolder, and nothing is written", () => {
  const repo = createRepo({ "checks.yaml": GOOD, "src/a.py": "" });
  expect(repo.holdpoint(["validate"], { cwd: "src" })).toMatchObject({
    exitCode: 0,
    stdout: "checks.yaml is valid: 1 check.",
    stderr: "",
  });
  expect(repo.git("status", "--porcelain", "--ignored")).toBe("");
});

test("an error is shown at its place, with its fix", () => {
  expect(createRepo({ "checks.yaml": BAD }).holdpoint(["validate"])).toMatchObject({
    exitCode: 1,
    stdout: "checks.yaml has 1 error.",
    stderr: [
      "checks.yaml:6:5: error[unknown-key]: Unknown key `cdm` in a check.",
      " 6 |     cdm: pytest",
      "   |     ^^^",
      "  help: Did you mean `cmd`?",
      " 6 +     cmd: pytest",
      "",
    ].join("\n"),
  });
});

test("a warning fails only with --strict", () => {
  const repo = createRepo({ "checks.yaml": DOUBTFUL });
  expect(repo.holdpoint(["validate"])).toMatchObject({
    exitCode: 0,
    stdout: "checks.yaml is valid: 1 check, 1 warning.",
  });
  expect(repo.holdpoint(["validate", "--strict"])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("error[suspicious-when]"),
  });
});

test("--json gives each diagnostic as data", () => {
  const { exitCode, stdout } = createRepo({ "checks.yaml": BAD }).holdpoint(["validate", "--json"]);
  const span = { start: { line: 6, column: 5, offset: 70 }, end: { line: 6, column: 8, offset: 73 } };
  expect(exitCode).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({
    ok: false,
    file: "checks.yaml",
    diagnostics: [
      {
        code: "unknown-key",
        severity: "error",
        span,
        path: ["checks", 0, "cdm"],
        fix: { span, replacement: "cmd" },
      },
    ],
  });
});

test("in GitHub Actions a diagnostic is also an annotation", () => {
  const { stderr } = createRepo({ "checks.yaml": BAD }).holdpoint(["validate"], {
    env: { GITHUB_ACTIONS: "true" },
  });
  expect(stderr.split("\n").at(-1)).toBe(
    "::error file=checks.yaml,line=6,col=5,title=unknown-key::Unknown key `cdm` in a check.%0ADid you mean `cmd`?",
  );
});

test("a named file needs neither a repository nor git", () => {
  const folder = folderAt(scratch());
  folder.write({ "other.yaml": GOOD });
  expect(folder.holdpoint(["validate", "other.yaml"], { env: { PATH: "" } })).toMatchObject({
    exitCode: 0,
    stdout: "other.yaml is valid: 1 check.",
  });
});

test("an endless file is refused by its size", () => {
  const { exitCode, stderr } = folderAt(scratch()).holdpoint(["validate", "/dev/zero"]);
  expect(exitCode).toBe(1);
  expect(stderr).toContain("error[source-too-large]");
});

test.each([
  [["nothing.yaml"], "holdpoint: there is no file nothing.yaml."],
  [["."], "holdpoint: . is a folder. Name the checks.yaml in it."],
  [[], "holdpoint: this folder is not in a git repository. Run `git init`, or change to one."],
])("validate %j cannot run", (args, stderr) => {
  expect(folderAt(scratch()).holdpoint(["validate", ...args])).toMatchObject({ exitCode: 2, stderr });
});
