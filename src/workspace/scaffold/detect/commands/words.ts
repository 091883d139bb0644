import { allCommandsIn, parseShell } from "../../../../platform/shell/parse.js";

/** `text` as one word of a check's command. A brace may be split off, so that a name cannot spell `{files}`. */
export const quote = (text: string): string =>
  /^[\w./:=+-]+$/.test(text)
    ? text
    : `'${text.replaceAll("'", "'\\''").replace(/\{(?=\{|\w*files)/g, "{''")}'`;

/** Words as a command again. A simple glob is left for the shell to expand, unless it names what to leave out. */
export const joinWords = (words: string[]): string =>
  words
    .map((word, index) => {
      // With its name in quotes, an assignment would be taken for a program.
      const [, name, value = ""] = /^([A-Z_][A-Z\d_]*=)(.+)$/s.exec(word) ?? [];
      if (name) return name + quote(value);
      const isPattern = word.includes("*") && /^--(ignore|exclude|skip)/.test(words[index - 1] ?? "");
      return !isPattern && /^(?!.*\*\*)[\w./:=+,@*-]+$|^\{files\}$/.test(word) ? word : quote(word);
    })
    .join(" ");

/** Fills in the shell variables that are known. */
export const expandVariables = (text: string, variables: ReadonlyMap<string, string>): string =>
  text.replace(
    /\$(\w+)|\$\{(\w+)(?::?-([^{}]*))?\}/g,
    (whole, bare?: string, braced?: string, fallback?: string) =>
      variables.get(bare ?? braced ?? "")?.slice(0, 1000) ?? fallback ?? whole,
  );

/** The named variables that a command reads, as written, except those of its own loops. */
export function variablesIn(command: string): string[] {
  const { items } = parseShell(command);
  const keywords = items.filter((item) => item.kind === "keyword");
  const own = keywords.flatMap(({ text, words }) => (text === "for" && words[0]?.text) || []);
  return [
    ...allCommandsIn(items).flatMap(({ assignments, words }) => [...assignments, ...words]),
    ...keywords.flatMap(({ words }) => words),
  ]
    .flatMap(({ expansions }) => expansions.map(({ raw }) => raw))
    .filter((raw) => /^\$\{?[A-Za-z_]/.test(raw) && !own.includes(/\w+/.exec(raw)?.[0] ?? ""));
}

/** Whether a word's value is only known when it runs. */
export const isComputed = (word: string): boolean => /\$[\w{(@*]|`|\{files\}/.test(word);

export interface Arguments {
  operands: string[];
  /** The values given to any of these options, as `--name value` or `--name=value`. */
  valuesOf(...names: string[]): string[];
  has(...names: string[]): boolean;
}

/** Sorts words into options and operands. `valued` names the options that take the next word. */
export function parseArguments(words: string[], valued: string[]): Arguments {
  const operands: string[] = [];
  const options: [name: string, value: string | undefined][] = [];
  for (let index = 0; index < words.length; index++) {
    const word = words[index] ?? "";
    const [name = word, inline] = word.split(/=(.*)/s);
    if (!word.startsWith("-")) operands.push(word);
    else options.push([name, inline ?? (valued.includes(name) ? words[++index] : undefined)]);
  }
  return {
    operands,
    valuesOf: (...names) => options.flatMap(([name, value]) => (names.includes(name) && value ? value : [])),
    has: (...names) => options.some(([name]) => names.includes(name)),
  };
}

/** Where the first operand stands: the words before it are options and their values. */
export function firstOperandAt(words: string[], valued: string[]): number {
  let index = 0;
  while (words[index]?.startsWith("-")) index += valued.includes(words[index] ?? "") ? 2 : 1;
  return index;
}

const alternativesIn = (list: string) => list.trim().split(/\s+/).join("|");

/** Matches a whole word that is in the list. White space separates the entries, and each may be a pattern. */
export const oneOf = (list: string): RegExp => new RegExp(`^(${alternativesIn(list)})$`);

/** Matches a name that has one of the list's words as a part, as `lint:fix` has `fix`. */
export const mentioning = (list: string): RegExp =>
  new RegExp(`(^|[^a-z])(${alternativesIn(list)})([^a-z]|$)`, "i");
