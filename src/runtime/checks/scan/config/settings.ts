import { paths } from "../../../../platform/builtins.js";
import { parseShell } from "../../../../platform/shell/parse.js";
import { groupedBy, pairByKeys } from "../collections.js";
import { testFileRank } from "../languages/table.js";
import type { ChangedText, Weakening } from "../types.js";
import { quotedBriefly } from "../wording.js";
import { loosenedArguments } from "./arguments.js";
import { settingsIn, type Setting } from "./formats.js";
import { fileLeftOut, filesUnder, folderOfPath, hidesWrittenCode } from "./project-files.js";
import { SHARED_SETTINGS_FILE, type SettingMeaning, type ToolSettings } from "./setting-rules.js";
import { checkingToolNamed, isCheckedBy } from "./tools.js";

interface KnownSetting extends Setting {
  file: string;
  meaning: SettingMeaning;
}

/** The values of one key in one file. `lost` and `gained` leave out what only moved. */
interface SettingChange {
  before: KnownSetting[];
  after: KnownSetting[];
  lost: KnownSetting[];
  gained: KnownSetting[];
  tool: string;
  /** The code that the setting could apply to, relative to its file. */
  files(): string[];
}

type SettingJudge = (change: SettingChange) => { setting: KnownSetting; problem: string }[];

/** A judge of single values. A higher rank is stricter, and a value without one is not judged. */
const byRank =
  (rankOf: (value: string) => number | undefined, unset: number | undefined): SettingJudge =>
  ({ lost, gained }) => {
    const ranked = (settings: KnownSetting[]) => settings.filter(({ value }) => rankOf(value) !== undefined);
    const [was, is] = [ranked(lost), ranked(gained)];
    const rank = (setting?: KnownSetting) => (setting ? rankOf(setting.value) : unset) ?? NaN;
    const lowered = is
      .map((setting, index) => ({ setting, old: was[index] }))
      .filter(({ setting, old }) => rank(setting) < rank(old))
      .map(({ setting, old }) => ({
        setting,
        problem: `${old ? `went from ${quotedBriefly(old.value)} to` : "is now"} ${quotedBriefly(setting.value)}`,
      }));
    const removed = gained.length > 0 ? [] : was.filter((setting) => rank() < rank(setting));
    return lowered.concat(
      removed.map((setting) => ({ setting, problem: `is no longer ${quotedBriefly(setting.value)}` })),
    );
  };

const rankAmong = (patterns: RegExp[]) => (value: string) => {
  const rank = patterns.findIndex((pattern) => pattern.test(value));
  return rank < 0 ? undefined : rank;
};
const numberOf = (value: string) => (/^\d[\d.]*%?$/.test(value) ? Number.parseFloat(value) : undefined);
const valuesOf = (settings: KnownSetting[]) => settings.map(({ value }) => value);
const shellWordsOf = (settings: KnownSetting[]) =>
  parseShell(valuesOf(settings).join(" ")).items.flatMap((item) =>
    item.kind === "command" ? item.words.map(({ text }) => text) : [],
  );
const nowListing = (setting: KnownSetting) => ({
  setting,
  problem: `now lists ${quotedBriefly(setting.value)}`,
});

const judgeLevel = byRank(
  rankAmong([
    /^(?:off|0|allow|ignore|none|false)$/,
    /^(?:warn|warning|1|basic|info|true)$/,
    /^standard$/,
    /^(?:error|2|deny|forbid|strict)$/,
  ]),
  1,
);
/** The number in `complexity: ["error", 10]`. Up to 2, a number is a level. */
const judgeRuleLimit = byRank((value) => (Number(value) > 2 ? -Number(value) : undefined), undefined);

const COVERAGE_KEY = /coverage|omit|nyc|c8|add_filter/;
const NAMES_TESTS = /(?<![a-z])(?:tests?|specs?|conftest|stories)(?![a-z])/;

const SETTING_JUDGES: Record<SettingMeaning, SettingJudge> = {
  strict: byRank(rankAmong([/^false$/i, /^true$/i]), 0.5),
  lax: byRank(rankAmong([/^true$/i, /^false$/i]), 1),
  level: (change) => [...judgeLevel(change), ...judgeRuleLimit(change)],
  minimum: byRank(numberOf, 0),
  maximum: byRank(
    (value) => (numberOf(value) === undefined ? undefined : -Number.parseFloat(value)),
    undefined,
  ),
  excluded: ({ gained, files }) =>
    gained
      .filter(({ key, value }) => !(COVERAGE_KEY.test(key) && NAMES_TESTS.test(value)))
      .filter(({ value }) => hidesWrittenCode(value, files()))
      .map(nowListing),
  disabled: ({ gained }) => gained.map(nowListing),
  included({ before, after, lost, gained, files }) {
    const setting = gained[0] ?? lost[0];
    const leftOut = fileLeftOut(files(), valuesOf(before), valuesOf(after));
    return setting && leftOut ? [{ setting, problem: `no longer covers ${quotedBriefly(leftOut)}` }] : [];
  },
  enabled({ after, lost, gained }) {
    // One rule set may be swapped for another, a code such as "E" holds "E501", and "strictTypeChecked" holds "strict".
    const kept = new Set(valuesOf(after));
    const isCovered = (value: string) =>
      kept.has("ALL") ||
      kept.has(value.replace(/\d+$/, "")) ||
      (value.endsWith("strict") && gained.slice(0, 20).some((each) => each.value.startsWith(value)));
    const isSwap = gained.length >= lost.length && !lost.some(({ value }) => /^ALL$|strict/.test(value));
    const dropped = isSwap ? [] : lost.filter(({ value }) => !isCovered(value));
    return dropped
      .slice(0, 1)
      .map((setting) => ({ setting, problem: `no longer lists ${quotedBriefly(setting.value)}` }));
  },
  arguments({ before, after, lost, gained, tool, files }) {
    const [setting, how] = [
      gained[0] ?? lost[0],
      loosenedArguments(tool, shellWordsOf(before), shellWordsOf(after), files),
    ];
    return setting && how ? [{ setting, problem: `now runs ${quotedBriefly(tool)} ${how}` }] : [];
  },
};

