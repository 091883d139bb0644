import { describe, expect, test } from "vitest";
import { gatedRepo, LINT, RUNNER, sessionIn, started } from "../support/gate.js";
import { AGENTS } from "../support/hosts.js";

const SECRETS = { id: "secrets", files: ["**/.env*", "!**/.env.example"], deny: "Leave secrets alone." };

describe.each(AGENTS)("%s", (agent) => {
  test("guards deny what they match, and print nothing otherwise", async () => {
    const { repo, session } = await started(
      [SECRETS, { id: "hooks", command: "--no-verify", deny: "Keep hooks on." }],
      agent,
    );
    repo.sh("mkdir sub && ln -s .env innocent && ln -s sub/deep link && mkdir sub/deep");
    expect(session.beforeShell("git commit --no-verify").deny).toContain("Keep hooks on.");
    for (const path of [
      ".env",
      repo.path("sub/.env.local"),
      "sub/../.env",
      "innocent",
      "link/../../innocent",
    ]) {
      expect(session.beforeEdit(path).deny, path).toContain("Leave secrets alone.");
    }
    const allowed = [
      session.beforeShell("git commit"),
      session.beforeEdit(".env.example"),
      session.beforeEdit("../.env"),
    ];
    expect(allowed.map(({ stdout }) => stdout)).toEqual(["", "", ""]);
  });

  test("ask asks only where that is safe", async () => {
    const { session } = await started(
      [{ id: "reset", command: "db reset", ask: "It drops all data." }],
      agent,
    );
    const verdict = ["codex", "gemini"].includes(agent) ? "deny" : "ask";
    expect(session.beforeShell("db reset")).toEqual({
      [verdict]: expect.stringContaining("It drops all data."),
    });
  });

  test("after_tool formats the edited file, and reports failures and prompts", async () => {
    const onEdit = { on: "after_tool", when: "python" };
    const { repo, session } = await started(
      [
        { ...onEdit, id: "format", cmd: "sed -i s/ugly/neat/ {files}" },
        { ...onEdit, id: "lint", cmd: "! grep -H BROKEN {files}" },
        { id: "note", on: "after_tool", files: "*.sql", prompt: "Add a rollback." },
      ],
      agent,
    );
    repo.write({ "a b.py": "ugly", "other.py": "ugly BROKEN" });
    expect(session.afterEdit(repo.path("a b.py"))).toEqual({});
    expect([repo.read("a b.py"), repo.read("other.py")]).toEqual(["neat", "ugly BROKEN"]);
    expect(session.afterEdit("other.py").context).toContain("other.py:neat BROKEN");
    expect(session.afterEdit("x.sql").context).toContain("Add a rollback.");
  });

  test("the start gives guides, files, injections and output, and again after compaction", async () => {
    const checks = [
      { id: "facts", inject: { text: "A fact.", files: ["b.md"], datetime: true } },
      { id: "branch", on: "session_start", cmd: "echo from-a-command" },
    ];
    const config = {
      context: { guides: { layers: "Mind layers." } },
      session_context_files: ["a.md"],
      checks,
    };
    const session = sessionIn(await gatedRepo(config, { "a.md": "File A.", "b.md": "File B." }), agent);
    const expected = /Mind layers.*File A.*A fact.*Current date and time: 2\d{3}-.*File B.*from-a-command/s;
    expect(session.start().context).toMatch(expected);
    expect(session.start("compact").context).toMatch(expected);
  });

  test("session_end sees all that the session changed", async () => {
    const { repo, session } = await started(
      [{ id: "bye", on: "session_end", cmd: 'echo {files} >> "$RUNS"' }],
      agent,
    );
    repo.write({ "new.py": "" });
    session.stop();
    session.end();
    expect(repo.runs()).toEqual(["new.py"]);
  });
});

test("a patch is matched on every file that it names", async () => {
  const { session } = await started([SECRETS], "codex");
  const patch = (line) =>
    `*** Begin Patch\r\n*** Update File: a.txt\r\n${line}\r\n+*** Add File: .env\r\n*** End Patch`;
  const guard = (line) => session.tool("before", ["apply_patch", { command: patch(line) }]);
  for (const line of ["*** Move to: .env", "*** Delete File: sub/.env", "  *** Add File: .env  "]) {
    expect(guard(line).deny).toBeDefined();
  }
  expect(guard("@@")).toEqual({});
});

test("Copilot's patches and its arguments as text are understood", async () => {
  const { session } = await started([SECRETS], "copilot");
  expect(
    session.tool("before", ["apply_patch", "*** Begin Patch\n*** Add File: .env\n*** End Patch"]).deny,
  ).toBeDefined();
  expect(session.tool("before", ["create", '{"path": ".env"}']).deny).toBeDefined();
});

test("Cursor denies an edit that it cannot ask about", async () => {
  const { session } = await started([{ id: "ci", when: "ci", ask: "CI is shared." }], "cursor");
  expect(session.beforeEdit(".github/workflows/ci.yml").deny).toContain("needs the user's approval");
});

test("a guard starts no process", async () => {
  const { repo } = await started([{ id: "hooks", command: "--no-verify", deny: "No." }]);
  const input = JSON.stringify({
    session_id: "session-1",
    tool_name: "Bash",
    tool_input: { command: "x --no-verify" },
  });
  const noChildren = [
    "--no-warnings",
    "--experimental-permission",
    "--allow-fs-read=*",
    "--allow-fs-write=*",
  ];
  const { stdout } = repo.run(process.execPath, [...noChildren, RUNNER, "claude", "before_tool"], { input });
  expect(JSON.parse(stdout).hookSpecificOutput.permissionDecision).toBe("deny");
});

