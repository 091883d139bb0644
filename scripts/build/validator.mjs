// Compiles the schema with Ajv ahead of time. At run time that would take longer than all the rest of `validate`.
import Ajv from "ajv";
import standaloneCode from "ajv/dist/standalone/index.js";
import { build } from "esbuild";
import { writeFileSync } from "node:fs";

const bundled = await build({
  entryPoints: ["src/frontend/editor-schema.ts"],
  bundle: true,
  format: "esm",
  write: false,
});
const { editorSchema } = await import(
  `data:text/javascript,${encodeURIComponent(bundled.outputFiles[0].text)}`
);

// The frontend words each error itself, so Ajv's messages are left out.
const ajv = new Ajv({
  allErrors: true,
  allowUnionTypes: true,
  messages: false,
  inlineRefs: false,
  code: { source: true, esm: true },
});
const code = standaloneCode(ajv, ajv.compile(JSON.parse(editorSchema()))).replace(
  /export default (\w+);/,
  "",
);

writeFileSync(
  "src/frontend/validator.generated.ts",
  [
    "// @ts-nocheck",
    "// Written by scripts/build/validator.mjs from schema.ts.",
    'import type { ValidateFunction } from "ajv";',
    code,
    "export default validate as ValidateFunction;\n",
  ].join("\n"),
);