export function mayHoldSettingsOf({ files, section }: ToolSettings, path: string): boolean {
  const name = paths.posix.basename(path);
  return files.test(name) || (section !== undefined && SHARED_SETTINGS_FILE.test(name));
}

function settingsFor({ files, section }: ToolSettings, path: string, text = ""): Setting[] {
  const name = paths.posix.basename(path);
  return settingsIn(name, text).filter(({ key }) => files.test(name) || section?.test(`${name}:${key}`));
}

const lastKeyPart = (key: string) => key.slice(key.lastIndexOf(".") + 1).replace(/^extend[-_]/, "");

/** How one tool's settings were loosened in `texts`, which all may hold them. `code` lists the project's code. */
export function loosenedSettings(row: ToolSettings, texts: ChangedText[], code: () => string[]): Weakening[] {
  const meanings = Object.entries(row.keys) as [SettingMeaning, RegExp][];
  const known = (file: string, settings: Setting[]) =>
    settings.flatMap((setting) => {
      const meaning = meanings.find(([, pattern]) => pattern.test(setting.key))?.[0];
      return meaning ? { ...setting, file, meaning } : [];
    });
  const files = new Map(
    texts.map(({ path, before, after }) => {
      const [was, is] = [settingsFor(row, path, before), settingsFor(row, path, after)];
      return [
        path,
        { was, is, before: known(path, was), after: known(path, is), lines: after?.split("\n").length ?? 1 },
      ];
    }),
  );
  const [before, after] = [
    [...files.values()].flatMap((file) => file.before),
    [...files.values()].flatMap((file) => file.after),
  ];
  const { lost, gained } = pairByKeys(before, after, [
    ({ file, key, value }) => `${file}\0${key}\0${value}`,
    ({ key, value }) => `${lastKeyPart(key)}\0${value.toLowerCase()}`,
    ({ meaning, value }) => (meaning === "excluded" ? value : undefined),
  ]);

  const keyOf = ({ file, key }: KnownSetting) => `${file}\0${key}`;
  const [was, is, lostByKey, gainedByKey] = [before, after, lost, gained].map((settings) =>
    groupedBy(settings, keyOf),
  );
  const isMigration = [...files.values()].some((file) => file.was.length === 0 && file.is.length > 0);
  const inherited = new Map([...files].map(([path, file]) => [path, inheritanceOf(file.was, file.is)]));
  return [...groupedBy([...lost, ...gained], keyOf)].flatMap(([id, group]) => {
    const [{ file, key, meaning }] = group as [KnownSetting];
    const [tool = ""] = row.tools;
    const change: SettingChange = {
      before: was?.get(id) ?? [],
      after: is?.get(id) ?? [],
      lost: lostByKey?.get(id) ?? [],
      gained: gainedByKey?.get(id) ?? [],
      tool,
      files: () => filesUnder(folderOfPath(file), code()).filter((path) => appliesToFile(tool, key, path)),
    };
    // A setting that is no longer written may now come from elsewhere.
    const { isStrict, hasNewBase } = inherited.get(file) ?? {};
    const isImplied = hasNewBase || (isStrict && row.impliedByStrict?.test(key));
    if (change.after.length === 0 && (isImplied || isMigration)) return [];
    return SETTING_JUDGES[meaning](change).map(({ setting, problem }) => ({
      file,
      line: Math.min(setting.line, files.get(file)?.lines ?? 1),
      message: `${key ? quotedBriefly(key.split(".").slice(-2).join(".")) : "The file"} ${problem}.`,
    }));
  });
}

function inheritanceOf(before: Setting[], after: Setting[]): { isStrict: boolean; hasNewBase: boolean } {
  const bases = (settings: Setting[]) => valuesMatching(settings, /\bextends?$|inherit_from$/);
  const old = new Set(bases(before));
  return {
    isStrict: valuesMatching(after, /\bstrict$/).some((value) => /^true$/i.test(value)),
    hasNewBase: bases(after).some((base) => !old.has(base)),
  };
}

const valuesMatching = (settings: Setting[], key: RegExp) =>
  settings.filter((each) => key.test(each.key)).map(({ value }) => value);

/** Coverage is about the source, although a test runner measures it. */
function appliesToFile(toolName: string, key: string, path: string): boolean {
  const tool = checkingToolNamed(toolName);
  if (!tool) return false;
  return COVERAGE_KEY.test(key) ? tool.code.test(path) && testFileRank(path) === 0 : isCheckedBy(tool, path);
}
