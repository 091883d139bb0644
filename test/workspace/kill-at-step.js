// Preloaded into the CLI. Every call reaches the real file system; after the nth that counts, the process is killed.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";

let stepsLeft = Number(process.env.KILL_AT_STEP);

for (const name of ["fsyncSync", "renameSync", "rmSync"]) {
  const call = fs[name];
  fs[name] = (...args) => {
    call(...args);
    if (--stepsLeft === 0) process.kill(process.pid, "SIGKILL");
  };
}
syncBuiltinESMExports();
