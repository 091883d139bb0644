import { expect, test } from "vitest";
import { MAX_CHECKS, MAX_SOURCE_BYTES } from "../../src/frontend/limits.js";
import { analyze } from "../../src/ir/analyze.js";

const codesOf = (source) => [...new Set(analyze(source).diagnostics.map(({ code }) => code))];
const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");
const checks = (count, fields) =>
  `version: 1\nchecks:\n${lines(count, (index) => `- { id: c${index}, label: C, ${fields(index)} }`)}`;

test("the size limit counts bytes, and a file may reach it", () => {
  const full = "version: 1\n".padEnd(MAX_SOURCE_BYTES, "#");
  expect(codesOf(full)).toEqual([]);
  expect(codesOf(`${full.slice(0, -1)}é`)).toEqual(["source-too-large"]);
  expect(codesOf(Buffer.from(`${full}#`))).toEqual(["source-too-large"]);
});

test("the most checks allowed may form one chain of needs", () => {
  const source = checks(
    MAX_CHECKS,
    (index) => `cmd: x, needs: [${index + 1 < MAX_CHECKS ? `c${index + 1}` : ""}]`,
  );
  expect(analyze(source).program.checks).toHaveLength(MAX_CHECKS);
  expect(codesOf(`${source}task: [{ id: more, label: More, cmd: x }]`)).toEqual(["too-many-checks"]);
});

test("a cycle through every check is one short message", () => {
  const { diagnostics } = analyze(
    checks(MAX_CHECKS, (index) => `cmd: x, needs: c${(index + 1) % MAX_CHECKS}`),
  );
  expect(diagnostics.map(({ message }) => message)).toEqual([
    expect.stringMatching(/`c7` → 4992 more → `c0`\.$/),
  ]);
});

test("each of thousands of mistakes is reported", () => {
  const { diagnostics } = analyze(checks(MAX_CHECKS, (index) => `cdm: x, needs: d${index}`));
  expect(diagnostics).toHaveLength(2 * MAX_CHECKS);
});

test("thousands of checks may share one anchor", () => {
  const source = `x-shared: &shared { cmd: ${"x".repeat(500)}, timeout: 5 }\n${checks(MAX_CHECKS, () => "<<: *shared")}`;
  expect(codesOf(source)).toEqual([]);
});

test("reviewers' names stay unique and short however alike the ids are", () => {
  const source = `version: 1\nchecks:\n${lines(200, (index) => `- { id: ${"Ä".repeat(70)}${index}, label: R, review: x }`)}`;
  const names = analyze(source).program.checks.map(({ action }) => action.reviewer);
  expect(new Set(names).size).toBe(200);
  expect(names.filter((name) => !/^holdpoint-review-[a-z0-9-]{1,47}$/.test(name))).toEqual([]);
});

test.each([
  ["brackets", "[".repeat(1_000_000), "nesting-too-deep"],
  ["dashes", "- ".repeat(500_000), "nesting-too-deep"],
  ["indents", lines(500, (depth) => `${" ".repeat(depth)}a:`), "nesting-too-deep"],
  [
    "merges",
    `a0: &a0 { k: v }\n${lines(60, (n) => `a${n + 1}: &a${n + 1} { <<: [*a${n}, *a${n}] }`)}`,
    "runaway-aliases",
  ],
  ["copies of a long text", `a: &a ${"x".repeat(1_000_000)}\nb: [${"*a,".repeat(100)}]`, "runaway-aliases"],
  ["a long regex", checks(1, () => `cmd: x, when: '${"a|".repeat(100_000)}'`), "bad-regex"],
  ["nested groups", checks(1, () => `cmd: x, when: '${"(".repeat(2000)}a${")".repeat(2000)}+'`), "bad-regex"],
  ["nested globs", checks(1, () => `cmd: x, files: '${"+(".repeat(1000)}a${")".repeat(1000)}'`), "bad-glob"],
  ["a long glob", checks(1, () => `cmd: x, files: '${"*a".repeat(100_000)}'`), "bad-glob"],
])("runaway %s: refused by name", (_, source, code) => {
  expect(codesOf(source)).toEqual([code]);
});
