import { readdirSync, utimesSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { gatedRepo, LINT, RUNNER, sessionIn, started } from "../support/gate.js";
import { AGENTS } from "../support/hosts.js";
import { CLI } from "../support/repo.js";

const STATE = ".git/holdpoint/sessions/claude-session-1";

describe("a missing runner", () => {
  test.each(AGENTS)("leaves %s gated by the spare", async (agent) => {
    const { repo, session } = await started([LINT], agent);
    repo.sh(`rm ${RUNNER} && echo BROKEN > app.py`);
    expect(session.stop().block).toMatch(/app.py:1:BROKEN.*holdpoint-check.mjs is missing/s);
  });

  test.each(AGENTS)("with no spare blocks %s once, then only tells the human", async (agent) => {
    const repo = await gatedRepo([LINT]);
    repo.sh(`echo 'not (javascript' > ${RUNNER}`);
    const session = sessionIn(repo, agent);
    expect(session.stop().block).toContain("Nothing was checked");
    // Two more, in case the hour has just turned.
    expect([session.stop(), session.stop()]).toContainEqual({
      notice: expect.stringContaining("Nothing was checked"),
    });
    expect(session.beforeEdit("app.py").deny).toBeUndefined();
  });
});

test.each(["node", "git"])("a PATH without %s is reported and ends", async (missing) => {
  const { repo, session } = await started([LINT], "gemini");
  repo.sh(
    `mkdir ../bin && for tool in sh mkdir date node git; do ln -s "$(command -v $tool)" ../bin; done; rm ../bin/${missing}`,
  );
  const answers = [1, 2, 3].map(() => session.stop({}, { env: { PATH: repo.path("../bin") } }));
  expect(answers[0].block).toContain(missing);
  expect(answers[2]).toEqual({ notice: expect.stringContaining(missing) });
});

test("a corrupt index blocks, then lets go aloud, and is logged", async () => {
  const { repo, session } = await started([LINT]);
  repo.write({ ".git/index": "junk" });
  expect([1, 2, 3].map(() => Object.keys(session.stop()))).toEqual([
    ["block", "notice"],
    ["block", "notice"],
    ["notice"],
  ]);
  expect(repo.holdpoint(["log"]).stdout).toMatch(/error +git (status|ls-files) failed: .*index file/);
});

test.each(["", "{", "null", '{"version":1,"value":{}}', '{"version":2,"value":{}}'])(
  "the state %j does not read as a pass",
  async (junk) => {
    const { repo, session } = await started([LINT]);
    repo.sh("echo BROKEN > app.py && git commit -qam x");
    repo.write({ [`${STATE}/task.json`]: junk, [`${STATE}/rules.json`]: junk });
    expect(session.stop()).toEqual({
      block: expect.stringContaining("BROKEN"),
      notice: expect.stringContaining("damaged"),
    });
  },
);

test.each(["", "not json", "[]"])(
  "the payload %j still gates a stop, and is reported for a tool",
  async (input) => {
    const { repo, session } = await started([LINT]);
    repo.write({ "app.py": "BROKEN" });
    expect(session.stop({}, { input }).block).toContain("BROKEN");
    expect(session.fire("PreToolUse", {}, { input, tool: "Write" }).notice).toContain("not checked");
  },
);

test("a block that cannot be counted becomes a notice", async () => {
  const repo = await gatedRepo([LINT]);
  repo.write({ "app.py": "BROKEN", ".git/holdpoint": "in the way" });
  expect(sessionIn(repo, "codex").stop()).toEqual({
    notice: expect.stringContaining("nothing was verified"),
  });
});

test("a read-only git directory still gates and counts, and runs by hand", async () => {
  const repo = await gatedRepo({ max_attempts: 1, checks: [LINT] });
  repo.write({ "app.py": "BROKEN" });
  const stop = `echo '{"session_id":"s"}' | node ${RUNNER} codex before_done`;
  const script = `mount --bind .git .git && mount -o remount,bind,ro .git && ${stop} && ${stop} && ! node ${RUNNER}`;
  const { stdout } = repo.run("unshare", ["-rm", "sh", "-c", script], {
    env: { TMPDIR: repo.path("..") },
    reject: true,
  });
  expect(stdout).toMatch(/"block".*\n.*Gave up.*\n✗ lint/);
});

test("the overall deadline is a failure of each check that it cuts off", async () => {
  const { repo, session } = await started([
    { id: "slow", cmd: "sleep 600", timeout: 900 },
    { id: "later", cmd: "true" },
  ]);
  repo.write({ "app.py": "x" });
  const { block } = session.stop({}, { env: { HOLDPOINT_DEADLINE: "1" } });
  expect(block).toMatch(/slow: did not finish before.*later: did not finish before/s);
});

test("a run keeps renewing its lock", async () => {
  const stamp = "$(stat -c %y .git/holdpoint/run.lock)";
  const renewal = `was=${stamp}; while test "$was" = "${stamp}"; do sleep 0.1; done`;
  const { repo, session } = await started([{ id: "a", cmd: `${renewal}; ${renewal}; exit 9`, timeout: 30 }]);
  repo.write({ "app.py": "x" });
  expect(session.stop().block).toContain("exit code 9");
});

test("a runaway regex is stopped and named", async () => {
  const { repo, session } = await started([
    { id: "paths", when: "^(a+)+$", cmd: "true" },
    { id: "commands", command: "^(a+)+$", deny: "No." },
  ]);
  const bait = `${"a".repeat(60)}!`;
  repo.write({ [bait]: "" });
  expect(session.stop().block).toContain('the check "paths" was still matching');
  expect(session.beforeShell(bait).deny).toContain('the check "commands" was still matching');
});

test("a killed runner leaves no lock, even if another process takes its pid", async () => {
  const { repo, session } = await started([LINT]);
  repo.write({ "app.py": "BROKEN", ".git/holdpoint/run.lock": `${process.pid}` });
  utimesSync(repo.path(".git/holdpoint/run.lock"), 0, 0);
  expect(session.stop().block).toContain("BROKEN");
});

test.each([`node ${RUNNER}`, `node '${CLI}' check --all`])("a check that calls %s ends", async (cmd) => {
  const { repo, session } = await started([
    { id: "self", cmd },
    { id: "count", cmd: 'echo x >> "$RUNS"' },
  ]);
  repo.write({ "app.py": "x" });
  expect(session.stop()).toEqual({});
  expect(repo.runs()).toHaveLength(2);
});

test("idle sessions expire", async () => {
  const { repo } = await started([LINT]);
  utimesSync(repo.path(STATE), 0, 0);
  sessionIn(repo, "claude", { id: "../../next" }).start();
  expect(readdirSync(repo.path(".git/holdpoint/sessions"))).toEqual([
    expect.stringMatching(/^claude--next-\w+$/),
  ]);
});
