import { execa } from "execa";
import { onTestFinished } from "vitest";
import { CLEAN_ENV, CLI } from "../../support/repo.js";

/** Starts `holdpoint builder` in `repo` on a free port, and stops it when the test ends. */
export async function launchBuilder(repo, { args = ["--no-open"], cwd = ".", env } = {}) {
  const child = execa(process.execPath, [CLI, "builder", "--port", "0", ...args], {
    cwd: repo.path(cwd),
    env: { ...CLEAN_ENV, ...env },
    extendEnv: false,
    reject: false,
  });
  const stop = (signal = "SIGTERM") => {
    child.kill(signal);
    return child;
  };
  onTestFinished(() => stop());
  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", (piece) => {
      const printed = /http:\/\/\S+/.exec(piece);
      if (printed) resolve(new URL(printed[0]));
    });
    child.then(({ stderr }) => reject(new Error(`The builder stopped: ${stderr}`)));
  });
  return { url, token: url.hash.replace("#token=", ""), stop };
}
