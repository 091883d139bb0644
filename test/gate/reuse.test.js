import { describe, expect, test } from "vitest";
import { gatedRepo, LINT, RUNNER, sessionIn, started } from "../support/gate.js";
import { HOSTS } from "../support/hosts.js";

const counted = (id, rest = "true") => ({ id, cmd: `echo ${id} >> "$RUNS"; ${rest}` });

describe("passes", () => {
  test("are reused on the same tree; failures and uncached checks never are", async () => {
    const { repo, session } = await started([
      counted("ok"),
      { ...counted("live"), cache: false },
      counted("bad", "false"),
    ]);
    repo.write({ "app.py": "x" });
    session.stop();
    session.stop();
    expect(repo.runs()).toEqual(["ok", "live", "bad", "live", "bad"]);
  });

  test.each([
    ["a file outside the filter", "echo x > package-lock.json"],
    ["the index", "git add app.py"],
    ["HEAD", "git commit -q --allow-empty -m x"],
  ])("are not reused after a change to %s", async (_what, script) => {
    const { repo, session } = await started([
      { ...counted("ok"), when: "python" },
      { id: "bad", cmd: "false" },
    ]);
    repo.write({ "app.py": "x" });
    session.stop();
    repo.sh(script);
    session.stop();
    expect(repo.runs()).toEqual(["ok", "ok"]);
  });
});

describe("a command that rewrites files", () => {
  test.each(["uncommitted", "committed"])("cannot break %s work that has already passed", async (state) => {
    const { repo, session } = await started([LINT, { id: "format", cmd: "echo BROKEN > app.py" }]);
    repo.write({ "app.py": "fine" });
    if (state === "committed") repo.commit();
    expect(session.stop().block).toContain("app.py:1:BROKEN");
  });

  test("has the checks of a file that it generates run too", async () => {
    const { repo, session } = await started([
      LINT,
      { id: "generate", files: "*.idl", cmd: "sleep 0.2; echo BROKEN > app.py" },
    ]);
    repo.write({ "api.idl": "x" });
    expect(session.stop().block).toContain("app.py:1:BROKEN");
  });

  test("runs again when the agent restores the earlier text", async () => {
    const { repo, session } = await started([{ id: "format", cmd: "echo formatted > app.py" }]);
    for (let turn = 0; turn < 2; turn++) {
      repo.write({ "app.py": "raw" });
      expect(session.stop()).toEqual({});
      expect(repo.read("app.py")).toBe("formatted\n");
    }
  });

  test("every time does not loop", async () => {
    const { repo, session } = await started([counted("stamp", "echo x >> app.py")]);
    repo.write({ "app.py": "x" });
    expect([session.stop(), session.stop()]).toEqual([{}, {}]);
    expect(repo.runs()).toHaveLength(2);
  });
});

describe("two sessions in one tree", () => {
  test("have their own baselines and counts", async () => {
    const { repo, session: first } = await started([LINT]);
    repo.write({ "app.py": "BROKEN" });
    first.stop();
    const second = sessionIn(repo, "claude", { id: "session-2" });
    second.start();
    expect(second.stop()).toEqual({});
    repo.write({ "b.py": "" });
    expect(second.stop().block).toContain("block 1 of");
    expect(first.stop().block).toContain("block 2 of");
  });

  test("never run their commands at once", async () => {
    const repo = await gatedRepo([
      { id: "alone", cmd: 'echo in >> "$RUNS"; sleep 0.4; echo out >> "$RUNS"' },
    ]);
    const sessions = ["claude", "codex", "gemini"].map((agent) => sessionIn(repo, agent));
    for (const session of sessions) session.start();
    repo.write({ "app.py": "x" });
    expect(await Promise.all(sessions.map((session) => session.spawnStop().answer()))).toEqual([{}, {}, {}]);
    expect(repo.runs()).toEqual(["in", "out", "in", "out", "in", "out"]);
  });
});

describe.each(["copilot", "cursor"])("when %s runs Claude Code's hooks", (guest) => {
  function stopAsGuest(repo, fields) {
    const input = JSON.stringify(HOSTS[guest].payload("stop", { id: "s", cwd: repo.root }, fields));
    const env = { RUNS: repo.tally, ...HOSTS[guest].env?.(repo.root) };
    return repo.run("node", [RUNNER, "claude", "before_done"], { input, env }).stdout;
  }

  test("they step aside for its own", async () => {
    const repo = await gatedRepo([counted("bad", "false")]);
    expect(stopAsGuest(repo)).toBe("");
    expect(repo.runs()).toEqual([]);
  });

  test("they gate it if it has none", async () => {
    const repo = await gatedRepo({ agents: ["claude"], checks: [counted("bad", "false")] });
    expect(JSON.parse(stopAsGuest(repo)).decision).toBe("block");
  });
});

test("Copilot's task_complete is denied, and VS Code's other tools are not", async () => {
  const { repo, session } = await started([LINT], "copilot");
  repo.write({ "app.py": "BROKEN" });
  expect(session.tool("before", ["task_complete", { summary: "Done" }]).deny).toContain("BROKEN");
  expect(session.fire("preToolUse", { tool_name: "read_file" }, { tool: "task_complete" })).toEqual({});
});
