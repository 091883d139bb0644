// Bundles the CLI with its libraries, one chunk per command: reading them file by file would triple its start-up.
import { build } from "esbuild";
import { chmodSync, rmSync } from "node:fs";

rmSync("dist/cli", { recursive: true, force: true });
await build({
  entryPoints: ["src/cli/main.ts"],
  outdir: "dist/cli",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node18",
  mainFields: ["module", "main"],
  external: ["prettier"],
  // The same code as its CommonJS build, but in modules that can be shaken.
  alias: { yaml: "./node_modules/yaml/browser/index.js" },
  minifyWhitespace: true,
  // The CommonJS libraries in the bundle call require() for Node's built-ins.
  banner: {
    js: 'import { createRequire as requireFor } from "node:module"; const require = requireFor(import.meta.url);',
  },
  logLevel: "warning",
});
chmodSync("dist/cli/main.js", 0o755);
