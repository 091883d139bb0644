// The edits to linters' configs. test/install/linters.test.js runs the linters themselves.
import fc from "fast-check";
import { format } from "prettier";
import { expect, test } from "vitest";
import { withoutOurEntries } from "../../src/workspace/install/linters/entries.js";
import { addToList } from "../../src/workspace/install/linters/json-lists.js";
import { createRepo, folderAt } from "../support/repo.js";
import { CLAUDE, config, editJson, json, RUNNER, snapshot, succeed } from "./support.js";

const ENTRY = `**/${RUNNER}`;
const using = (...names) => ({
  "package.json": json({ devDependencies: Object.fromEntries(names.map((name) => [name, "2"])) }),
});

test("a config that Prettier accepted still passes with our entries, and after their removal", async () => {
  const patterns = fc.array(fc.stringMatching(/^[a-z/*]{1,30}$/), { minLength: 1, maxLength: 4 });
  const configs = fc.record({ entry: patterns, ignore: patterns }, { requiredKeys: [] });
  const property = fc.asyncProperty(
    configs,
    fc.constantFrom(0, 2),
    fc.integer({ min: 30, max: 140 }),
    fc.boolean(),
    async (value, spaces, width, useTabs) => {
      const prettier = (text) => format(text, { parser: "json", printWidth: width, useTabs });
      const layout = { indent: useTabs ? "\t" : "  ", width };
      const before = await prettier(JSON.stringify(value, null, spaces));
      const after = addToList(before, ["ignore"], [ENTRY], layout);
      expect(after).toBe(await prettier(after));
      const restored = withoutOurEntries("knip.json", after, undefined, layout);
      if (value.ignore) expect(restored).toBe(await prettier(restored));
      expect(JSON.parse(restored)).toEqual(value);
    },
  );
  await fc.assert(property, { seed: 20, numRuns: 200 });
});

const CONFIGS = {
  "package.json": json({ devDependencies: { cspell: "9" }, knip: {} }),
  "biome.json": "{}\n",
  "deno.jsonc": `{\n\t// Mine\n\t"fmt": {\n\t\t"exclude": ["**/${CLAUDE}"]\n\t}\n}\n`.replaceAll(
    "\n",
    "\r\n",
  ),
};

test("entries are no drift, a second update changes nothing, and a fresh clone takes them back", () => {
  const origin = createRepo({ ...config("claude, cursor"), ...CONFIGS });
  const before = snapshot(origin);
  succeed(origin, "update");
  expect(JSON.parse(origin.read("package.json")).knip).toEqual({ ignore: [ENTRY] });
  expect(origin.read("cspell.jsonc")).toContain(ENTRY);
  expect(succeed(origin, "update").changes).toEqual([]);

  origin.commit();
  origin.git("clone", "--quiet", ".", "../clone");
  const clone = folderAt(origin.path("../clone"));
  expect(succeed(clone, "update").changes).toEqual([]);
  succeed(clone, "uninstall");
  expect(snapshot(clone)).toEqual(before);

  origin.write(CONFIGS);
  succeed(origin, "update", "--check");
});

test("a short list on several lines, which dprint leaves so, comes back from a fresh clone", () => {
  const repo = createRepo({ ...config("claude"), "dprint.json": json({ excludes: ["dist"] }) });
  const before = snapshot(repo);
  succeed(repo, "update");
  expect(JSON.parse(repo.read("dprint.json")).excludes).toEqual(expect.arrayContaining(["dist", ENTRY]));
  repo.sh("rm .git/holdpoint/installed.json");
  succeed(repo, "uninstall");
  expect(snapshot(repo)).toEqual(before);
});

test.each([22, 23, 24, 25])(
  "a config keeps the trailing commas that Prettier gave it (%i)",
  async (length) => {
    const prettier = (text) => format(text, { parser: "jsonc", trailingComma: "all" });
    // Around this length, the list with our entry stops fitting on its line.
    const ignore = ["x".repeat(length)];
    const text = await prettier(
      `{\n"rules": {\n"files": "error" // Mine, ]\n},\n"ignore": ${JSON.stringify(ignore)}}`,
    );
    const repo = createRepo({ ...config("claude"), ".prettierrc": "{}", "knip.jsonc": text });
    expect(succeed(repo, "update").warnings).toEqual([]);
    expect(repo.read("knip.jsonc")).toContain(ENTRY);
    expect(repo.read("knip.jsonc")).toBe(await prettier(repo.read("knip.jsonc")));
    expect(succeed(repo, "update").changes).toEqual([]);
    repo.sh("rm .git/holdpoint/installed.json");
    succeed(repo, "uninstall");
    expect(repo.read("knip.jsonc")).toBe(text);
  },
);

test("what the user adds beside our entries stays, also in a config that we made", () => {
  const repo = createRepo({ ...config("claude"), ...using("knip", "cspell"), "cspell.json": "{}" });
  succeed(repo, "update");
  editJson(repo, "cspell.json", (settings) => settings.ignorePaths.push("dist"));
  repo.write({ "knip.jsonc": repo.read("knip.jsonc").replace("{", '{\n  "entry": ["a.js"],') });
  succeed(repo, "uninstall");
  expect(repo.read("cspell.json")).toBe(json({ ignorePaths: ["dist"] }));
  expect(repo.read("knip.jsonc")).toMatch(/\n\{\n {2}"entry": \["a.js"\]\n\}\n$/);
});

test.each([
  ["remark-preset-lint-recommended", false],
  ["remark-retext", true],
])("with %s, remark's ignore file lists MASTER_PROMPT.md: %s", (plugin, isListed) => {
  const repo = createRepo({
    ...config("claude"),
    ".remarkrc": json({ plugins: [plugin] }),
    ".remarkignore": "a.md\n",
  });
  succeed(repo, "update");
  expect(repo.read(".remarkignore").includes("/MASTER_PROMPT.md")).toBe(isListed);
  succeed(repo, "uninstall");
  expect(repo.read(".remarkignore")).toBe("a.md\n");
});

test("a config that we made goes when its linter does", () => {
  const repo = createRepo({ ...config("claude"), ...using("knip") });
  succeed(repo, "update");
  repo.write(using());
  expect(succeed(repo, "update").changes).toEqual([{ path: "knip.jsonc", action: "remove" }]);
});

test("a file that the user's own pattern ignores gets no entry", () => {
  const repo = createRepo({ ...config("claude"), "knip.json": json({ ignore: [".github/**"] }) });
  expect(succeed(repo, "update").changes.map(({ path }) => path)).not.toContain("knip.json");
});

test.each([
  ["a program", { "knip.ts": "export default {};\n" }],
  ["damaged", { "knip.json": "{ broken" }],
  ["written with some trailing commas only", { "knip.json": '{\n"entry": [\n"a.js"\n],\n}' }],
  ["of another shape", { "knip.json": '{ "ignore": "dist/**" }' }],
  ["named by a script", { "package.json": json({ scripts: { lint: "knip --config tools/unused.json" } }) }],
])("a config that is %s is left alone, and the entry is printed", (_name, files) => {
  const repo = createRepo({ ...config("claude"), ...files });
  expect(repo.holdpoint(["update"])).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining(`Add to its \`ignore\` list: "${ENTRY}"`),
  });
  expect(snapshot(repo)).toMatchObject(files);
  expect(repo.exists("knip.jsonc")).toBe(false);
});

test.each([
  ["prettier --check . --ignore-path .gitignore", "`--ignore-path .prettierignore`"],
  ["oxfmt --check --ignore-path .oxfmtignore", "`--ignore-path .prettierignore`"],
  ["editorconfig-checker", `"${RUNNER}"`],
])("`%s` gets the line to add", (lint, line) => {
  const repo = createRepo({ ...config("claude"), "package.json": json({ scripts: { lint } }) });
  expect(succeed(repo, "update").warnings).toMatchObject([{ help: expect.stringContaining(line) }]);
});

test("a command that also reads .prettierignore needs no line", () => {
  const lint = "prettier --check . --ignore-path .gitignore --ignore-path .prettierignore";
  const repo = createRepo({ ...config("claude"), "package.json": json({ scripts: { lint } }) });
  expect(succeed(repo, "update").warnings).toEqual([]);
});

test("the entry is printed no more once the user has added it", () => {
  const repo = createRepo({ ...config("claude"), "knip.ts": `export default { ignore: ["${ENTRY}"] };\n` });
  expect(succeed(repo, "update").warnings).toEqual([]);
});

test("a record of format 1 from before there were such entries still opens", () => {
  const repo = createRepo({ ...config("claude"), [CLAUDE]: "{ }", ".prettierignore": "" });
  const before = snapshot(repo);
  succeed(repo, "update");
  const files = {
    [CLAUDE]: { existed: true, empty: { "": " " }, added: [] },
    ".prettierignore": { existed: true, empty: {}, added: [] },
  };
  repo.write({
    ".git/holdpoint/installed.json": json({ version: 1, files, folders: { ".github": "created" } }),
  });
  succeed(repo, "uninstall");
  expect(snapshot(repo)).toEqual(before);
});
