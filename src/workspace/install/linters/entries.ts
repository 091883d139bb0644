// Which parts of a linter's config are Holdpoint's, and the config without them.
import { isDeepStrictEqual } from "node:util";
import { BLOCK_FILES, HOOK_FILES } from "../../../backends/registry.js";
import { isGenerated, SCHEMA_PATH } from "../../../ir/paths.js";
import { isRecord, valueAt } from "../../../platform/json.js";
import { removeBlock, type Markers } from "../block.js";
import { commentsIn, jsoncValue } from "../jsonc.js";
import type { Origin } from "../record.js";
import { MANIFEST } from "./detect.js";
import { removeFromList } from "./json-lists.js";
import { GLOB_PREFIX, IGNORE_FILES, LINTERS, WORDS_PREFIX, type Layout } from "./table.js";

export const IGNORE_MARKERS: Markers = { start: "# holdpoint:start", end: "# holdpoint:end" };

/** The first line of a config that we made. */
export const NEW_CONFIG_NOTE =
  "// Made by Holdpoint. `holdpoint uninstall` removes it, unless you add to it.";

const NEW_CONFIGS = LINTERS.flatMap(({ newConfig }) => newConfig ?? []);

export const isNamedAfterUs = (path: string): boolean => isGenerated(path) || path === SCHEMA_PATH;

/** A user may have ignored a settings file too, so such an entry is ours only right after another of ours. */
function isOurEntry(entry: unknown, followsOurs: boolean): boolean {
  if (isRecord(entry)) {
    const files = entry.includes ?? entry.include;
    return Array.isArray(files) && files.length > 0 && ourIndexes(files).length === files.length;
  }
  if (typeof entry !== "string") return false;
  if (!entry.startsWith(GLOB_PREFIX)) return entry.startsWith(WORDS_PREFIX);
  const path = entry.slice(GLOB_PREFIX.length);
  return (
    isNamedAfterUs(path) || (followsOurs && [...HOOK_FILES, ...BLOCK_FILES, ...NEW_CONFIGS].includes(path))
  );
}

function ourIndexes(list: unknown[]): number[] {
  const indexes: number[] = [];
  list.forEach((entry, index) => isOurEntry(entry, indexes.at(-1) === index - 1) && indexes.push(index));
  return indexes;
}

/** The config as the user would have it without Holdpoint. `undefined` stands for no file. */
export function withoutOurEntries(
  path: string,
  text: string,
  origin: Origin | undefined,
  layout?: Layout,
): string | undefined {
  if (IGNORE_FILES.includes(path)) {
    const rest = removeBlock(text, IGNORE_MARKERS, origin);
    return rest.fault ? text : rest.text;
  }
  if (origin?.edit && text === origin.edit.after) return origin.edit.before ?? undefined;

  let rest = text;
  for (const { configs, packageKey, lists = [] } of LINTERS) {
    const prefix = path === MANIFEST && packageKey ? [packageKey] : [];
    for (const list of configs?.test(path) || prefix.length > 0 ? lists : []) {
      const keys = [...prefix, ...list.keys];
      const entries = valueAt(jsoncValue(rest), keys);
      const indexes = Array.isArray(entries) ? ourIndexes(entries) : [];
      if (indexes.length > 0)
        rest = removeFromList(rest, keys, indexes, { keptDepth: prefix.length, layout });
    }
  }
  return isBareNewConfig(rest) ? undefined : rest;
}

const isBareNewConfig = (text: string) =>
  text.startsWith(NEW_CONFIG_NOTE) &&
  commentsIn(text).length === 1 &&
  isDeepStrictEqual(jsoncValue(text), {});
