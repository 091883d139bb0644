// Takes the script of a CI step apart into statements that can each stand as a command.
import { posix } from "node:path";
import { allCommandsIn } from "../../../../platform/shell/parse.js";
import type { ShellItem } from "../../../../platform/shell/syntax.js";
import { conditionalAt, isSymbol } from "../commands/branches.js";
import { PRESENTERS } from "../commands/effects.js";
import { isComputed, variablesIn } from "../commands/words.js";

/** A longer loop would bury the other checks. */
const MOST_ROUNDS = 12;

/** Splits at line breaks, `;`, `&&` and after `&`, but not inside a subshell, a branch or a loop. */
export function statementsIn(items: ShellItem[]): ShellItem[][] {
  const statements: ShellItem[][] = [[]];
  let depth = 0;
  for (const item of items) {
    if (isSymbol(item, "(", "{", "if", "for", "while", "until", "case")) depth++;
    if (isSymbol(item, ")", "}", "fi", "done", "esac")) depth--;
    const isEnd = depth <= 0 && isSymbol(item, "\n", ";", "&&", "&");
    if (!isEnd || isSymbol(item, "&")) statements.at(-1)?.push(item);
    if (isEnd) statements.push([]);
  }
  return statements.filter(({ length }) => length > 0);
}

/** A `for` over a few plain words. */
export function loopOf(
  statement: ShellItem[],
): { name: string; values: string[]; body: ShellItem[] } | undefined {
  const [head] = statement;
  if (head?.kind !== "keyword" || head.text !== "for" || !isSymbol(statement.at(-1), "done"))
    return undefined;
  const [name = "", ...values] = head.words.map(({ text }) => text);
  if (values.length === 0 || values.length > MOST_ROUNDS) return undefined;
  const body = statement.slice(statement.findIndex((item) => isSymbol(item, "do")) + 1, -1);
  return values.every((value) => /^[\w./:@=+-]+$/.test(value)) ? { name, values, body } : undefined;
}

/** Whether a statement is a `for` that needs nothing from the rest of its script. `text` is how it would be run. */
export function isWholeLoop(statement: ShellItem[], text: string): boolean {
  const isPlain = statement.every(
    (item) => item.kind !== "keyword" || /^(for|do|done|if|then|else|fi|!)$/.test(item.text),
  );
  return (
    isSymbol(statement[0], "for") &&
    isSymbol(statement.at(-1), "done") &&
    isPlain &&
    variablesIn(text).length === 0
  );
}

/** The command of a statement that only adds a message to its failure: `if ! check; then echo; exit 1; fi`. */
export function withoutComplaint(statement: ShellItem[]): ShellItem[] {
  const conditional = conditionalAt(statement, 0);
  if (conditional) {
    const { test, whenTrue, whenFalse } = conditional;
    const isNegated = isSymbol(test[0], "!");
    const command = isNegated ? test.slice(1) : test;
    const [onFailure, onSuccess] = isNegated ? [whenTrue, whenFalse] : [whenFalse, whenTrue];
    const isPlain = command.length === 1 && command[0]?.kind === "command";
    return isPlain && onlyTalks(onSuccess) && onlyTalks(onFailure) && fails(onFailure) ? command : statement;
  }
  const [command, operator, ...onFailure] = statement;
  const isComplaint = isSymbol(operator, "||") && onlyTalks(onFailure) && fails(onFailure);
  return command?.kind === "command" && isComplaint ? [command] : statement;
}

const programsIn = (items: ShellItem[]) => allCommandsIn(items).flatMap(({ words }) => words[0]?.text ?? []);

const onlyTalks = (items: ShellItem[]) =>
  programsIn(items).every((program) => /^(echo|printf|cat|exit|false)$/.test(program));

/** A status that is kept in a variable fails the step at its end. */
const fails = (items: ShellItem[]) =>
  allCommandsIn(items).some(({ assignments, words }) =>
    /^(exit (?!0)|false|\w+=(\$\?|1)$)/.test([...assignments, ...words].map(({ text }) => text).join(" ")),
  );

/** A check's output goes to the agent, and a pipe would hide its exit code. */
export function withoutPresentation(statement: ShellItem[]): ShellItem[] {
  const end = statement.findIndex((item, index) => {
    const program = allCommandsIn(statement.slice(index + 1, index + 2)).at(-1)?.words[0]?.text ?? "";
    return isSymbol(item, "|", "|&") && (program === "tee" || PRESENTERS.test(posix.basename(program)));
  });
  const [first, ...rest] = end < 0 ? statement : statement.slice(0, end);
  if (first?.kind !== "command" || rest.length > 0) return first ? [first, ...rest] : [];
  return [{ ...first, redirections: first.redirections.filter(({ operator }) => !operator.includes(">")) }];
}

/** Whether a statement only sets variables, to values that are known. */
export function setsLiterals([only, ...rest]: ShellItem[]): boolean {
  if (only?.kind !== "command" || rest.length > 0) return false;
  const { assignments, words } = only;
  const isAssignment = words.length === 0 || words[0]?.text === "export";
  return isAssignment && ![...assignments, ...words].some(({ text }) => isComputed(text));
}

/** Whether a statement makes sense only beside the rest of its script. */
export const isFragment = (statement: ShellItem[]): boolean =>
  statement.some((item) =>
    item.kind === "command"
      ? item.words.length === 0 || item.words[0]?.text === "export"
      : item.kind === "keyword" && !/^[!{}]$/.test(item.text),
  );

/** Shell text on one line. */
export function textOf(items: ShellItem[]): string {
  const parts = items.flatMap((item) => {
    if (item.kind === "operator") return item.text === "\n" ? ";" : item.text;
    const words = item.words.map(({ raw }) => raw);
    if (item.kind === "command") {
      const redirections = item.redirections.map(({ operator, target }) => operator + target.raw);
      return [...item.assignments.map(({ raw }) => raw), ...words, ...redirections];
    }
    if (item.text === "pattern") return `${words.join("|")})`;
    if (/^(for|case)$/.test(item.text)) words.splice(1, 0, "in");
    return [item.text, ...words, ...(item.text === "[[" ? ["]]"] : [])];
  });
  return parts.join(" ").replace(/(?<=[{(]|\bthen|\bdo|\belse| ;)( ;)+(?= )/g, "");
}
