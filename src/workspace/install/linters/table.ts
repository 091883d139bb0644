// The linters and formatters that would object to Holdpoint's files, and how to keep each away from them.
// The runner and the reviewers also carry comments for that, which are in backends/runner/header.ts.
import picomatch from "picomatch";
import type { Options } from "prettier";
import type { Json } from "../../../backends/backend.js";
import { ESLINT_RULES_COMMENT } from "../../../backends/runner/header.js";
import { RUNNER_PATH } from "../../../ir/paths.js";
import { isRecord, valueAt } from "../../../platform/json.js";
import { MASTER_PROMPT_PATH } from "../../scaffold/init/master-prompt.js";
import { DPRINT_DEFAULTS, dprintOptions, dprintYamlOptions } from "./dprint-settings.js";
import { FLAT_CONFIG, refusesRunner } from "./eslint-settings.js";

export interface Linter {
  name: string;
  /** How a dependency, a script or a CI step names it. */
  mention: RegExp;
  /** Its config files, relative to the root. */
  configs?: RegExp;
  /** The key of package.json that can hold its config instead. */
  packageKey?: string;
  /** The comments, one to a line, that make it pass over a whole file, by the file's ending. */
  directives?: { md?: string; yaml?: string };
  /** It formats as Prettier does. */
  likePrettier?: true;
  /** A file in the syntax of .gitignore that it reads, and which of our files a marked block there lists. */
  ignoreFile?: { path: string; paths(files: OurFiles, usage: Usage): string[] };
  /** What the user has to do, where nothing that we may write keeps it away. */
  advice?(files: OurFiles, usage: Usage): string | undefined;
  /** The lists in its config that can take ignore entries. */
  lists?: IgnoreList[];
  /** The config to make if there is none. It must allow comments, and change nothing else about the tool. */
  newConfig?: string;
  /** How it lays out JSON unless its config says otherwise. */
  layout?: Layout;
  /** The part of its config that says how to lay out JSON, if that is not all of it. */
  layoutOptions?(settings: unknown): unknown;
  /** For a formatter that no comment keeps out of YAML: the options with which Prettier gives its layout. */
  yamlOptions?(settings: unknown): Options | undefined;
}

export interface Layout {
  indent: string;
  width: number;
  /** A list that is on several lines stays so, even if it would fit on one. */
  keepsLineBreaks?: true;
  /** The last item of a list on several lines will get a comma, which counts towards the width. */
  trailingCommas?: boolean;
}

export interface IgnoreList {
  keys: string[];
  entries(files: OurFiles, usage: Usage): Json[];
}

/** Paths relative to the root. Those that are named after Holdpoint come first. */
export interface OurFiles {
  /** Every file that holds something of ours. */
  all: string[];
  /** Those that a formatter would object to. A user's settings file is in its own layout, and usually not among them. */
  unformatted: string[];
}

/** How a repository uses a linter. */
export interface Usage {
  /** `keys` lead to the linter's part of the file. */
  config?: { path: string; keys: string[]; text: string };
  /** Its config, if that is JSON. */
  settings: unknown;
  /** The text of its config, and of the files in which the repository keeps its commands. */
  text: string;
  /** The version of an npm package that the repository has installed or asks for. */
  versionOf(name: string): string | undefined;
}

/** Users rarely spell a path like this, which is how a fresh clone tells our entries from theirs. */
export const GLOB_PREFIX = "**/";
export const WORDS_PREFIX = String.raw`/\b(holdpoint|`;
export const RUNNER_GLOB = GLOB_PREFIX + RUNNER_PATH;

const BIOME_DIRECTIVE = "biome-ignore-all format: laid out by `holdpoint init`";

const PRETTIER_IGNORE = { path: ".prettierignore", paths: ({ unformatted }: OurFiles) => unformatted };

/** An `--ignore-path` takes the place of .prettierignore, and often names .gitignore, which must not list our files. */
const ignorePathAdvice =
  (program: string) =>
  (_: OurFiles, { text }: Usage) => {
    const calls = text.match(new RegExp(String.raw`\b${program} [^\n&|;]*--ignore-path[^\n&|;]*`, "g")) ?? [];
    return calls.some((call) => !call.includes(PRETTIER_IGNORE.path))
      ? `Add \`--ignore-path ${PRETTIER_IGNORE.path}\` beside the \`--ignore-path\` that its command has.`
      : undefined;
  };

