// Links src/runtime into the table of declarations from which `compile` assembles each runner.
import { build } from "esbuild";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

await build({
  entryPoints: ["src/backends/runner/link.ts"],
  outfile: ".cache/link.mjs",
  bundle: true,
  packages: "external",
  format: "esm",
  platform: "node",
});
const { linkRuntime } = await import("../../.cache/link.mjs");

const modules = readdirSync("src/runtime", { recursive: true }).filter((path) => path.endsWith(".ts"));
const sources = modules.map((path) => [
  path.replaceAll("\\", "/"),
  readFileSync(`src/runtime/${path}`, "utf8"),
]);
const declarations = await linkRuntime(Object.fromEntries(sources));

writeFileSync(
  "src/backends/runner/runtime.generated.ts",
  `import type { Declaration } from "./library.js";\n\nexport const RUNTIME: Declaration[] = ${JSON.stringify(declarations)};\n`,
);
