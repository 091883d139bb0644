// The shell's `if`, as far as reading can decide it.
import type { ShellItem } from "../../../../platform/shell/syntax.js";
import { expandVariables, isComputed } from "./words.js";

export const isSymbol = (item: ShellItem | undefined, ...texts: string[]): boolean =>
  item !== undefined && item.kind !== "command" && texts.includes(item.text);

export interface Conditional {
  test: ShellItem[];
  whenTrue: ShellItem[];
  /** An `elif` is given as an `if` of its own. */
  whenFalse: ShellItem[];
  /** Where its `fi` stands. */
  end: number;
}

/** The parts of the `if` that opens at `start`. Undefined if none does, or it is left open. */
export function conditionalAt(items: ShellItem[], start: number): Conditional | undefined {
  if (!isSymbol(items[start], "if")) return undefined;
  const marks: number[] = [];
  for (let at = start, depth = 0; at < items.length; at++) {
    if (isSymbol(items[at], "if")) depth++;
    if (depth === 1 && isSymbol(items[at], "then", "elif", "else", "fi")) marks.push(at);
    if (!isSymbol(items[at], "fi") || --depth > 0) continue;
    const [then = at, other = at] = marks;
    return {
      test: items.slice(start + 1, then).filter((item) => !isSymbol(item, ";", "\n")),
      whenTrue: items.slice(then + 1, other),
      whenFalse: isSymbol(items[other], "elif")
        ? [{ kind: "keyword", text: "if", words: [] }, ...items.slice(other + 1, at + 1)]
        : items.slice(other + 1, at),
      end: at,
    };
  }
  return undefined;
}

/** The branch that is taken, if the test only compares words whose values are known. */
export function branchTaken(
  { test, whenTrue, whenFalse }: Conditional,
  variables: ReadonlyMap<string, string> = new Map(),
): ShellItem[] | undefined {
  // Tests stand at the even places, and `&&` or `||` between them.
  let truth = truthOfTest(test[0], variables);
  for (let at = 1; at < test.length && truth !== undefined; at += 2) {
    if (!isSymbol(test[at], "&&", "||")) return undefined;
    if (truth === isSymbol(test[at], "&&")) truth = truthOfTest(test[at + 1], variables);
  }
  return truth === undefined ? undefined : truth ? whenTrue : whenFalse;
}

function truthOfTest(
  item: ShellItem | undefined,
  variables: ReadonlyMap<string, string>,
): boolean | undefined {
  if (!item || item.kind === "operator") return undefined;
  const written = item.words.map(({ text }) => expandVariables(text, variables));
  const [program = "", ...words] = item.kind === "keyword" ? [item.text, ...written] : written;
  const operands = words.filter((word) => !/^\]\]?$/.test(word));
  const isKnown = operands.every((word) => !isComputed(word) && !/[*?#]/.test(word));
  return /^(\[\[?|test)$/.test(program) && isKnown ? truthOf(operands) : undefined;
}

function truthOf([first, second, third, ...rest]: string[]): boolean | undefined {
  if (second === undefined || rest.length > 0) return undefined;
  if (third === undefined)
    return /^-[zn]$/.test(first ?? "") ? (second === "") === (first === "-z") : undefined;
  return /^[=!]?=$/.test(second) ? (first === third) === (second !== "!=") : undefined;
}

export function withoutDeadBranches(written: ShellItem[]): ShellItem[] {
  const items = [...written];
  for (let at = 0; at < items.length; at++) {
    const conditional = conditionalAt(items, at);
    const branch = conditional && branchTaken(conditional);
    if (branch) items.splice(at, conditional.end - at-- + 1, ...branch);
  }
  return items;
}
