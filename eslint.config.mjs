import js from "@eslint/js";
import globals from "globals";
import typescript from "typescript-eslint";

const LAYERS = ["frontend", "ir", "backends", "runtime", "workspace", "builder", "cli"];

/** Lets `src/<layer>` import only from the layers in `allowed`, and none of the `banned` patterns. */
function layer(name, allowed, banned = []) {
  const closed = LAYERS.filter((other) => other !== name && !allowed.includes(other));
  const direction = {
    regex: `^(\\.\\./)+(${closed.join("|")})/`,
    message: `src/${name} may import only from: ${allowed.join(", ") || "itself"}.`,
  };
  return {
    files: [`src/${name}/**`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns: [direction, ...banned] }] },
  };
}

const impure = { regex: "^(node:|execa$)", message: "The compiler is pure: no disk, process or network." };
const runtimeBehaviour = {
  regex: "^(\\.\\./)+runtime/(?!(layout|deadlines|text|hosts/names|gate/verdict)\\.js$)",
  allowTypeImports: true,
  message: "A backend shares only names, numbers and text helpers with the runtime.",
};
const notSelfContained = [
  { regex: "^(\\.\\./)+ir/", allowTypeImports: true, message: "The runner can use only the IR's types." },
  { regex: "^[^.]", allowTypeImports: true, message: "The runner loads built-ins through builtins.ts." },
];

export default typescript.config(
  { ignores: ["dist", ".cache", "test/golden", "test/**/fixtures", "**/*.generated.*"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["**/*.{ts,tsx}"], extends: [typescript.configs.strict] },
  layer("frontend", [], [impure]),
  layer("ir", ["frontend"], [impure]),
  layer("backends", ["ir", "runtime"], [impure, runtimeBehaviour]),
  layer("runtime", ["ir"], notSelfContained),
  layer("workspace", ["frontend", "ir", "backends", "runtime"]),
  layer("builder", ["frontend", "ir", "backends", "runtime", "workspace"]),
  {
    files: ["src/{frontend,ir,backends}/**"],
    rules: { "no-restricted-globals": ["error", "process", "Date", "Intl", "fetch"] },
  },
);