const globs = (paths: string[]) => paths.map((path) => GLOB_PREFIX + path);

/** Directives are written in this order. yamllint reads only the first line, and ESLint is silent only after its own. */
export const LINTERS: Linter[] = [
  {
    name: "yamllint",
    mention: /yamllint/,
    configs: /^\.yamllint/,
    directives: { yaml: "yamllint disable-file" },
  },
  {
    name: "eslint-plugin-yml",
    mention: /eslint-plugin-yml|@antfu\/eslint-config/,
    directives: { yaml: `eslint-disable\n${ESLINT_RULES_COMMENT}` },
  },
  {
    name: "Biome",
    mention: /@biomejs\/biome|setup-biome|biome (check|ci|format|lint)/,
    configs: /^\.?biome\.jsonc?$/,
    newConfig: "biome.jsonc",
    directives: { md: BIOME_DIRECTIVE, yaml: BIOME_DIRECTIVE },
    // Adding to `files.includes` would change what the config inherits through `extends`.
    lists: [
      { keys: ["overrides"], entries: ({ unformatted }, usage) => [biomeOverride(unformatted, usage)] },
    ],
    layout: { indent: "\t", width: 80 },
    layoutOptions: (settings) => [valueAt(settings, ["json", "formatter"]), valueAt(settings, ["formatter"])],
  },
  {
    name: "dprint",
    mention: /dprint( check| fmt|\/check)/,
    configs: /^\.?dprint\.jsonc?$/,
    directives: { md: "dprint-ignore-file" },
    lists: [{ keys: ["excludes"], entries: ({ unformatted }) => globs(unformatted) }],
    layout: { indent: "  ", width: DPRINT_DEFAULTS.lineWidth, keepsLineBreaks: true },
    layoutOptions: (settings) => dprintOptions(settings, "json"),
    yamlOptions: dprintYamlOptions,
  },
  {
    name: "Oxfmt",
    mention: /oxfmt/,
    configs: /^(\.oxfmtrc\.jsonc?|oxfmt\.config\.\w+)$/,
    likePrettier: true,
    ignoreFile: PRETTIER_IGNORE,
    advice: ignorePathAdvice("oxfmt"),
    layout: { indent: "  ", width: 100 },
  },
  {
    name: "Prettier",
    mention: /prettier/,
    configs: /^(\.prettierrc|prettier\.config)(\.|$)|^\.prettierignore$/,
    packageKey: "prettier",
    likePrettier: true,
    ignoreFile: PRETTIER_IGNORE,
    advice: ignorePathAdvice("prettier"),
    layout: { indent: "  ", width: 80 },
  },
  {
    name: "Deno",
    mention: /deno (fmt|lint)/,
    configs: /^deno\.jsonc?$/,
    directives: { md: "deno-fmt-ignore-file", yaml: "deno-fmt-ignore-file" },
    // With no config it accepts our JSON as it is, and a new deno.json would make it write a lock file.
    lists: [
      {
        keys: ["fmt", "exclude"],
        entries: ({ unformatted }, { settings }) =>
          settings ? globs(unformatted.filter((path) => /\.jsonc?$/.test(path))) : [],
      },
    ],
    layout: { indent: "  ", width: 80 },
    layoutOptions: (settings) => valueAt(settings, ["fmt"]),
  },
  {
    name: "Knip",
    mention: /knip/,
    configs: /^(\.?knip\.jsonc?|knip(\.config)?\.[cm]?[jt]s)$/,
    packageKey: "knip",
    newConfig: "knip.jsonc",
    lists: [{ keys: ["ignore"], entries: (_, usage) => (isInKnipProject(usage) ? [RUNNER_GLOB] : []) }],
  },
  {
    name: "ESLint",
    mention: /eslint/,
    configs: FLAT_CONFIG,
    lists: [
      {
        keys: ["ignores"],
        entries: (_, { config }) => (refusesRunner(config?.text ?? "") ? [RUNNER_GLOB] : []),
      },
    ],
  },
  {
    name: "Oxlint",
    mention: /oxlint/,
    configs: /^(\.oxlintrc\.jsonc?|oxlint\.config\.\w+)$/,
    newConfig: ".oxlintrc.json",
    // The runner's own comments are enough, unless comments that suppress nothing are reported.
    lists: [
      {
        keys: ["ignorePatterns"],
        entries: (_, { text }) =>
          /oxlint.*--report-unused-disable|"?reportUnusedDisable/.test(text) ? [RUNNER_GLOB] : [],
      },
    ],
  },
  {
    name: "CSpell",
    mention: /cspell(-action|-cli)?/,
    configs: /^(\.config\/|\.vscode\/)?\.?cspell(\.config)?\.\w+$/i,
    packageKey: "cspell",
    newConfig: "cspell.jsonc",
    directives: { md: "cspell:disable", yaml: "cspell:disable" },
    lists: [
      { keys: ["ignorePaths"], entries: ({ all }) => globs(all) },
      // The paths are also spelt out in the configs of the other linters.
      { keys: ["ignoreRegExpList"], entries: ({ all }) => [wordsIn(all)] },
    ],
  },
  {
    name: "markdownlint",
    mention: /markdownlint(-cli2?(-action)?)?/,
    configs: /^\.markdownlint/,
    directives: { md: "markdownlint-disable-file" },
  },
  {
    name: "editorconfig-checker",
    mention: /editorconfig-checker/,
    configs: /^(\.ecrc|\.editorconfig-checker\.json)$/,
    advice: ({ all }, { config }) =>
      config?.text.includes("holdpoint")
        ? undefined
        : `Add to the \`Exclude\` list of .editorconfig-checker.json: ${all.map((path) => JSON.stringify(path)).join(", ")}`,
  },
  {
    name: "remark-lint",
    mention: /remark-(preset-)?lint[\w-]*/,
    configs: /^\.remarkrc/,
    packageKey: "remarkConfig",
    directives: { md: "lint disable" },
    ignoreFile: { path: ".remarkignore", paths: remarkIgnores },
  },
];

