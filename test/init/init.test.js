import { symlinkSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { AGENTS } from "../../src/frontend/agents.js";
import { createRepo, folderAt, scratch } from "../support/repo.js";
import { configOf, dependingOn, expectSound, machineWith, manifest, workflow } from "./support.js";

const SCHEMA = ".github/holdpoint/generated/checks.schema.json";
const OWN_CONFIG = "# Ours\nversion: 1\nchecks:\n  - { id: a, label: A, cmd: touch ran } # Keep\n";
const makefile = (recipe) => ({ Makefile: `test:\n\t${recipe}\n` });

describe("a first run", () => {
  test("works from a subfolder, runs the commands and says what is next", () => {
    const repo = createRepo({ ...makefile("touch ran"), "CLAUDE.md": "", "sub/a": "" });
    const { exitCode, stdout, stderr } = repo.holdpoint(["init"], { cwd: "sub" });

    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: "" });
    expect(stdout).toContain('make-test  make test\n             because Makefile has the target "test"');
    expect(stdout).toContain("1 command passed.");
    expect(stdout).toMatch(/Claude Code: .*trust/);
    expect(repo.exists("ran")).toBe(true);
    expect(configOf(repo)).toEqual({
      version: 1,
      agents: ["claude"],
      fail_fast: true,
      parallel: 3,
      session_context_files: ["MASTER_PROMPT.md"],
      checks: [
        { id: "make-test", label: "Tests", cmd: "make test", timeout: 600 },
        { id: "integrity", label: "Nothing weakened", scan: ["tests", "suppressions", "config"] },
      ],
    });
    expect(repo.read("MASTER_PROMPT.md")).toContain("holdpoint evolve --apply");
    expectSound(repo);
  });

  test("asks for Codex's approval once, and again only when adding an agent also changes its hooks", () => {
    const repo = createRepo({ "checks.yaml": "version: 1\nagents: [claude]\nchecks: []\n" });
    const codexLines = (agent) =>
      repo.holdpoint(["init", "--agent", agent, "--no-check"]).stdout.match(/^.*Codex.*(approv|trust).*/gim);
    expect(codexLines("codex")).toHaveLength(1);
    expect(codexLines("gemini")).toBe(null);

    const afterTool = "checks: [{ id: a, label: A, on: after_tool, cmd: 'true' }]";
    repo.write({ "checks.yaml": repo.read("checks.yaml").replace("checks: []", afterTool) });
    expect(codexLines("cursor")).toHaveLength(1);
  });

  test("reports each command that is already red, with a way to a baseline that works", () => {
    const repo = createRepo({
      ...makefile("cat absent.txt"),
      ...workflow(["node lint.js"]),
      "lint.js": 'console.log("lint.js:1:1: error: an old fault");\nprocess.exitCode = 1;\n',
    });
    const { exitCode, stdout } = repo.holdpoint(["init"]);
    expect(exitCode).toBe(0);
    expect(stdout).toMatch(/absent\.txt.*Already red: lint, make-test/s);
    expect(stdout).toMatch(
      /`baseline: true`.*`holdpoint update`.*`holdpoint baseline`.*checks\.baseline\.json/s,
    );

    repo.write({
      "checks.yaml": repo.read("checks.yaml").replace("cmd: node lint.js", "$&\n    baseline: true"),
    });
    for (const args of [["update"], ["baseline"], ["check", "--all", "--only", "lint"]])
      expect(repo.holdpoint(args).exitCode).toBe(0);
  });

  test("a red check that names a file which init wrote is not called an old fault", () => {
    const { stdout } = createRepo(makefile("! ls MASTER_PROMPT.md")).holdpoint(["init"]);
    expect(stdout).toContain("make-test is red and names MASTER_PROMPT.md, which init wrote");
    expect(stdout).not.toContain("Already red");
  });

  test("names the files that the first run changed, and not its own or ignored ones", () => {
    const files = { ...makefile("node test.js"), ".gitignore": "out\n", "table.txt": "old" };
    const script = 'for (const name of ["table.txt", "out"]) require("fs").writeFileSync(name, "new");';
    const init = (...args) => createRepo({ ...files, "test.js": script }).holdpoint(["init", ...args]).stdout;
    expect(init()).toContain("The commands changed table.txt.");
    expect(JSON.parse(init("--json")).writtenByCommands).toEqual(["table.txt"]);
  });

  test("says so when no command covers the source, and names a damaged manifest", () => {
    const repo = createRepo({ Dockerfile: "", "a.js": "", "package.json": '{"name": "a",}' });
    const { exitCode, stdout } = repo.holdpoint(["init", "--no-check"]);
    expect(exitCode).toBe(0);
    expect(stdout).toContain("No command covers the source");
    expect(stdout).toContain("package.json: line 1: a trailing comma");
    expect(stdout).not.toContain("every clone is gated");
  });

  test("--no-check runs nothing", () => {
    const repo = createRepo(makefile("touch ran"));
    expect(repo.holdpoint(["init", "--no-check"]).exitCode).toBe(0);
    expect(repo.exists("ran")).toBe(false);
  });

  test("an empty repository with no commit gets a valid file", () => {
    const repo = createRepo({}, { commit: false });
    expect(repo.holdpoint(["init", "--agent", "all"]).stdout).toContain("No command was detected");
    expectSound(repo);
  });

  test("before the dependencies are installed, a check fails and says to install them", () => {
    const repo = createRepo({ "package.json": manifest({ lint: "my-linter" }, dependingOn("my-linter")) });
    expect(repo.holdpoint(["init"]).stdout).toContain(
      "lint needs the project's dependencies. Run `npm install`",
    );
    expect(configOf(repo).conditions).toBeUndefined();
    expect(repo.holdpoint(["check"])).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining("npm install"),
    });

    repo.write({ "node_modules/.bin/my-linter": "#!/bin/sh\necho found a fault; exit 1\n" });
    repo.sh("chmod +x node_modules/.bin/my-linter");
    expect(repo.holdpoint(["check"])).toMatchObject({
      exitCode: 1,
      stdout: expect.stringContaining("found a fault"),
    });
  });

  test("the schema line leads to a copy that update refreshes and uninstall removes", () => {
    const repo = createRepo();
    repo.holdpoint(["init"]);
    expect(repo.read("checks.yaml").split("\n")[0]).toBe(`# yaml-language-server: $schema=${SCHEMA}`);
    const schema = repo.read(SCHEMA);
    expect(JSON.parse(schema).properties).toHaveProperty("checks");

    repo.write({ [SCHEMA]: schema.replace('"title"', '"older"') });
    repo.holdpoint(["update"]);
    expect(repo.read(SCHEMA)).toBe(schema);
    repo.holdpoint(["uninstall"]);
    expect(repo.exists(".github")).toBe(false);
  });

  test("a repository inside a gated one gets its own gate", () => {
    const repo = createRepo({ "checks.yaml": OWN_CONFIG });
    repo.git("init", "--quiet", "inner");
    repo.holdpoint(["init"], { cwd: "inner" });
    expect([repo.exists("inner/checks.yaml"), repo.exists(".github")]).toEqual([true, false]);
  });

  test("folder names stay text, in commands, globs and YAML", () => {
    const names = [
      "my app",
      "$(touch pwned)",
      "a'b\"c",
      "[id]",
      "{a,b}",
      "!x",
      "-rf",
      "#: x",
      "日本語",
      "{files}",
      "a*",
      "true",
      "‘q",
      "(g)",
      "a, b",
    ];
    const projects = [...names, "new\nline", "back\\slash"].flatMap((name) => [
      [`${name}/Makefile`, "test:\n\ttouch ran\n"],
      [`${name}/Gemfile`, "gem 'rubocop'"],
      [`${name}/a.rb`, ""],
    ]);
    const repo = createRepo(Object.fromEntries(projects));
    const machine = machineWith("make", "touch");

    expect(machine.holdpoint(repo, "init").stdout).toContain('"new\\nline": its name');
    expect(names.filter((name) => !repo.exists(`${name}/ran`))).toEqual([]);
    expect(repo.git("ls-files", "--others", "*pwned")).toBe("");
    expectSound(repo);
    expect(JSON.parse(machine.holdpoint(repo, "evolve", "--json").stdout)).toMatchObject({
      proposals: [],
      stale: [],
    });
  });
});

