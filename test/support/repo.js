import { execaSync } from "execa";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const PROJECT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(PROJECT, "dist/cli/main.js");

/** What every process in a test starts from: nothing of the developer's git config, CI or agent. */
export const CLEAN_ENV = {
  PATH: `${dirname(process.execPath)}:/usr/local/bin:/usr/bin:/bin`,
  HOME: join(tmpdir(), "holdpoint-test-home"),
  LANG: "C.UTF-8",
  GIT_CONFIG_NOSYSTEM: "1",
  GIT_AUTHOR_NAME: "Test",
  GIT_AUTHOR_EMAIL: "test@example.invalid",
  GIT_COMMITTER_NAME: "Test",
  GIT_COMMITTER_EMAIL: "test@example.invalid",
};

/** An empty folder that is removed when the test ends. A concurrent test passes its own `onTestFinished`. */
export function scratch(whenFinished = onTestFinished) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "holdpoint-test-")));
  whenFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}

/** Helpers for working in `root`. `run` and `holdpoint` return execa's result whatever the exit code. */
export function folderAt(root) {
  const path = (...parts) => join(root, ...parts);
  const run = (program, args = [], { cwd = ".", env, ...options } = {}) =>
    execaSync(program, args, {
      cwd: cwd.startsWith("/") ? cwd : path(cwd),
      env: { ...CLEAN_ENV, ...env },
      extendEnv: false,
      reject: false,
      ...options,
    });
  return {
    root,
    path,
    run,
    read: (file) => readFileSync(path(file), "utf8"),
    exists: (file) => existsSync(path(file)),
    write(files) {
      for (const [file, content] of Object.entries(files)) {
        mkdirSync(dirname(path(file)), { recursive: true });
        writeFileSync(path(file), content);
      }
    },
    sh: (script) => run("sh", ["-ec", script], { reject: true }).stdout,
    git: (...args) => run("git", args, { reject: true }).stdout,
    commit(message = "Change") {
      this.git("add", "--all");
      this.git("commit", "--quiet", "--allow-empty", "--message", message);
    },
    holdpoint: (args, options) => run(process.execPath, [CLI, ...args], options),
  };
}

/** A real git repository that holds `files`, under a root with a space in its name. */
export function createRepo(files = {}, { commit = true, name = "my repo", whenFinished } = {}) {
  const repo = folderAt(join(scratch(whenFinished), name));
  mkdirSync(repo.root);
  repo.git("init", "--quiet", "--initial-branch=main");
  repo.write(files);
  if (commit) repo.commit("Start");
  return repo;
}
