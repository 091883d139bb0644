// What was green before `init` is green after it, by the real linters and formatters.
import { symlinkSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { CLI, createRepo } from "../support/repo.js";
import { snapshot } from "../workspace/support.js";
import { binOf, HOST_ENV, npmPackages, run } from "./machine.js";

const VERSIONS = {
  "@biomejs/biome": "2.6.11",
  "@dprint/json": "0.26.0",
  "@dprint/markdown": "0.28.1",
  "@dprint/typescript": "0.101.0",
  "@eslint-community/eslint-plugin-eslint-comments": "4.8.1",
  "@types/node": "20.19.43",
  cspell: "9.8.0",
  deno: "2.9.6",
  dprint: "0.65.0",
  "dprint-plugin-yaml": "0.6.0",
  eslint: "9.39.5",
  "eslint-plugin-yml": "3.10.1",
  knip: "6.56.0",
  "markdownlint-cli2": "0.22.1",
  oxfmt: "0.83.0",
  oxlint: "1.98.0",
  prettier: "3.10.3",
  "remark-cli": "12.0.1",
  "remark-preset-lint-markdown-style-guide": "6.0.1",
  typescript: "5.9.3",
  "typescript-eslint": "8.76.0",
};

/** By package: the commands that must stay green, and the one that formats. */
const COMMANDS = {
  "@biomejs/biome": ["biome ci --error-on-warnings", "biome format --write"],
  cspell: ["cspell --no-progress --dot --gitignore --exclude .git ."],
  deno: ["deno lint && deno fmt --check", "deno fmt"],
  dprint: ["dprint check", "dprint fmt"],
  eslint: ["eslint --max-warnings 0"],
  knip: ["knip --treat-config-hints-as-errors --include files"],
  "markdownlint-cli2": [
    "markdownlint-cli2 '**/*.md' '#node_modules'",
    "markdownlint-cli2 --fix '**/*.md' '#node_modules'",
  ],
  oxfmt: ["oxfmt --check", "oxfmt"],
  oxlint: ["oxlint --deny-warnings --deny unicorn/no-abusive-eslint-disable"],
  prettier: ["prettier --check .", "prettier --write ."],
  "remark-cli": ["remark --quiet --frail ."],
};

const BIOME = "@biomejs/biome";
const ONE_LINE_SETTINGS = { ".claude/settings.json": '{ "model": "mine" }\n' };
const USERS_SETTINGS = { ".claude/settings.json": '{\n  "model": "mine"\n}\n' };
const DPRINT_PLUGINS = ["@dprint/json", "@dprint/markdown", "@dprint/typescript", "dprint-plugin-yaml"];
const dprintConfig = (settings, indent) =>
  JSON.stringify(
    { ...settings, plugins: DPRINT_PLUGINS.map((name) => `./node_modules/${name}/plugin.wasm`) },
    null,
    indent,
  );

const CASES = [
  ["Knip with no config", ["knip"], {}],
  ["Knip with a project that leaves the runner out", ["knip"], { "knip.json": '{ "project": ["*.js"] }' }],
  ["Biome with an empty config", [BIOME], { "biome.json": "{}", ...ONE_LINE_SETTINGS }],
  ["Biome with no config, and Knip", [BIOME, "knip"], USERS_SETTINGS],
  [
    "Biome with long lines and an override, Knip and CSpell",
    [BIOME, "knip", "cspell"],
    {
      "biome.json": `{ "formatter": { "indentStyle": "space", "indentWidth": 4, "lineWidth": 120 },
        "overrides": [{ "includes": ["legacy/**"], "linter": { "enabled": false } }] }`,
      "knip.json": '{ "entry": ["extra.js"], "ignore": ["legacy/**", "scripts/unused-but-kept/**/*.js"] }',
      "cspell.json": '{\n"words": ["biomejs", "knip"], "ignorePaths": ["a", "b"] }',
      "extra.js": "",
      "legacy/old.js": "",
      "scripts/unused-but-kept/a.js": "",
    },
  ],
  ["Biome 1", [BIOME], { "biome.json": '{ "files": { "ignore": ["node_modules"] } }' }, { [BIOME]: "1.9.4" }],
  ["Oxlint and Oxfmt", ["oxlint", "oxfmt"], { ".oxfmtrc.json": '{ "singleQuote": true, "useTabs": true }' }],
  [
    "Oxlint that reports unused comments",
    ["oxlint"],
    { ".oxlintrc.json": '{ "options": { "reportUnusedDisableDirectives": "error" } }' },
  ],
  [
    "ESLint with few rules",
    ["eslint"],
    { "eslint.config.js": "export default [{ rules: { eqeqeq: 2 } }];\n" },
  ],
  [
    "ESLint with type information, and Prettier",
    ["eslint", "prettier"],
    {
      ".prettierrc": "useTabs: true\nsingleQuote: true\nbracketSpacing: false\ntrailingComma: none\n",
      "tsconfig.json": '{ "compilerOptions": { "allowJs": true }, "include": ["index.js"] }',
      "eslint.config.js": `import ts from "typescript-eslint";
        export default ts.config({ ignores: ["*.config.js"] }, ts.configs.recommendedTypeChecked,
          { languageOptions: { parserOptions: { projectService: true } } });`,
    },
  ],
  [
    "ESLint with rules for YAML, and against comments that disable it",
    ["eslint", "eslint-plugin-yml", "cspell"],
    {
      "cspell.json": '{ "ignorePaths": ["*.js", "*.json"] }',
      "eslint.config.js": `import comments from "@eslint-community/eslint-plugin-eslint-comments";
        import yml from "eslint-plugin-yml";
        const rules = ["no-unlimited-disable", "disable-enable-pair", "no-use", "require-description"];
        export default [
          ...yml.configs["flat/standard"],
          { files: ["*.yaml"], rules: { "yml/sort-keys": 2, "yml/file-extension": [2, { extension: "yml" }] } },
          ...["eslint-comments", "@eslint-community/eslint-comments"].map((name) => ({
            linterOptions: { reportUnusedInlineConfigs: "error" },
            plugins: { [name]: comments },
            rules: Object.fromEntries(rules.map((rule) => [name + "/" + rule, 2])),
          })),
        ];`,
    },
  ],
  [
    "ESLint with rules for YAML that find nothing",
    ["eslint", "eslint-plugin-yml"],
    {
      "eslint.config.js": 'import yml from "eslint-plugin-yml";\nexport default yml.configs["flat/base"];\n',
    },
  ],
  [
    "remark-lint",
    ["remark-cli"],
    {
      ".remarkrc.json":
        '{ "plugins": ["preset-lint-markdown-style-guide", ["lint-no-file-name-mixed-case", false], ["lint-no-file-name-irregular-characters", false]] }',
    },
  ],
  [
    "dprint with tabs and excludes, and markdownlint",
    ["dprint", "markdownlint-cli2"],
    { "dprint.json": dprintConfig({ useTabs: true, excludes: ["dist"] }, "\t"), ...USERS_SETTINGS },
  ],
  [
    "dprint with short lines, and Knip",
    ["dprint", "knip"],
    {
      ".dprint.jsonc": dprintConfig({
        lineWidth: 60,
        indentWidth: 4,
        markdown: { textWrap: "always" },
        yaml: { quotes: "preferSingle" },
        excludes: ["dist"],
      }),
      "docs/guide.md": "# Guide\n",
    },
  ],
  [
    "dprint with a config that extends another",
    ["dprint"],
    {
      "dprint.json": dprintConfig({ extends: "./base.json" }, 2),
      "base.json": '{ "useTabs": true, "excludes": ["legacy", "base.json"] }',
      "legacy/old.js": "not   code (",
    },
  ],
  ["markdownlint and CSpell with no config", ["markdownlint-cli2", "cspell"], {}],
  ["Deno with an empty config", ["deno"], { "deno.json": "{}" }],
  [
    "Deno with tabs",
    ["deno"],
    { "deno.json": '{ "fmt": { "useTabs": true, "singleQuote": true, "lineWidth": 60 } }' },
  ],
  [
    "Prettier with a config that is a program",
    ["prettier"],
    { "prettier.config.js": "export default { tabWidth: 8, bracketSpacing: false, proseWrap: 'always' };\n" },
  ],
  [
    "Prettier and Knip",
    ["prettier", "knip"],
    {
      ".prettierrc": "useTabs: true\ntabWidth: 4\nsingleQuote: true\n",
      "knip.json": "{}",
      ...ONE_LINE_SETTINGS,
    },
  ],
];

beforeAll(() => npmPackages(VERSIONS));

test.concurrent.for(CASES)("%s", async ([, packages, files, otherVersions], { onTestFinished }) => {
  const versions = otherVersions ?? VERSIONS;
  const tools = await npmPackages(versions);
  const manifest = {
    name: "app",
    type: "module",
    main: "index.js",
    scripts: { test: "node index.js" },
    devDependencies: Object.fromEntries(packages.map((name) => [name, versions[name]])),
  };
  const repo = createRepo(
    {
      "package.json": `${JSON.stringify(manifest, null, 2)}\n`,
      "index.js": "export const total = 1;\n",
      "README.md": "# App\n",
      ".gitignore": "node_modules\n",
      ...files,
    },
    { whenFinished: onTestFinished },
  );
  symlinkSync(`${tools}/node_modules`, repo.path("node_modules"));

  const env = {
    PATH: `${binOf(tools)}:${HOST_ENV.PATH}`,
    DENO_NO_UPDATE_CHECK: "1",
    DENO_NO_PACKAGE_JSON: "1",
  };
  const holdpoint = (...args) => run(process.execPath, [CLI, ...args], { cwd: repo.root, env });
  async function runEach(which) {
    for (const command of packages.flatMap((name) => COMMANDS[name]?.[which] ?? []))
      await run("sh", ["-c", command], { cwd: repo.root, env });
  }
  const [lint, format] = [() => runEach(0), () => runEach(1)];

  await format();
  await lint();
  const before = snapshot(repo);

  const { warnings } = JSON.parse((await holdpoint("init", "--agent", "all", "--no-check", "--json")).stdout);
  expect(warnings).toEqual([]);
  await lint();

  // A review adds a Markdown file for each agent.
  repo.write({ "checks.yaml": `${repo.read("checks.yaml")}\n${reviewLike(repo.read("checks.yaml"))}` });
  await holdpoint("update");
  await lint();
  await format();
  await holdpoint("update", "--check");

  await holdpoint("uninstall");
  repo.sh("rm checks.yaml MASTER_PROMPT.md");
  expect(snapshot(repo)).toEqual(before);
});

/** One more check, indented like the last. */
function reviewLike(config) {
  const indent = /^( *)- id:/m.exec(config.slice(config.indexOf("\nchecks:")))[1];
  return ["- id: audit", "  label: Audit", "  review: Read it."].map((line) => `${indent}${line}\n`).join("");
}
