// Builds the package into dist/. Name steps to run only those: node scripts/build.mjs runtime cli
import { fileURLToPath } from "node:url";

const STEPS = ["runtime", "cli", "library", "builder"];

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const asked = process.argv.slice(2);
// Every other step bundles the validator, so it is always written first.
await import("./build/validator.mjs");
for (const step of asked.length > 0 ? asked : STEPS) await import(`./build/${step}.mjs`);
