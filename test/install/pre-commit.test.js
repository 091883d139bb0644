// What pre-commit users run over every file stays green, by the real tools.
import { expect, test } from "vitest";
import { condaBin } from "../support/conda.js";
import { CLI, createRepo } from "../support/repo.js";
import { HOST_ENV, run } from "./machine.js";

const TOOLS = { codespell: "2.4.1", "pre-commit-hooks": "5.0.0", typos: "1.47.0", yamllint: "1.38.0" };

const COMMANDS = [
  "git ls-files | xargs codespell",
  "git ls-files | xargs typos",
  "git ls-files | xargs trailing-whitespace-fixer",
  "git ls-files | xargs end-of-file-fixer",
  "git ls-files | xargs mixed-line-ending",
  "git ls-files | xargs check-shebang-scripts-are-executable",
  "git ls-files | xargs check-added-large-files --enforce-all",
  "git ls-files | xargs detect-private-key",
  "git ls-files '*.json' | xargs -r check-json",
  "git ls-files '*.toml' | xargs -r check-toml",
  "git ls-files '*.yaml' | xargs -r check-yaml",
  "yamllint --strict .",
];

/** No speller has a comment that skips a file, so every part of the runner must be spelt in whole words. */
const EVERY_PART = [
  "{ id: one, label: One, cmd: 'lint {files}', baseline: true }",
  "{ id: two, label: Two, cmd: 'MODE=ci build && rm -rf out', needs: one, conditionId: built }",
  "{ id: audit, label: Audit, review: Read it. }",
  "{ id: push, label: Push, runs: git push, deny: Ask first. }",
  "{ id: secrets, label: Secrets, tool: [edit, mcp], files: '**/.env', deny: Leave it. }",
  ...["session_start", "message_submit", "before_tool", "after_tool", "subagent_done", "session_end"].map(
    (on) => `{ id: ${on}, label: Event, on: ${on}, cmd: "true" }`,
  ),
];

test("spellers, yamllint and pre-commit's own hooks accept every file", async () => {
  const bins = Object.entries(TOOLS).map(([name, version]) => condaBin(name, version));
  // CSpell has a directive for checks.yaml too, and yamllint's counts only on the first line.
  const repo = createRepo({ ".yamllint": "---\nextends: default\n", "cspell.json": "{}\n" });
  const options = { cwd: repo.root, env: { PATH: [HOST_ENV.PATH, ...bins].join(":") } };
  const holdpoint = (...args) => run(process.execPath, [CLI, ...args], options);
  async function failures() {
    repo.git("add", "--all");
    const results = [];
    for (const command of COMMANDS)
      results.push(await run("sh", ["-c", command], { ...options, reject: false }));
    return results.filter(({ failed }) => failed).map(({ command, all }) => `${command}\n${all}`);
  }
  expect(await failures()).toEqual([]);

  await holdpoint("init", "--agent", "all", "--no-check");
  const checks = EVERY_PART.map((check) => `  - ${check}\n`).join("");
  const conditions = "conditions:\n  - { id: built, operator: file_exists, path: dist }\n";
  repo.write({ "checks.yaml": repo.read("checks.yaml") + checks + conditions });
  await holdpoint("update");
  expect(await failures()).toEqual([]);
});
