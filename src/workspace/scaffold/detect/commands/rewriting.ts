// Whether a call of a known program changes the project's files.
import { isWithin, pathIn, upFrom } from "../project/tree.js";
import type { Run } from "./effects.js";
import { lineOf, programOf } from "./tools.js";
import { mentioning, oneOf } from "./words.js";

/** In the name of a long option, whatever the program. */
const WRITING_OPTION = mentioning(`fix write overwrite apply in-place auto-?correct update(Snapshots?)? bless
  accept (prune-)?suppress(ions|-all|-rule)$ regen\\w* record (set|generate)-baseline`);

/** The short options that mean the same. */
const WRITING_FLAGS: [programs: RegExp, flag: RegExp][] = [
  [oneOf("prettier gofmt gofumpt goimports shfmt codespell typos"), /^-[a-z]?w$/],
  [oneOf("clang-format\\S* perl"), /^-[a-zE]?i/],
  [oneOf("jest vitest ava nx turbo vp"), /^-u$/],
  [oneOf("rubocop standardrb"), /^-[aAx]$/],
  [oneOf("ktlint markdownlint"), /^(-[fF]|--format)$/],
];

/** The formatters that write only when told to. Every other one is taken to write unless told not to. */
const PRINTS_BY_DEFAULT = /^(prettier|go(fmt|fumpt|imports)|shfmt|clang-format|biome|ecs|mvn|gradle)\b/;

/** The calls that write by default, each with the options that stop it. A formatter that is not here needs `--check`. */
const READS_ONLY_WITH: [call: RegExp, options: string][] = [
  [/^(black|isort|ruff|terraform fmt|golangci-lint fmt|go mod tidy)\b/, "--?check(-only)? --?diff -[cd]"],
  [/^(php-cs-fixer|rector|pint|swiftformat)\b/, "--dry-run --test --lint check"],
  [/^(dprint|(dotnet )?csharpier|swift[ -]format)\b/, "check --check lint"],
  [/^(hatch fmt|cargo[ -]sort|mix deps.unlock|oxfmt|stylua)\b/, "--check(-unused)? --list-different -c"],
  [/^dotnet format/, "--verify-no-changes --check"],
  [/^(dart|flutter) format/, "(--output=|-o=?)?none"],
  [/^vue-cli-service lint/, "--no-fix"],
];

const FIX_IS_TRUE = /(^|[{,])\s*"?fix"?\s*[=:]\s*true/m;

/** The linters whose settings can turn fixing on, and the option that turns it off again, where there is one. */
const FIXING_SETTINGS = new Map<string, { file: RegExp; sign?: RegExp; option?: string }>([
  ["ruff", { file: /^(pyproject|\.?ruff)\.toml$/, option: "--no-fix" }],
  ["golangci-lint run", { file: /^\.golangci\./, option: "--fix=false" }],
  ["standardrb", { file: /^\.standard\.yml$/, option: "--no-fix" }],
  // codespell shares its files with Ruff, and takes a key without a value as true.
  [
    "codespell",
    { file: /^(pyproject\.toml|setup\.cfg|\.codespellrc)$/, sign: /^\s*write-changes\b(?!.*false)/m },
  ],
  ["markdownlint-cli2", { file: /^\.markdownlint-cli2\./ }],
  ["stylelint", { file: /^(\.stylelintrc|stylelint\.config\.)/ }],
]);

function isSetToFix({ tool, folder, words }: Run): boolean {
  const settings = FIXING_SETTINGS.get(tool?.name ?? "");
  if (!settings || words.some((word) => word === settings.option || word === "--diff")) return false;
  const texts = upFrom(folder).flatMap((each) =>
    each.names.filter((name) => settings.file.test(name)).map(each.read),
  );
  return texts.some((text) => (settings.sign ?? FIX_IS_TRUE).test(text));
}

/** The option that this call lacks, if its tool's settings would have it fix what it finds. */
export const optionAgainstFixing = (run: Run): string | undefined =>
  isSetToFix(run) ? FIXING_SETTINGS.get(run.tool?.name ?? "")?.option : undefined;

/** The long options that turn something on: not `--no-fix`, Deno's `--allow-write`, `--watch=false` or `--fix-dry-run`. */
export const switchesIn = (words: string[]): string[] =>
  words
    .filter((word) => /^--(?!no-|allow-|deny-)/.test(word) && !/(=(false|none)|dry-run)$/.test(word))
    .map((word) => word.replace(/=.*/s, ""));

export function rewritesFiles(run: Run): boolean {
  const { words, tool } = run;
  const [program, line] = [programOf(words), lineOf(words)];
  const has = (option: RegExp) => words.slice(1).some((word) => option.test(word));
  if (/^(\[\[?|test|grep)$/.test(program)) return false;
  const operands = words.slice(1).filter((word) => !word.startsWith("-"));
  const isBuilt = (path: string) =>
    /^(\.\/)?(dist|build|out)(\/|$)/.test(path) &&
    !run.folder.below().some((file) => file.startsWith(path.replace(/^\.\/|\*.*/g, "")));
  if (tool && operands.length > 0 && operands.every(isBuilt)) return false;
  if (switchesIn(words).some((name) => WRITING_OPTION.test(name))) return true;
  if (WRITING_FLAGS.some(([programs, flag]) => programs.test(program) && has(flag))) return true;
  if (isSetToFix(run) || replacesOwnFile(run)) return true;
  if (tool?.name === "ruff") return false;
  const isWriter = tool?.role === "format" && !PRINTS_BY_DEFAULT.test(line);
  const options =
    READS_ONLY_WITH.find(([call]) => call.test(line))?.[1] ?? (isWriter && "--check(-formatted)?");
  return options !== false && !has(oneOf(options));
}

const BUILD_OUTPUT = /(^|\/)(build|dist|out|target)\//;

/** Scripts clear and fill their build folders, which git ignores. */
function replacesOwnFile({ words: [program = "", ...args], folder }: Run): boolean {
  const operands = args.filter((word) => /^[^-]/.test(word)).map((word) => pathIn(folder, word));
  const { files } = folder.tree;
  if (program === "sed" && args.some((word) => /^-[a-zE]?i/.test(word)))
    return !BUILD_OUTPUT.test(operands.at(-1) ?? "");
  if (/^(cp|tee)$/.test(program)) return files.includes(operands.at(-1) ?? "");
  return (
    /^(rm|rimraf|premove|del(-cli)?|mv)$/.test(program) &&
    operands.some((path) => files.some((file) => isWithin(file, path)))
  );
}

const FIXING =
  oneOf(`--fix(-only)? --unsafe(-fixes)? --show-fixes --exit-non-zero-on-\\w+ --write(-changes)? --apply
  --auto-?correct(-all)? --list-different -[wiaAl]`);

export const withoutFixing = (args: string[]): string[] => args.filter((word) => !FIXING.test(word));
