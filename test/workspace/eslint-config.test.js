// The element that keeps a type-aware ESLint off the runner. test/install/linters.test.js runs ESLint itself.
import { format } from "prettier";
import { expect, test } from "vitest";
import {
  addElement,
  canHoldElement,
  removeElement,
} from "../../src/workspace/install/linters/eslint-list.js";
import { refusesRunner } from "../../src/workspace/install/linters/eslint-settings.js";
import { createRepo, folderAt } from "../support/repo.js";
import { config, RUNNER, snapshot, succeed } from "./support.js";

const ENTRY = `**/${RUNNER}`;
const ELEMENT = `{ ignores: ["${ENTRY}"] }`;
const TYPED = '{ files: ["**/*"], languageOptions: { parserOptions: { project: true } } }';
const ITEMS = `\n  // Don't stop at ] or ).\n  base,\n  ${TYPED},\n`;
const FILE = "eslint.config.mjs";

test.each([
  [true, TYPED],
  [true, '{ "parserOptions": { "project": ["./tsconfig.json"] } }'],
  [true, "{ parserOptions: { ecmaFeatures: { jsx: true }, project } }"],
  [true, '{ parserOptions: {\nprojectService: { allowDefaultProject: ["*.js"] } } }'],
  [true, "{ parserOptions: { projectService: {} } }"],
  [true, "...tseslint.configs.strictTypeChecked"],
  [true, "ts.configs['flat/recommended-type-checked']"],
  [true, "...compat.extends('plugin:@typescript-eslint/recommended-requiring-type-checking')"],
  [true, `${TYPED}, { ignores: [".github/workflows"] }`],
  [false, "tseslint.configs.recommended, tseslint.configs.disableTypeChecked"],
  [false, "{ parserOptions: { project: null, projectService: false } }"],
  [false, "{ settings: { 'import/resolver': { typescript: { project: './tsconfig.json' } } } }"],
  [false, "/* tseslint.configs.strictTypeChecked */ base"],
  [false, `globalIgnores([".github/"]), ${TYPED}`],
  [false, `${TYPED}, ${ELEMENT}`],
])("refusing the runner is %s of %s", (expected, configs) => {
  expect(refusesRunner(`export default [\n  ${configs}\n];\n`)).toBe(expected);
});

const SHAPES = [
  `export default [${ITEMS}];`,
  `export default [${ITEMS}] satisfies Config[];`,
  `export default defineConfig(${ITEMS});`,
  `export default defineConfig([${ITEMS}]);`,
  `export default tseslint.config(${ITEMS});`,
  `module.exports = [${ITEMS}];`,
  `const other = [\n  ${TYPED},\n];\nconst configs: Config[] = defineConfig([${ITEMS}]);\n\nexport default configs;`,
  `export default [${ITEMS}  prettier, // Last.\n  // Off for now.\n];`,
];
const STYLES = [
  {},
  { singleQuote: true, semi: false, useTabs: true, bracketSpacing: false },
  { trailingComma: "none", tabWidth: 4, endOfLine: "crlf" },
  { trailingComma: "es5", printWidth: 120 },
];

test.each(SHAPES)("Prettier accepts the element, and removing it restores the bytes: %j", async (shape) => {
  for (const style of STYLES) {
    const prettier = (text) => format(text, { parser: "typescript", ...style });
    const before = await prettier(`import base from "base";\n\n${shape}`);
    const after = addElement(before, ENTRY);
    expect(after).toContain(ENTRY);
    expect(after).toBe(await prettier(after));
    expect(removeElement(after, ENTRY)).toBe(before);
  }
});

test("the element follows quoted keys, spaced brackets and a byte-order mark", () => {
  const start = "\uFEFFexport default [\n\t{ 'files': [ 'a' ] }";
  expect(addElement(`${start}\n]`, ENTRY)).toBe(`${start},\n\t{ 'ignores': [ '${ENTRY}' ] }\n]`);
});

