import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { CLI, createRepo, PROJECT } from "../support/repo.js";
import { CLAUDE, config, RUNNER, snapshot, succeed } from "./support.js";

const FILES = {
  ...config("claude, cursor"),
  [CLAUDE]: '{"permissions": {"deny": ["Bash(rm:*)"]}}\n',
  ".cursorrules": "Mine\n",
  Makefile: "lint:\n\tgrep -q lint Makefile\n",
};

function finishedTree(command) {
  const repo = createRepo(FILES);
  succeed(repo, ...command);
  return snapshot(repo);
}

function expectWhole(interrupted, original, finished) {
  for (const path of Object.keys({ ...original, ...finished }))
    expect([original[path], finished[path]], path).toContain(interrupted[path]);
}

const KILLER = pathToFileURL(join(PROJECT, "test/workspace/kill-at-step.js")).href;

/** Yields a new repository in which `command` was killed a little later each time, until it outruns the kill. */
function* killedRuns(command, prepare) {
  let step = 1;
  for (; ; step += 2) {
    const repo = createRepo(FILES, { commit: false });
    prepare?.(repo);
    const env = { NODE_OPTIONS: `--import=${KILLER}`, KILL_AT_STEP: String(step) };
    if (repo.holdpoint(command, { env }).signal !== "SIGKILL") break;
    yield repo;
    expect(repo.sh("find .git -name '*.tmp'")).toBe("");
  }
  expect(step).toBeGreaterThan(5);
}

describe.each(["update", "evolve --apply"])("%s", (line) => {
  const command = line.split(" ");

  /** Nothing generated was written. checks.yaml is as it was, or holds all of the proposals. */
  function expectRefusal(repo, attempt, stderr) {
    const [original, finished] = [snapshot(repo), finishedTree(command)];
    expect(attempt()).toMatchObject({ exitCode: 2, stderr: expect.stringMatching(stderr) });
    expect(snapshot(repo)).toEqual({ ...original, "checks.yaml": finished["checks.yaml"] });
    succeed(repo, ...command);
    expect(snapshot(repo)).toEqual(finished);
  }

  test("a write that the system cuts short leaves whole files, and the next run finishes", () => {
    const repo = createRepo(FILES);
    // 8 KiB: room for each settings file, and not for the runner.
    const limited = () =>
      repo.run("sh", ["-c", 'ulimit -f 16; exec "$@"', "sh", process.execPath, CLI, ...command]);
    expectRefusal(repo, limited, /cannot write .*: the file size limit was reached/);
  });

  test("so does a read-only folder", () => {
    const repo = createRepo(FILES);
    // Root writes anywhere unless it gives up the right to.
    const unprivileged =
      process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] : [];
    function refused() {
      repo.sh("chmod 555 .claude");
      const result = repo.run("env", [...unprivileged, process.execPath, CLI, ...command]);
      repo.sh("chmod 755 .claude");
      return result;
    }
    expectRefusal(repo, refused, /cannot write .*settings\.json: permission denied/);
  });

  test("so does SIGKILL at any step", () => {
    const [original, finished] = [snapshot(createRepo(FILES)), finishedTree(command)];
    for (const repo of killedRuns(command)) {
      expectWhole(snapshot(repo), original, finished);
      if (repo.exists(RUNNER)) expect(snapshot(repo)).toEqual(finished);
      succeed(repo, ...command);
      expect(snapshot(repo)).toEqual(finished);
    }
  });
});

test("SIGKILL at any step of uninstall leaves whole files, and the next run finishes", () => {
  const [original, installed] = [snapshot(createRepo(FILES)), finishedTree(["update"])];
  for (const repo of killedRuns(["uninstall"], (fresh) => succeed(fresh, "update"))) {
    expectWhole(snapshot(repo), original, installed);
    succeed(repo, "uninstall");
    expect(snapshot(repo)).toEqual(original);
  }
});
