import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { started } from "../support/gate.js";
import { PROJECT } from "../support/repo.js";

const PAGE = readFileSync(join(PROJECT, "docs/recipes.md"), "utf8");

/** A Claude Code session under the example that follows this heading. */
const recipe = (heading) =>
  started(parse(new RegExp(`^## ${heading}.*?\`\`\`yaml\n(.*?)\`\`\``, "ms").exec(PAGE)[1]));

/** The commands that the guards answer with `verdict`. */
const caught = (session, verdict, commands) =>
  commands.filter((command) => verdict in session.beforeShell(command));

test("git hooks and force pushes", async () => {
  const { session } = await recipe("Keep git hooks on");
  const bad = [
    "git commit -m x --no-verify",
    "git commit -nm x",
    "git push -f",
    "git push origin main --force",
    "git push origin +main",
  ];
  const fine = [
    "git commit -m 'use -n'",
    "git push --force-with-lease",
    "git push origin fix-f",
    "git push && rm -f x",
  ];
  expect(caught(session, "deny", [...bad, ...fine])).toEqual(bad);
});

test("a database reset", async () => {
  const { session } = await recipe("Ask before");
  expect(caught(session, "ask", ["rails db:reset", "rails db:migrate"])).toEqual(["rails db:reset"]);
});

test("secrets", async () => {
  const { session } = await recipe("Protect secrets");
  expect(
    [".env", "api/.env.local", ".env.example"].map((path) => "deny" in session.beforeEdit(path)),
  ).toEqual([true, true, false]);
  expect(caught(session, "deny", ["cat .env", "cat .env.example", "node -p process.env"])).toEqual([
    "cat .env",
  ]);
});

test("format on edit", async () => {
  const { repo, session } = await recipe("Format on edit");
  repo.run("ln", ["-s", join(PROJECT, "node_modules"), "node_modules"]);
  repo.write({ "a.js": "let  a=1", "b.js": "let (" });
  expect(session.afterEdit("a.js")).toEqual({});
  expect(repo.read("a.js")).toBe("let a = 1;\n");
  expect(session.afterEdit("b.js").context).toContain("SyntaxError");
});

test("a subagent's files", async () => {
  const { repo, session } = await recipe("Required files");
  const researcher = { agent_id: "1", agent_type: "researcher" };
  session.fire("SubagentStart", researcher);
  expect(["app.py", "notes/a.md"].map((path) => "deny" in session.beforeEdit(path, researcher))).toEqual([
    true,
    false,
  ]);
  expect(session.fire("SubagentStop", researcher).block).toContain("Write your findings");
  repo.write({ "notes/findings.md": "Found." });
  expect(session.fire("SubagentStop", researcher)).toEqual({});
});

test("a reviewer", async () => {
  const { repo, session } = await recipe("A reviewer");
  repo.write({ "migrations/1.sql": "" });
  expect(session.stop().block).toContain("REVIEW NEEDED");
  session.fire("SubagentStop", {
    agent_id: "1",
    agent_type: "holdpoint-review-migrations",
    last_assistant_message: "VERDICT: APPROVE",
  });
  expect(session.stop()).toEqual({});
});

test("strict mode", async () => {
  const { repo, session } = await recipe("A strict mode");
  repo.write({ "app.py": "TODO one" });
  expect(session.stop()).toEqual({});
  repo.write({ "app.py": "TODO two", ".strict": "" });
  expect(session.stop().block).toContain("app.py:1:TODO two");
  expect(session.beforeShell("rm .strict").deny).toBeDefined();
});

test("a check that is already red", async () => {
  const { repo, session } = await recipe("Adopt a check");
  repo.write({
    "node_modules/.bin/ruff": 'echo "$@" > "$RUNS"',
    "node_modules/.bin/mypy": "exit 1",
    "new.py": "",
  });
  repo.sh("chmod +x node_modules/.bin/*");
  expect(session.stop()).toEqual({ notice: expect.stringContaining("Types") });
  expect(repo.runs()).toEqual(["check new.py"]);
});
