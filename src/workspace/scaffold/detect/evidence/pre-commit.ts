// `pre-commit run` installs tools and rewrites files, so each hook is taken as the read-only call of its tool.
import { withoutFixing } from "../commands/rewriting.js";
import { roleOf } from "../commands/roles.js";
import { trace } from "../commands/trace.js";
import { joinWords, quote } from "../commands/words.js";
import { literalGlob } from "../names.js";
import { listAt, readManifest, stringsAt, tableAt, textAt, type Table } from "../project/manifests.js";
import { requirementFor } from "../project/python.js";
import type { Folder, Tree } from "../project/tree.js";
import type { Evidence } from "./candidate.js";
import { candidatesIn } from "./script.js";

const CONFIG = ".pre-commit-config.yaml";

/** More paths than this make a command hard to read, and it gets the changed files instead. */
const MOST_TARGETS = 6;

const LENIENT = "--ignore-missing-imports";

interface KnownHook {
  command: string;
  /** The extensions of the files that it is given. Absent: it is given none. */
  extensions?: string;
  /** Whether it can be given folders, and finds its files in them. */
  walks?: boolean;
  /** The pattern that chooses its files, unless the project gives another. */
  files?: string;
}

const python = (command: string, walks = true): KnownHook => ({ command, extensions: "py", walks });

const KNOWN_HOOKS: Record<string, KnownHook> = {
  ruff: python("ruff check --force-exclude"),
  "ruff-check": python("ruff check --force-exclude"),
  "ruff-format": python("ruff format --check --force-exclude"),
  black: python("black --check"),
  "black-jupyter": python("black --check"),
  isort: python("isort --check"),
  flake8: python("flake8", false),
  pylint: python("pylint", false),
  mypy: python("mypy"),
  pyright: python("pyright"),
  codespell: { command: "codespell", extensions: "*" },
  typos: { command: "typos --force-exclude", extensions: "*", walks: true },
  prettier: { command: "prettier --check --ignore-unknown", extensions: "*" },
  eslint: { command: "eslint", extensions: "js,jsx,ts,tsx" },
  "biome-check": { command: "biome check" },
  markdownlint: { command: "markdownlint", extensions: "md" },
  "markdownlint-cli2": { command: "markdownlint-cli2", extensions: "md" },
  yamllint: { command: "yamllint", extensions: "yml,yaml" },
  shellcheck: { command: "shellcheck", extensions: "sh" },
  "taplo-format": { command: "taplo fmt --check", extensions: "toml" },
  actionlint: { command: "actionlint", extensions: "yml,yaml", files: "^\\.github/workflows/" },
  "clang-format": { command: "clang-format --dry-run --Werror", extensions: "c,cc,cpp,h,hpp" },
  "golangci-lint": { command: "golangci-lint run --new-from-rev=HEAD" },
  "golangci-lint-full": { command: "golangci-lint run" },
  clippy: { command: "cargo clippy" },
  fmt: { command: "cargo fmt --check" },
};

const EXTENSIONS_OF_TYPE: Record<string, string> = {
  python: "py",
  rust: "rs",
  javascript: "js",
  markdown: "md",
  shell: "sh",
  ruby: "rb",
  yaml: "yml,yaml",
};

export function fromPreCommit(tree: Tree): Evidence[] {
  const root = tree.folder(".");
  const config = readManifest(root, CONFIG);
  const hooks = listAt(config, "repos")
    .flatMap((repository) => listAt(repository, "hooks"))
    .filter((hook) => stringsAt(hook, "stages").every((stage) => !/manual|msg|post-/.test(stage)));
  const isUnknown = (hook: unknown) => !roleOf(trace(definitionOf(hook)?.command ?? "", root));
  const unknown = [...new Set(hooks.filter(isUnknown).flatMap((hook) => textAt(hook, "id") ?? []))];
  return [
    ...hooks.flatMap((hook) => readHook(root, config, hook)),
    ...(unknown.length > 0
      ? [{ what: `${CONFIG}: ${unknown.join(", ")}`, reason: "only pre-commit can run them" }]
      : []),
  ];
}

function definitionOf(hook: unknown): KnownHook | undefined {
  const [id = "", entry] = [textAt(hook, "id"), textAt(hook, "entry")];
  if (entry === undefined) return Object.hasOwn(KNOWN_HOOKS, id) ? KNOWN_HOOKS[id] : undefined;
  if (/^(pygrep|fail|docker)/.test(textAt(hook, "language") ?? "")) return undefined;
  return { command: entry.replace(/(?<= check) --fix\b/, ""), extensions: "*" };
}

