// A runner that decides nothing and supervises nothing: it lists the changes, then starts as many shells as it is told to.
const { spawn, spawnSync } = process.getBuiltinModule("node:child_process");

spawnSync("git", ["--no-optional-locks", "status", "--porcelain"]);
for (let left = Number(process.argv[2]); left > 0; left--) {
  spawn("/bin/sh", ["-c", "true"], { stdio: ["ignore", "pipe", "ignore"] }).stdout.resume();
}
