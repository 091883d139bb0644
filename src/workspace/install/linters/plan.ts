// Keeps a repository's linters and formatters as green as they were before Holdpoint's files came.
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import picomatch from "picomatch";
import type { Json } from "../../../backends/backend.js";
import { readText } from "../../../platform/files.js";
import { valueAt } from "../../../platform/json.js";
import { mergeBlock } from "../block.js";
import { readExactly } from "../files.js";
import { jsoncValue } from "../jsonc.js";
import { NO_ORIGIN, type InstallRecord, type Origin } from "../record.js";
import { configFiles, findLinters, layoutOf, MANIFEST, type LinterInUse } from "./detect.js";
import { IGNORE_MARKERS, isNamedAfterUs, NEW_CONFIG_NOTE, withoutOurEntries } from "./entries.js";
import { addElement, canHoldElement, ignoresElement, removeElement } from "./eslint-list.js";
import { FLAT_CONFIG, isTypeAware } from "./eslint-settings.js";
import { addToList, canHoldList } from "./json-lists.js";
import { GLOB_PREFIX, IGNORE_FILES, RUNNER_GLOB, type Layout, type OurFiles } from "./table.js";
import { withoutTrailingCommas, withTrailingCommas } from "./trailing-commas.js";

/** What becomes of one linter's config. `undefined` stands for no file. */
export interface ConfigEdit {
  path: string;
  before: string | undefined;
  after: string | undefined;
  origin?: Origin;
}

/** Entries that a linter's config needs, in the list that `keys` lead to. */
export interface Addition {
  linter: string;
  /** Absent if we cannot tell which file that is. */
  path?: string;
  keys: string[];
  entries: Json[];
}

/** An addition that cannot be written safely, and is left to the user. */
export interface ManualStep extends Pick<Addition, "linter" | "path"> {
  instruction: string;
}

export interface IgnorePlan {
  edits: ConfigEdit[];
  manual: ManualStep[];
}

type Origins = InstallRecord["files"];

export function lintersInUse(root: string, origins: Origins = {}): LinterInUse[] {
  return findLinters(root, (path) => {
    const text = readText(join(root, path));
    return text && withoutOurEntries(path, asPlainJson(path, text), origins[path]);
  });
}

/** With no `files`, this takes all of our entries back. A config that cannot be edited never stops an update. */
export function planIgnores(root: string, files: OurFiles, origins: Origins): IgnorePlan {
  const linters = lintersInUse(root, origins);
  const layout = layoutOf(root, linters);
  const served = files.all.length > 0 ? linters : [];

  // The configs that we make are our files too, for the other linters.
  const made = additionsFor(served, files).flatMap(({ path, isNew }) => (isNew && path) || []);
  const ours = {
    all: inOrder([...files.all, ...made]),
    unformatted: inOrder([...files.unformatted, ...made]),
  };
  const additions = additionsFor(served, ours);
  const listedIn = (path: string) => {
    const usage = served.find(({ linter }) => linter.ignoreFile?.path === path);
    return usage?.linter.ignoreFile?.paths(ours, usage) ?? [];
  };

  const paths = new Set([...configFiles(root), ...made, ...IGNORE_FILES]);
  const manual = additions.filter(({ path }) => path === undefined).map((addition) => manualStep(addition));
  for (const usage of served) {
    const instruction = usage.linter.advice?.(ours, usage);
    if (instruction) manual.push({ linter: usage.linter.name, path: usage.config?.path, instruction });
  }
  const edits = [...paths].flatMap((path): ConfigEdit[] => {
    const { text: before, obstacle } = readExactly(join(root, path));
    const wanted = additions.filter((addition) => addition.path === path);
    const isEditable = ({ keys }: Addition) => !obstacle && mayEdit(path, before ?? "{}", keys);
    const left = wanted.filter((addition) => !isEditable(addition) && !/holdpoint-check/.test(before ?? ""));
    manual.push(...left.map((addition) => manualStep(addition, before)));
    if (obstacle) return [];
    if (FLAT_CONFIG.test(path))
      return [editFlatConfig(path, before, wanted.filter(isEditable), files.all.length === 0)];
    if (IGNORE_FILES.includes(path)) return [editIgnoreFile(path, before, listedIn(path), origins[path])];
    // Formatters keep each list of package.json on several lines.
    const fitting = path === MANIFEST ? undefined : layout;
    return [editJsonConfig(path, before, wanted.filter(isEditable), origins[path], fitting)];
  });
  return { edits: edits.filter(({ before, after }) => before !== after), manual };
}

