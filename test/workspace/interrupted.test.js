import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { CLI, createRepo, PROJECT } from "../support/repo.js";
import { CLAUDE, config, RUNNER, snapshot, succeed } from "./support.js";

const FILES = {
  ...config("claude, cursor"),
  [CLAUDE]: '{"permissions": {"deny": ["Bash(rm:*)"]}}\n',
  ".cursorrules": "Mine\n",
};

function finishedTree() {
  const repo = createRepo(FILES);
  succeed(repo, "update");
  return snapshot(repo);
}

test("a write that the system cuts short changes nothing, and the next run finishes", () => {
  const repo = createRepo(FILES);
  const before = snapshot(repo);
  // 8 KiB: room for each settings file, and not for the runner.
  const limited = repo.run("sh", ["-c", 'ulimit -f 16; exec "$@"', "sh", process.execPath, CLI, "update"]);
  expect(limited).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/cannot write .*: the file size limit was reached/),
  });
  expect(snapshot(repo)).toEqual(before);
  succeed(repo, "update");
  expect(snapshot(repo)).toEqual(finishedTree());
});

test("a read-only folder changes nothing, and the next run finishes", () => {
  const repo = createRepo(FILES);
  const before = snapshot(repo);
  // Root writes anywhere unless it gives up the right to.
  const unprivileged =
    process.getuid() === 0 ? ["setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override"] : [];
  repo.sh("chmod 555 .claude");
  const refused = repo.run("env", [...unprivileged, process.execPath, CLI, "update"]);
  repo.sh("chmod 755 .claude");
  expect(refused).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/cannot write .*settings\.json: permission denied/),
  });
  expect(snapshot(repo)).toEqual(before);
  succeed(repo, "update");
  expect(snapshot(repo)).toEqual(finishedTree());
});

const KILLER = pathToFileURL(join(PROJECT, "test/workspace/kill-at-step.js")).href;

test.each(["update", "uninstall"])(
  "SIGKILL at any step of %s leaves whole files, and the next run finishes",
  (command) => {
    const [original, finished] = [snapshot(createRepo(FILES)), finishedTree()];
    let step = 1;
    for (; ; step += 2) {
      const repo = createRepo(FILES, { commit: false });
      if (command === "uninstall") succeed(repo, "update");
      const { signal } = repo.holdpoint([command], {
        env: { NODE_OPTIONS: `--import=${KILLER}`, KILL_AT_STEP: String(step) },
      });
      if (signal !== "SIGKILL") break;

      const interrupted = snapshot(repo);
      for (const path of Object.keys(finished))
        expect([original[path], finished[path]]).toContain(interrupted[path]);
      if (command === "update" && repo.exists(RUNNER)) expect(interrupted).toEqual(finished);
      succeed(repo, command);
      expect(snapshot(repo)).toEqual(command === "update" ? finished : original);
      expect(repo.sh("find .git -name '*.tmp'")).toBe("");
    }
    expect(step).toBeGreaterThan(5);
  },
);
