// Which linters a repository uses, and where their configs are. Nothing is run.
import { join } from "node:path";
import { readText } from "../../../platform/files.js";
import { isRecord, valueAt } from "../../../platform/json.js";
import { namesIn } from "../../lookup.js";
import { jsoncValue } from "../jsonc.js";
import { IGNORE_FILES, LINTERS, type Layout, type Linter, type Usage } from "./table.js";

export const MANIFEST = "package.json";

const COMMAND_FILE =
  /^(\.github\/workflows\/.+|\.gitlab-ci\.yml|\.pre-commit-config\.yaml|\.?lefthook\.ya?ml|makefile|justfile|taskfile\.ya?ml)$/i;

export interface LinterInUse extends Usage {
  linter: Linter;
  /** A command gives it a config by name, so it would not read a new one. */
  namesConfig: boolean;
}

const filesIn = (root: string, ...folders: string[]) =>
  folders.flatMap((folder) => namesIn(join(root, folder)).map((name) => folder + name));

/** The files at the root that may configure one of `linters`. */
export function configFiles(root: string, linters = LINTERS): string[] {
  return filesIn(root, "", ".config/", ".vscode/").filter((path) =>
    linters.some(({ configs, packageKey }) => configs?.test(path) || (packageKey && path === MANIFEST)),
  );
}

/** `usersText` gives a config without our entries, so that a file which holds only those is no sign of anything. */
export function findLinters(root: string, usersText: (path: string) => string | undefined): LinterInUse[] {
  const manifest = jsoncValue(usersText(MANIFEST));
  const section = (key: string) => {
    const value = valueAt(manifest, [key]);
    return isRecord(value) ? value : {};
  };
  const dependencies = { ...section("dependencies"), ...section("devDependencies") };
  const commands = [
    ...Object.keys(dependencies),
    ...Object.values(section("scripts")),
    ...filesIn(root, "", ".github/workflows/")
      .filter((path) => COMMAND_FILE.test(path))
      .map((path) => readText(join(root, path))?.replace(/(^|\s)#.*/g, "")),
  ].join("\n");

  const versionOf = (name: string) => {
    const installed = valueAt(jsoncValue(readText(join(root, "node_modules", name, MANIFEST))), ["version"]);
    return /\d+\..*/.exec(String(installed ?? dependencies[name]))?.[0];
  };

  return LINTERS.flatMap((linter): LinterInUse[] => {
    const configs = configFiles(root, [linter]).flatMap((path) => {
      const keys = path === MANIFEST ? [linter.packageKey ?? ""] : [];
      const text = usersText(path);
      const isThere = text !== undefined && (path !== MANIFEST || valueAt(manifest, keys) !== undefined);
      return isThere ? [{ path, keys, text }] : [];
    });
    const config = configs.find(({ path }) => ![MANIFEST, ...IGNORE_FILES].includes(path)) ?? configs.at(-1);
    const word = String.raw`(?<![\w.-])(?:${linter.mention.source})(?![\w-])`;
    if (!config && !new RegExp(word).test(commands)) return [];

    const settings = config && valueAt(jsoncValue(config.text), config.keys);
    const namesConfig = new RegExp(String.raw`${word}[^\n&|;]* (-c|--config)\b`).test(commands);
    return [{ linter, config, settings, namesConfig, versionOf, text: `${config?.text ?? ""}\n${commands}` }];
  });
}

/** How the repository's formatter lays out JSON. A config may be a program, so its options are found as text. */
export function layoutOf(root: string, linters: LinterInUse[]): Layout | undefined {
  const formatters = linters.filter(({ linter }) => linter.layout);
  const { linter, config, settings } = formatters.find((each) => each.config) ?? formatters[0] ?? {};
  if (!linter?.layout) return undefined;

  const own = linter.layoutOptions ? JSON.stringify(linter.layoutOptions(settings)) : config?.text;
  const forAllFiles = /^\[\*\]\r?$([^[]*)/m.exec(readText(join(root, ".editorconfig")) ?? "")?.[1];
  const option = (names: string) =>
    new RegExp(String.raw`(?:${names})\W+(\w+)`).exec(`${own}\n${forAllFiles}`)?.[1];

  const style = option("useTabs|indentStyle|indent_style");
  const usesTabs = style ? ["true", "tab"].includes(style) : linter.layout.indent === "\t";
  return {
    ...linter.layout,
    indent: usesTabs
      ? "\t"
      : " ".repeat(Math.min(Number(option("tabWidth|indentWidth|indent_size")) || 2, 16)),
    width: Number(option("printWidth|lineWidth|max_line_length")) || linter.layout.width,
  };
}