describe("agents", () => {
  const agentsAfter = (repo, args, machine = machineWith()) => {
    expect(machine.holdpoint(repo, "init", ...args).exitCode).toBe(0);
    return configOf(repo).agents;
  };

  test.each([
    [{}, [], ["claude", "copilot", "cursor"]],
    [
      { "GEMINI.md": "", ".github/copilot-instructions.md": "", ".cursor/mcp.json": "{}" },
      [],
      ["copilot", "cursor", "gemini"],
    ],
    [{ "AGENTS.md": "" }, [], ["claude", "copilot", "cursor", "codex"]],
    [{ "CLAUDE.md": "" }, ["--agent", "gemini,codex", "--agent=Cursor"], ["cursor", "codex", "gemini"]],
    [{}, ["--agent", "all"], AGENTS],
  ])("%j with %j", (files, args, agents) => {
    expect(agentsAfter(createRepo(files), args)).toEqual(agents);
  });

  test("PATH is a fall-back, and what is found there is never run", () => {
    const machine = machineWith();
    const { bin } = machine;
    bin.write({ gemini: '#!/bin/sh\n: > "$0.ran"\n' });
    bin.sh("chmod +x gemini");
    expect(agentsAfter(createRepo(), [], machine)).toEqual(["gemini"]);
    expect(agentsAfter(createRepo({ "CLAUDE.md": "" }), [], machine)).toEqual(["claude"]);
    expect(bin.exists("gemini.ran")).toBe(false);
  });

  test("a later run adds to them, and changes nothing else", () => {
    const repo = createRepo();
    agentsAfter(repo, ["--agent", "claude"]);
    const before = repo.read("checks.yaml");
    agentsAfter(repo, ["--agent", "codex"]);
    expect(repo.read("checks.yaml")).toBe(before.replace("[claude]", "[claude, codex]"));
    expectSound(repo);

    repo.commit();
    expect(repo.holdpoint(["init"]).stdout).toContain("Everything is up to date.");
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  test("a missing key stands for the default three", () => {
    const repo = createRepo({ "checks.yaml": OWN_CONFIG });
    expect(agentsAfter(repo, ["--agent", "cursor"])).toBeUndefined();
    expect(agentsAfter(repo, ["--agent", "gemini"])).toEqual(["claude", "copilot", "cursor", "gemini"]);
  });
});

describe("what is already there", () => {
  test("a checks.yaml is only compiled, even with --stack", () => {
    const repo = createRepo({ "checks.yaml": OWN_CONFIG });
    expect(repo.holdpoint(["init", "--stack", "go"]).stdout).toContain("the go template is not used");
    expect(repo.read("checks.yaml")).toBe(OWN_CONFIG);
    expect(["ran", "MASTER_PROMPT.md", SCHEMA].filter(repo.exists)).toEqual([]);
    expectSound(repo);
  });

  test("a MASTER_PROMPT.md is kept", () => {
    const repo = createRepo({ "MASTER_PROMPT.md": "Ours\n" });
    repo.holdpoint(["init"]);
    expect(repo.read("MASTER_PROMPT.md")).toBe("Ours\n");
  });

  test("a checks.yaml with errors is reported and left", () => {
    const repo = createRepo({ "checks.yaml": "version: 1\nchekcs: []\n" });
    expect(repo.holdpoint(["init", "--agent", "codex"])).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("checks.yaml:2:1"),
    });
    expect(repo.git("status", "--porcelain")).toBe("");
  });

  test("a settings file that does not parse stops everything, and the next run finishes", () => {
    const repo = createRepo({ ".claude/settings.json": '{"model": ' });
    expect(repo.holdpoint(["init"])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining(".claude/settings.json"),
    });
    expect(repo.git("status", "--porcelain")).toBe("");

    repo.write({ ".claude/settings.json": '{"model": "x"}' });
    expect(repo.holdpoint(["init"]).exitCode).toBe(0);
    expectSound(repo);
  });

  test("nothing is written through a dangling link", () => {
    const repo = createRepo();
    symlinkSync("../elsewhere.yaml", repo.path("checks.yaml"));
    expect(repo.holdpoint(["init"])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("is a link"),
    });
    expect(repo.exists("../elsewhere.yaml")).toBe(false);
  });
});

test.each([
  [["--stack", "pyhton"], 'unknown stack "pyhton". Did you mean python?'],
  [["--stack", "golang"], "Did you mean go?"],
  [["--stack", "constructor"], "The choices are typescript, python, go, nextjs, fullstack."],
  [["--stack", "go,python"], "choose one stack"],
  [["--agent", "claude,cursr"], 'unknown agent "cursr". Did you mean cursor?'],
  [["--agent", "claude-code"], "Did you mean claude?"],
])("init %j exits 2 and writes nothing", (args, message) => {
  const repo = createRepo();
  expect(repo.holdpoint(["init", ...args])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
  expect(repo.git("status", "--porcelain")).toBe("");
});

test("outside a repository, init says what to do", () => {
  expect(folderAt(scratch()).holdpoint(["init"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("git init"),
  });
});
