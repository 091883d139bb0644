// Rewrites every golden file and generated section of the docs, by running the tests that compare them.
import { execaSync } from "execa";
import { readdirSync, readFileSync } from "node:fs";

const run = execaSync({ env: { UPDATE_GOLDENS: "1" }, preferLocal: true, reject: false, stdio: "inherit" });
const tests = readdirSync("test", { recursive: true })
  .map((path) => `test/${path}`)
  .filter((path) => path.endsWith(".test.js") && readFileSync(path, "utf8").includes("support/golden.js"));

const failed =
  run`node scripts/build.mjs runtime cli`.failed || run`vitest run --project unit ${tests}`.failed;
process.exitCode = failed ? 1 : 0;