test("a cmd guard sees the command, and files that do not exist yet", async () => {
  const { session } = await started([
    { id: "shell", on: "before_tool", tool: "shell", cmd: 'test "$HOLDPOINT_COMMAND" = fine' },
    { id: "edit", on: "before_tool", when: "python", cmd: "echo refusing {files}; false" },
  ]);
  expect(session.beforeShell("fine")).toEqual({});
  expect(session.beforeShell("$(touch owned)").deny).toContain("FAILED: shell");
  expect(session.beforeEdit("new.py").deny).toContain("\nrefusing new.py");
});

test("a prompt before a tool holds up one call per task", async () => {
  const { session } = await started([
    { id: "read", on: "before_tool", when: "database", prompt: "Read the guide." },
  ]);
  expect(session.beforeEdit("a.sql").deny).toContain("Read the guide.");
  expect(session.beforeEdit("a.sql")).toEqual({});
  session.stop();
  expect(session.beforeEdit("a.sql").deny).toBeDefined();
});

test("context stays within the host's limit and inside the repository, and says what it left out", async () => {
  const config = { session_context_files: ["big.md", "small.md", "leak.md", "gone.md"], checks: [LINT] };
  const repo = await gatedRepo(config, { "big.md": "word ".repeat(50_000), "small.md": "Small and whole." });
  repo.sh("echo SECRET > ../secret && ln -s ../secret leak.md");
  const { context } = sessionIn(repo).start();
  expect(context.length).toBeLessThan(10_000);
  expect(context).toMatch(/Read it in big.md.*Small and whole.*outside the repository.*no such file/s);
  expect(context).not.toContain("SECRET");
});

test.each(["copilot", "gemini"])("%s: our own block is not a user's message", async (agent) => {
  const { repo, session } = await started(
    [LINT, { id: "each", on: "message_submit", inject: { text: "Hello." } }],
    agent,
  );
  expect(session.message("Do it.").context).toContain("Hello.");
  repo.write({ "app.py": "BROKEN" });
  expect(session.message(session.stop().block)).toEqual({});
  expect(session.stop().block).toContain("block 2 of");
});

describe("subagents", () => {
  const as = (agent_type) => ({ agent_id: `id-${agent_type}`, agent_type });
  const begin = (session, name) => session.fire("SubagentStart", as(name));
  const finish = (session, name, answer = "Done.") =>
    session.fire("SubagentStop", { ...as(name), last_assistant_message: answer });

  test("answer for their own changes only", async () => {
    const { repo, session } = await started([{ ...LINT, on: "subagent_done" }]);
    repo.write({ "app.py": "BROKEN" });
    begin(session, "explorer");
    expect(finish(session, "explorer")).toEqual({});
    begin(session, "writer");
    repo.write({ "b.py": "" });
    expect(finish(session, "writer").block).toContain("BROKEN");
  });

  test("carry checks of their own, and are let go in the end", async () => {
    const checks = [
      { id: "report", subagent: "writer", cmd: "test -f report.md" },
      { id: "docs-only", subagent: "writer", when: "python", deny: "Docs only." },
      { id: "style", subagent: "writer", inject: { text: "Write plainly." } },
    ];
    const { session } = await started({ max_attempts: 1, checks });
    expect(session.beforeEdit("app.py")).toEqual({});
    expect(session.beforeEdit("app.py", as("writer")).deny).toContain("Docs only.");
    expect(begin(session, "writer").context).toContain("Write plainly.");
    expect(finish(session, "other")).toEqual({});
    expect(finish(session, "writer").block).toContain("FAILED: report");
    expect(finish(session, "writer")).toEqual({ notice: expect.stringContaining("Gave up") });
  });

  describe("a review", () => {
    const REVIEWER = "holdpoint-review-audit";
    const AUDIT = { id: "audit", when: "database", review: "Check the rollback." };

    async function awaitingReview() {
      const { repo, session } = await started([AUDIT]);
      repo.write({ "a.sql": "one" });
      expect(session.stop().block).toContain(`Run the subagent "${REVIEWER}"`);
      expect(begin(session, REVIEWER).context).toContain("a.sql");
      return { repo, session };
    }

    test("passes on the reviewer's approval, which outlives a commit and unrelated edits", async () => {
      const { repo, session } = await awaitingReview();
      finish(session, REVIEWER, "Fine.\n\n**VERDICT: APPROVE**\n");
      repo.write({ "notes.txt": "" });
      repo.commit();
      expect(session.stop()).toEqual({});
    });

    test.each([
      ["a rejection", REVIEWER, "VERDICT: REJECT"],
      ["an approval that is only quoted", REVIEWER, "VERDICT: APPROVE\nis what I cannot say."],
      ["another subagent's approval", "general-purpose", "VERDICT: APPROVE"],
    ])("does not pass on %s, nor on the main agent's word", async (_what, name, answer) => {
      const { session } = await awaitingReview();
      finish(session, name, answer);
      expect(session.stop({ last_assistant_message: "VERDICT: APPROVE" }).block).toContain("REVIEW NEEDED");
    });

    test.each(["during", "after"])("is voided by an edit %s it", async (moment) => {
      const { repo, session } = await awaitingReview();
      if (moment === "during") repo.write({ "a.sql": "two" });
      finish(session, REVIEWER, "VERDICT: APPROVE");
      repo.write({ "a.sql": "two" });
      expect(session.stop().block).toContain("earlier verdict was on other content");
    });

    test("is a prompt in Cursor", async () => {
      const { repo, session } = await started([AUDIT], "cursor");
      repo.write({ "a.sql": "one" });
      expect(session.stop().block).toContain("Check the rollback.");
      expect(session.stop()).toEqual({});
    });
  });
});