/** Of ESLint's configs, only a type-aware one is edited. */
const mayEdit = (path: string, text: string, keys: string[]) =>
  FLAT_CONFIG.test(path)
    ? isTypeAware(text) && canHoldElement(text)
    : canHoldList(asPlainJson(path, text), keys);

const asPlainJson = (path: string, text: string) =>
  /\.jsonc?$/.test(path) ? withoutTrailingCommas(text) : text;

function manualStep({ linter, path, keys, entries }: Addition, text = ""): ManualStep {
  const instruction = FLAT_CONFIG.test(path ?? "")
    ? `Add to the configs that it exports: ${ignoresElement(text, RUNNER_GLOB)}`
    : `Add to its \`${keys.join(".")}\` list: ${entries.map((entry) => JSON.stringify(entry)).join(", ")}`;
  return { linter, path, instruction };
}

const inOrder = (paths: string[]) =>
  [...new Set(paths)].sort().sort((a, b) => Number(isNamedAfterUs(b)) - Number(isNamedAfterUs(a)));

function additionsFor(linters: LinterInUse[], files: OurFiles): (Addition & { isNew: boolean })[] {
  return linters.flatMap((usage) => {
    const { linter, config, settings, namesConfig } = usage;
    const path = config?.path ?? (namesConfig ? undefined : linter.newConfig);
    return (linter.lists ?? []).flatMap((list) => {
      const present = valueAt(settings, list.keys);
      const entries = list.entries(files, usage).filter((entry) => !isIgnoredBy(present, entry));
      const keys = [...(config?.keys ?? []), ...list.keys];
      return entries.length > 0 ? [{ linter: linter.name, path, keys, entries, isNew: !config }] : [];
    });
  });
}

/** Whether a pattern of the user's already covers the file that `entry` names. */
function isIgnoredBy(patterns: unknown, entry: Json): boolean {
  if (typeof entry !== "string" || !entry.startsWith(GLOB_PREFIX)) return false;
  return [patterns].flat().some((pattern) => {
    const isGlob = typeof pattern === "string" && /^[^!]/.test(pattern);
    return isGlob && picomatch(pattern, { dot: true })(entry.slice(GLOB_PREFIX.length));
  });
}

function editIgnoreFile(
  path: string,
  before: string | undefined,
  paths: string[],
  known: Origin | undefined,
): ConfigEdit {
  if (paths.length === 0) return { path, before, after: before && withoutOurEntries(path, before, known) };
  const block = [IGNORE_MARKERS.start, ...paths.map((each) => `/${each}`).sort(), IGNORE_MARKERS.end];
  const merged = mergeBlock(before, block.join("\n"), IGNORE_MARKERS, known);
  return merged.fault
    ? { path, before, after: before }
    : { path, before, after: merged.text, origin: merged.origin };
}

/** An element stays until `uninstall`, since the config may get its type information from a file that we do not read. */
function editFlatConfig(
  path: string,
  before: string | undefined,
  additions: Addition[],
  isUninstall: boolean,
): ConfigEdit {
  if (isUninstall) return { path, before, after: before && removeElement(before, RUNNER_GLOB) };
  return { path, before, after: before && additions.length > 0 ? addElement(before, RUNNER_GLOB) : before };
}

function editJsonConfig(
  path: string,
  before: string | undefined,
  additions: Addition[],
  known: Origin | undefined,
  layout: Layout | undefined,
): ConfigEdit {
  const plain = before && asPlainJson(path, before);
  if (plain === before) return editPlainJson(path, before, additions, known, layout);
  const edit = editPlainJson(path, plain, additions, known, layout && { ...layout, trailingCommas: true });
  return { ...edit, before, after: edit.after && withTrailingCommas(edit.after) };
}

function editPlainJson(
  path: string,
  before: string | undefined,
  additions: Addition[],
  known: Origin | undefined,
  layout: Layout | undefined,
): ConfigEdit {
  const users = before && withoutOurEntries(path, before, known, layout);
  if (additions.length === 0) return { path, before, after: users };

  const after = additions.reduce(
    (text, { keys, entries }) => addToList(text, keys, entries, layout),
    users ?? `${NEW_CONFIG_NOTE}\n{}\n`,
  );
  // The user may have put entries after ours since, or run a formatter.
  if (before !== undefined && holdsSameEntries(before, after, additions))
    return { path, before, after: before };
  return { path, before, after, origin: { ...NO_ORIGIN, edit: { before: users ?? null, after } } };
}

function holdsSameEntries(a: string, b: string, additions: Addition[]): boolean {
  const entriesIn = (text: string) =>
    additions.map(({ keys }) => new Set([valueAt(jsoncValue(text), keys)].flat()));
  return isDeepStrictEqual(entriesIn(a), entriesIn(b));
}
