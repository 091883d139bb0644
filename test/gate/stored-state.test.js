import { cpSync } from "node:fs";
import { expect, test } from "vitest";
import { gatedRepo, sessionIn } from "../support/gate.js";

// Never regenerate the sample: it is what users have on disk. A new format adds a sample beside it.
test("a session stored in format 1 keeps its baseline, rules, count, prompts and log", async () => {
  const files = { "old.py": "old\n", "new.py": "new\n" };
  const repo = await gatedRepo([{ id: "docs", prompt: "Update the docs." }], files, { commit: false });
  cpSync(new URL("fixtures/state-v1", import.meta.url), repo.path(".git/holdpoint"), { recursive: true });
  expect(repo.holdpoint(["log"]).stdout).toContain("failing: Lint (lint)");

  const { block } = sessionIn(repo).stop();
  expect(block).toMatch(/block 2 of 3.*FAILED: Lint.*\nnew\.py$/s);
  expect(block).not.toContain("Update the docs.");
});
