import { RegExpParser, visitRegExpAST, type AST } from "@eslint-community/regexpp";

/** One character of a regex, with the steps that may follow it. A step listed twice can be reached in two ways. */
interface Step {
  accepts: bigint;
  next: Step[];
}

interface Fragment {
  first: Step[];
  last: Step[];
  optional: boolean;
}

/** The search is over pairs of steps, so a larger group is left unjudged. */
const MAX_STEPS = 64;

/** Stands for every character: ASCII, and one from beyond it. */
const ALPHABET = [...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)), "é"];

/**
 * The first repeated part of a valid regex that can read one text in two ways. Each repetition then doubles the ways
 * that a failing match has to try: `(a+)+` and `(a|aa)*` do, and `(\w+\.)+` does not.
 */
export function findRunaway(regex: string): string | undefined {
  if (!/\)[*+{]/.test(regex)) return undefined;
  let runaway: string | undefined;
  visitRegExpAST(new RegExpParser().parsePattern(regex), {
    onQuantifierEnter(node) {
      if (runaway || node.max !== Infinity || node.raw.length > 8 * MAX_STEPS) return;
      const steps: Step[] = [];
      fragmentOf(node, steps);
      if (steps.length <= MAX_STEPS && isAmbiguous(steps)) runaway = node.raw;
    },
  });
  return runaway;
}

const EMPTY: Fragment = { first: [], last: [], optional: true };

/** Glushkov's construction. Assertions and backreferences are taken to match the empty text. */
function fragmentOf(node: AST.Element, steps: Step[]): Fragment {
  switch (node.type) {
    case "Assertion":
    case "Backreference":
      return EMPTY;
    case "Group":
    case "CapturingGroup": {
      const choices = node.alternatives.map(({ elements }) =>
        elements.map((element) => fragmentOf(element, steps)).reduce(join, EMPTY),
      );
      return {
        first: choices.flatMap(({ first }) => first),
        last: choices.flatMap(({ last }) => last),
        optional: choices.some(({ optional }) => optional),
      };
    }
    case "Quantifier": {
      const body = fragmentOf(node.element, steps);
      if (node.max > Math.max(1, node.min)) link(body, body);
      return { ...body, optional: body.optional || node.min === 0 };
    }
    default: {
      const step = { accepts: charactersOf(node), next: [] };
      steps.push(step);
      return { first: [step], last: [step], optional: false };
    }
  }
}

function charactersOf(node: AST.Element): bigint {
  if (node.type === "Character")
    return 1n << BigInt(node.value < 128 ? node.value : 128 + (node.value % 512));
  const set = new RegExp(node.raw);
  return ALPHABET.reduce(
    (bits, character, index) => (set.test(character) ? bits | (1n << BigInt(index)) : bits),
    0n,
  );
}

function link(from: Fragment, to: Fragment): void {
  for (const step of from.last) step.next.push(...to.first);
}

function join(before: Fragment, after: Fragment): Fragment {
  link(before, after);
  return {
    first: before.optional ? [...before.first, ...after.first] : before.first,
    last: after.optional ? [...before.last, ...after.last] : after.last,
    optional: before.optional && after.optional,
  };
}

/** Whether two walks that read the same text can part and meet again. Inside a loop, they can then do so for ever. */
function isAmbiguous(steps: Step[]): boolean {
  if (steps.some(({ next }) => new Set(next).size < next.length)) return true;
  const partners = new Map(steps.map((step) => [step, new Set<Step>()]));
  const pairs = steps.map((step) => [step, step] as const);
  for (const [left, right] of pairs) {
    for (const a of left.next) {
      for (const b of right.next) {
        if (a === b && left !== right) return true;
        if (a === b || !(a.accepts & b.accepts) || partners.get(a)?.has(b)) continue;
        partners.get(a)?.add(b);
        pairs.push([a, b]);
      }
    }
  }
  return false;
}
