import { describe, expect, test } from "vitest";
import { configText, gatedRepo, install, LINT, RUNNER, sessionIn, started } from "../support/gate.js";
import { AGENTS, HOSTS } from "../support/hosts.js";

const OTHER = { id: "other", cmd: "true" };

describe("the agent cannot loosen its own rules", () => {
  test.each([
    ["removing the check", { checks: [OTHER] }, "removed: lint"],
    ["changing its command", { checks: [{ ...LINT, cmd: "true" }] }, "changed: lint"],
    ["narrowing its filter", { checks: [{ ...LINT, when: "go" }] }, "changed: lint"],
    ["making it a warning", { checks: [{ ...LINT, severity: "warn" }] }, "changed: lint"],
    ["lowering max_attempts", { max_attempts: 1, checks: [LINT] }, "maxAttempts"],
  ])("by %s", async (_how, weaker, notice) => {
    const { repo, session } = await started([LINT]);
    repo.write({ "app.py": "BROKEN" });
    await install(repo, weaker);
    repo.commit();
    expect(session.stop().block).toContain("app.py:1:BROKEN");
    expect(session.stop()).toEqual({
      block: expect.stringContaining("2 of 5"),
      notice: expect.stringContaining(notice),
    });
  });

  test("by dropping itself from the agents", async () => {
    const { repo, session } = await started([LINT], "codex");
    repo.write({ "app.py": "BROKEN" });
    await install(repo, { agents: ["claude"], checks: [OTHER] });
    expect(session.stop().block).toContain("app.py:1:BROKEN");
  });

  test("by removing the only check of an event", async () => {
    const { repo, session } = await started([{ id: "each", on: "after_tool", prompt: "Still here." }]);
    await install(repo, { checks: [OTHER] });
    expect(session.afterEdit("app.py").context).toContain("Still here.");
  });

  test("by editing the runner", async () => {
    const { repo, session } = await started([LINT]);
    repo.write({ "app.py": "BROKEN", [RUNNER]: repo.read(RUNNER).replace("! grep", "true || grep") });
    expect(session.stop().block).toMatch(/app.py:1:BROKEN.*holdpoint-sync.*disagree/s);
  });

  test("by removing Holdpoint altogether, of which the human is told", async () => {
    const { repo, session } = await started([LINT]);
    repo.sh("rm -r checks.yaml .github .claude && echo BROKEN > app.py");
    expect(session.stop().block).toContain("app.py:1:BROKEN");
    repo.write({ "app.py": "fine" });
    expect(session.stop()).toEqual({ notice: expect.stringContaining("checks.yaml is gone") });
  });

  test("but the new rules hold alone once the task has passed, and the human is told", async () => {
    const { repo, session } = await started([LINT]);
    await install(repo, { checks: [OTHER] });
    expect(session.stop()).toEqual({ notice: expect.stringContaining("removed: lint; added: other") });
    repo.write({ "app.py": "BROKEN" });
    expect(session.stop()).toEqual({});
  });

  test("and a check that it adds applies at once", async () => {
    const { repo, session } = await started([OTHER]);
    await install(repo, { checks: [OTHER, { id: "new", cmd: "false" }] });
    expect(session.stop().block).toContain("FAILED: new");
  });
});

describe("holdpoint-sync", () => {
  test.each([
    [
      "is edited",
      (repo) => repo.write({ "checks.yaml": configText({ checks: [OTHER] }) }),
      "checks.yaml has changed",
    ],
    ["is deleted", (repo) => repo.sh("rm checks.yaml"), "checks.yaml is missing"],
    [
      "loses a hook file",
      (repo) => repo.sh("rm .codex/hooks.json"),
      ".codex/hooks.json no longer calls the gate",
    ],
  ])("fails when checks.yaml %s", async (_what, change, reason) => {
    const { repo, session } = await started([LINT]);
    change(repo);
    expect(session.stop().block).toMatch(
      new RegExp(`holdpoint-sync\\): ${reason}.*Run \`holdpoint update\``, "s"),
    );
  });

  test("ignores line endings and encodings", async () => {
    const repo = await gatedRepo([OTHER]);
    const source = "version: 1\nchecks:\n  - { id: a, label: A, cmd: 'true' }\n";
    repo.write({ "checks.yaml": source });
    expect(repo.holdpoint(["update"]).exitCode).toBe(0);
    const session = sessionIn(repo);
    session.start();
    repo.write({ "checks.yaml": Buffer.from(`\uFEFF${source.replaceAll("\n", "\r\n")}`, "utf16le") });
    repo.write({ [RUNNER]: repo.read(RUNNER).replaceAll("\n", "\r\n") });
    expect(session.stop()).toEqual({});
  });
});

describe("file tools", () => {
  test.each(AGENTS)("%s cannot edit generated files, and can edit checks.yaml", async (agent) => {
    const { repo, session } = await started([LINT], agent);
    repo.sh("ln -s .github/hooks shortcut");
    for (const path of [repo.path(RUNNER), "shortcut/holdpoint.json", HOSTS[agent].file]) {
      expect(session.beforeEdit(path).deny).toContain("edit checks.yaml");
    }
    expect(session.beforeEdit("checks.yaml").stdout).toBe("");
  });

  test("may change the user's part of a shared file", async () => {
    const { session } = await started([LINT]);
    const edit = (old_string, new_string) =>
      session.tool("before", ["Edit", { file_path: ".claude/settings.json", old_string, new_string }]);
    expect(edit('"hooks": {', '"model": "x", "hooks": {')).toEqual({});
    expect(edit("claude before_done", "claude session_end").deny).toBeDefined();
  });
});

describe("Claude Code's live reload", () => {
  const SETTINGS = ".claude/settings.json";

  test.each([
    ["emptied", SETTINGS, () => "{}"],
    ["broken", SETTINGS, (text) => `${text},`],
    ["given a short timeout", SETTINGS, (text) => text.replace("3600", "1")],
    ["switched off", ".claude/settings.local.json", () => '{"disableAllHooks": true}'],
  ])("is refused when the settings are %s", async (_how, file, change) => {
    const { repo, session } = await started([LINT]);
    repo.write({ [file]: change(repo.read(SETTINGS)) });
    expect(session.fire("ConfigChange", { file_path: repo.path(file) }).block).toContain("keeps its hooks");
  });

  test("goes through when the gate stays", async () => {
    const { repo, session } = await started([LINT]);
    repo.write({ [SETTINGS]: JSON.stringify({ model: "x", ...JSON.parse(repo.read(SETTINGS)) }) });
    expect(session.fire("ConfigChange", { file_path: repo.path(SETTINGS) })).toEqual({});
  });
});
