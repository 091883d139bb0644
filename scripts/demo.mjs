// Compiles examples/quickstart in a scratch repository, then calls its hooks as Claude Code would.
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const project = fileURLToPath(new URL("..", import.meta.url));
const repo = mkdtempSync(join(tmpdir(), "holdpoint-demo-"));
const run = (program, args, input) => execFileSync(program, args, { cwd: repo, input, encoding: "utf8" });
const show = (title, text) => console.log(`\n${title}\n\n${text.trimEnd().replace(/^(?=.)/gm, "    ")}`);

function hook(event) {
  const payload = JSON.stringify({ session_id: "demo", cwd: repo });
  return JSON.parse(
    run(process.execPath, [".github/hooks/holdpoint-check.mjs", "claude", event], payload) || "{}",
  );
}

/** Plays the agent: it writes sum.mjs and says that it is done. */
function finishWith(title, code) {
  writeFileSync(join(repo, "sum.mjs"), `${code}\n`);
  const { decision, reason } = hook("before_done");
  show(
    title,
    `${code}\n\n${decision === "block" ? `BLOCKED. The agent is told:\n\n${reason}` : "PASSED. The agent may finish."}`,
  );
  return decision === "block";
}

try {
  cpSync(join(project, "examples/quickstart"), repo, { recursive: true });
  run("git", ["init", "--quiet"]);
  show("1. The team writes checks.yaml.", readFileSync(join(repo, "checks.yaml"), "utf8"));
  show(
    "2. `holdpoint update` compiles it.",
    run(process.execPath, [join(project, "dist/cli/main.js"), "update"]),
  );

  hook("session_start");
  const blocked = finishWith(
    '3. An agent breaks sum.mjs and says "done".',
    "export const sum = (a, b) => a - b;",
  );
  const stillBlocked = finishWith(
    '4. It fixes the fault and says "done" again.',
    "export const sum = (a, b) => b + a;",
  );
  process.exitCode = blocked && !stillBlocked ? 0 : 1;
} finally {
  rmSync(repo, { recursive: true, force: true });
}
