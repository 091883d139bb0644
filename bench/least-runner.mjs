// The least that any runner in an .mjs file can do: list the changes, then start as many shells as it is told to.
const { spawn, spawnSync } = process.getBuiltinModule("node:child_process");

spawnSync("git", ["--no-optional-locks", "status", "--porcelain"]);
for (let left = Number(process.argv[2]); left > 0; left--) {
  spawn("/bin/sh", ["-c", "true"], { stdio: ["ignore", "pipe", "ignore"] }).stdout.resume();
}