export const IGNORE_FILES = [...new Set(LINTERS.flatMap(({ ignoreFile }) => ignoreFile?.path ?? []))];

/** Biome refuses a config with a key that it does not know, and version 2 renamed these. */
function biomeOverride(paths: string[], { settings, versionOf }: Usage): Json {
  const version = versionOf("@biomejs/biome");
  const isVersion1 = version
    ? version.startsWith("1.")
    : /schemas\/1\.|"(include|ignore)":/.test(JSON.stringify(settings ?? {}));
  const [files, off] = [globs(paths), { enabled: false }];
  return isVersion1
    ? { include: files, formatter: off, linter: off }
    : { includes: files, formatter: off, linter: off, assist: off };
}

/**
 * No comment can come before a reviewer's front matter, and none silences retext's rules for prose. Without those,
 * MASTER_PROMPT.md is not listed, because `remark *.md` fails on an ignored file.
 */
function remarkIgnores({ all }: OurFiles, { text }: Usage): string[] {
  const reviewers = all.filter((path) => path.endsWith(".md"));
  return /retext|preset-wooorm/.test(text) ? [...reviewers, MASTER_PROMPT_PATH] : reviewers;
}

/** Knip complains of an entry that ignores nothing. */
function isInKnipProject({ settings }: Usage): boolean {
  const workspace = valueAt(settings, ["workspaces", "."]) ?? settings;
  if (!isRecord(workspace) || workspace.project === undefined) return true;
  const patterns = [workspace.project].flat().map((pattern) => String(pattern).replace(/!$/, ""));
  return patterns.some((pattern) => /^[^!]/.test(pattern) && picomatch(pattern, { dot: true })(RUNNER_PATH));
}

function wordsIn(paths: string[]): string {
  const words = paths.flatMap((path) => /^\.?([a-z]+)/.exec(path)?.[1] ?? []);
  return String.raw`${WORDS_PREFIX}${[...new Set([...words, "jsonc"])].sort().join("|")})\b/gi`;
}