test.each([
  `export default [${TYPED}];`,
  `export default [{\n  rules: {},\n}, ${TYPED}];`,
  `export default [\n  ${TYPED}];`,
  `export default [${ITEMS}].map(onlySource);`,
  `export default defineConfig([${ITEMS}])\n  .map(onlySource);`,
  `export default preset(${ITEMS});`,
  `export default isCi ? [${ITEMS}] : [];`,
  `// export default [\nexport default load(${ITEMS});`,
  `export default [${ITEMS}`,
  "export default [\n];",
])("this is no plain list: %j", (text) => {
  expect(canHoldElement(text)).toBe(false);
});

test("the element is taken out after a move or a new layout, but not from a comment or an inner list", () => {
  const spread = `\n  {\n    ignores: [\n      '${ENTRY}',\n    ],\n  },`;
  expect(removeElement(`export default [${spread}${ITEMS}];`, ENTRY)).toBe(`export default [${ITEMS}];`);
  for (const inner of [`/*${spread}\n*/`, `preset(${spread}\n),`]) {
    const text = `export default [${ITEMS}${inner}\n];`;
    expect(removeElement(text, ENTRY)).toBe(text);
  }
});

test("a second update changes nothing, and a fresh clone takes the element back", () => {
  const origin = createRepo({ ...config("claude"), [FILE]: `export default [${ITEMS}];\n` });
  const before = snapshot(origin);
  expect(succeed(origin, "update").warnings).toEqual([]);
  expect(origin.read(FILE)).toBe(`export default [${ITEMS}  ${ELEMENT},\n];\n`);
  expect(succeed(origin, "update").changes).toEqual([]);

  origin.commit();
  origin.git("clone", "--quiet", ".", "../clone");
  const clone = folderAt(origin.path("../clone"));
  expect(succeed(clone, "update").changes).toEqual([]);
  succeed(clone, "uninstall");
  expect(snapshot(clone)).toEqual(before);
});

test.each([
  ["without types", "export default [\n  base,\n];\n"],
  [
    "without visible types, to which the user added the element",
    `export default [\n  base,\n  ${ELEMENT},\n];\n`,
  ],
])("a config %s stays as it is", (_name, text) => {
  const repo = createRepo({ ...config("claude"), [FILE]: text });
  expect(succeed(repo, "update").warnings).toEqual([]);
  expect(repo.read(FILE)).toBe(text);
});

test.each([
  ["of another shape", `export default preset(${ITEMS});\n`],
  ["that forbids comments", "export default [\n  { linterOptions: { noInlineConfig: true } },\n];\n"],
])("for a config %s the element is printed, until the user has added it", (_name, text) => {
  const repo = createRepo({ ...config("claude"), [FILE]: text });
  expect(succeed(repo, "update").warnings).toMatchObject([
    { code: "linter-ignore", file: FILE, help: `Add to the configs that it exports: ${ELEMENT}` },
  ]);
  expect(repo.read(FILE)).toBe(text);
  repo.write({ [FILE]: `export default preset(${ITEMS}  ${ELEMENT},\n);\n` });
  expect(succeed(repo, "update").warnings).toEqual([]);
});

test("the scan takes the element for no loosened setting, though it sees one that hides source", () => {
  const checks = [
    { id: "lint", label: "Lint", cmd: "true || eslint ." },
    { id: "integrity", label: "Integrity", scan: ["config"] },
  ];
  const repo = createRepo({
    "checks.yaml": JSON.stringify({ version: 1, agents: ["claude"], checks }),
    "src/index.ts": "export {};\n",
    [FILE]: `export default [${ITEMS}];\n`,
  });
  succeed(repo, "update");
  expect(repo.read(FILE)).toContain(ELEMENT);
  expect(repo.holdpoint(["check"]).stdout).toContain("✓ Integrity");
  repo.write({ [FILE]: repo.read(FILE).replace(ENTRY, "src/index.ts") });
  expect(repo.holdpoint(["check"]).stdout).toContain('"ignores" now lists "src/index.ts"');
});