/** Whether a hook's environment has packages that the project does not require. */
const bringsPackages = (root: Folder, hook: unknown) =>
  stringsAt(hook, "additional_dependencies").some(
    (text) => !requirementFor(root, /[\w.-]+/.exec(text)?.[0].toLowerCase() ?? ""),
  );

function readHook(root: Folder, config: Table, hook: unknown): Evidence[] {
  const known = definitionOf(hook);
  if (!known) return [];
  const args = stringsAt(hook, "args");
  // The mirror of mypy has this default, since its environment lacks the project's dependencies. The project's
  // environment, in turn, lacks the hook's.
  if (
    known.command === "mypy" &&
    (!("args" in tableAt(hook)) || bringsPackages(root, hook)) &&
    !args.includes(LENIENT)
  )
    args.push(LENIENT);
  const command = [
    known.command,
    // No shell stands between pre-commit and the tool, so a glob has to arrive as it is.
    ...withoutFixing(args)
      .filter((word) => !known.command.split(" ").includes(word))
      .map(quote),
  ]
    .join(" ")
    .trim();
  const source = { root, evidence: `${CONFIG} has the hook "${textAt(hook, "id")}"` };
  if (!known.extensions || textAt(hook, "pass_filenames") === "false")
    return candidatesIn({ ...source, rank: "hook", text: command });

  const types = [...stringsAt(hook, "types"), ...stringsAt(hook, "types_or")].filter(
    (type) => !/^(text|file)$/.test(type),
  );
  const typed = types.flatMap((type) => (EXTENSIONS_OF_TYPE[type] ?? type).split(","));
  const extensions = typed.length > 0 ? typed : known.extensions.split(",");
  const readable = root.tree.files.filter((file) =>
    extensions.some((each) => each === "*" || file.endsWith(`.${each}`)),
  );
  const isChosen = (file: string) =>
    [config, { files: known.files, ...tableAt(hook) }].every((each) => passesFilter(file, each));
  const [chosen, others] = [readable.filter(isChosen), readable.filter((file) => !isChosen(file))];
  if (chosen.length === 0) return [];

  const targets = outermostPaths(chosen, others);
  if (known.walks && targets.length <= MOST_TARGETS)
    return candidatesIn({ ...source, rank: "hook", text: `${command} ${joinWords(targets)}` });
  const present = new Set(chosen.map((file) => /\.(\w+)$/.exec(file)?.[1]));
  const isAnyFile = extensions[0] === "*" && textAt(hook, "files") === undefined;
  // A pattern that starts with a folder keeps later files outside that folder out as well.
  const home =
    /^\^((?:(?:\w|-|\\\.)+\/)+)[^|]*$/
      .exec(textAt(hook, "files") ?? known.files ?? "")?.[1]
      ?.replaceAll("\\", "") ?? "";
  const globs = isAnyFile
    ? ["**"]
    : [...present].flatMap((extension) => (extension ? `${home}**/*.${extension}` : []));
  const rivals = others.filter(
    (file) => file.startsWith(home) && (isAnyFile || present.has(/\.(\w+)$/.exec(file)?.[1])),
  );
  const excluded = outermostPaths(rivals, chosen).map(
    (path) => `!${literalGlob(path)}${rivals.includes(path) ? "" : "/"}`,
  );
  return candidatesIn({
    ...source,
    rank: "partial",
    text: `${command} {files}`,
    files: [...globs, ...excluded],
  });
}

/** Whether a file gets past the `files` and `exclude` of a hook or of the whole config. */
function passesFilter(file: string, settings: unknown): boolean {
  const matches = (key: string) => {
    const pattern = textAt(settings, key);
    try {
      return pattern === undefined ? undefined : new RegExp(withoutVerboseSyntax(pattern)).test(file);
    } catch {
      // Python knows some syntax that JavaScript does not.
      return undefined;
    }
  };
  return matches("files") !== false && matches("exclude") !== true;
}

const withoutVerboseSyntax = (pattern: string) =>
  pattern.includes("(?x)") ? pattern.replace(/\(\?x\)|#.*|\s/g, "") : pattern;

/** The fewest files and folders that hold all of `wanted` and none of `unwanted`. */
function outermostPaths(wanted: string[], unwanted: string[]): string[] {
  const pathsTo = (file: string) => [
    ".",
    ...file.split("/").map((_, index, parts) => parts.slice(0, index + 1).join("/")),
  ];
  const mixed = new Set(unwanted.flatMap(pathsTo));
  return [...new Set(wanted.map((file) => pathsTo(file).find((path) => !mixed.has(path)) ?? file))];
}
