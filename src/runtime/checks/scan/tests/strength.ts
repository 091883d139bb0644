import { anyPattern } from "../source.js";

/** How much an assertion pins down. */
export const STRENGTH = { none: 0, existence: 1, partial: 2, exact: 3 };

/** Tried in order on an assertion, without its message and the contents of its strings. Any other is exact. */
const STRENGTH_RULES: [strength: number, pattern: RegExp][] = [
  [
    STRENGTH.none,
    anyPattern([
      /^(?:assert(?:\.ok|\.True|True|_true|!)?|ok)[( ](?:t, )?(?:true|True|1)\)?$/,
      /^expect\((?:true|1)\)\.(?:toBeTruthy|to be_truthy|toBeDefined)/,
      /^assert.*(?: or True| ?\|\| true)\)?$/,
      // An `expect` with no matcher, or with one that is never called.
      /^expect\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)(?:\.to[A-Z]\w+)?$/,
      // In Python, a condition and its message in one pair of brackets are a tuple, which is true.
      /^assert \((?:[^()]|\([^()]*\))*, f?" *"\)$/,
    ]),
  ],
  [
    STRENGTH.existence,
    anyPattern([
      /\btoBeDefined\b|\bnot\.toBe(?:Null|Undefined)\b|\.exist\b|\bexpect\.any(?:thing)?\(\w*\)\)$/,
      /(?:(?:not|Not)_?(?:Nil|Null|None|nil)|refute_nil|wont_be_nil)\b(?!\(\)\.)|\bis not None\)?$|\b(?:not_to|to_not) be_nil/,
      /!==? ?(?:null|undefined|nil|None)\)?$|\.is_(?:some|ok)\(\)\)$|>= ?0\)?$|GreaterThanOrEqual\(0\)/,
      /^assert isinstance\(|\btypeof |\b(?:toBeInstanceOf|toBeTypeOf|assertIsInstance|be_an?|be_kind_of)\b/,
      /\b(?:toThrow(?:Error)?\(\)|raise_error$|should_panic\]$|raise_error\(?StandardError\)?$)/,
      /(?:[rR]aises|Throws)\((?:Base|Runtime)?(?:Exception|Throwable)\b|^(?:assert|require)\.Error\(|\.is_err\(\)\)$|\bErr\(_\)\)\)$/,
      /^(?:assert\.)?(?:throws|rejects)\((?:[^(),]|\([^()]*\))*\)$|^expected ?= ?(?:Runtime)?Exception\b/,
      /\bto(?:HaveBeen|Be)Called\(\)$|\bassert_called\(\)$|\btoHaveProperty\(" *"\)$|\.be\.(?:ok$|an?\()|\bshouldNotBe null$/,
      /^expect\(\[[^\]]*\]\)\.toContain\(|^assert(?:DoesNotThrow|_nothing_raised)|^assert!\(![\w.()]+\.is_empty\(\)\)$/,
    ]),
  ],
  [
    STRENGTH.partial,
    anyPattern([
      /\.not\.|\b(?:not_to|to_not|refute|wont_)|(?:not|Not)_?[eE]q|notStrictEqual|assert_ne\b|^assert (?:.* )?(?:!=|in|[<>]=?) /,
      /\btoBe(?:Truthy|Falsy|Greater\w+|Less\w+|CloseTo)\b|\bto(?:Contain\w*|Match|MatchObject)\b|\bexpect\.(?:any|\w+Containing)/,
      /^(?:assert|require)[._]?(?:In|Contains|Greater\w*|Less\w*|NotEmpty|Regexp?|match|includes|operator)\b/,
      /\.(?:contains|startsWith|isGreaterThan|isLessThan|isNotEmpty|isTrue|isFalse)\([^()]*\)$|\.to (?:include|match|be_|be [<>])/,
      /\.toBe\((?:true|false)\)$|\.to (?:be|eq)[( ](?:true|false)\)?$|(?:==|is|,) (?:true|True|false|False)\)?$|^assert\w*[( ](?:true|false),/,
      /\.is(?:Positive|Negative|NotZero|Between|(?:Greater|Less)ThanOrEqualTo)\(|^verify\(.*\bany\w*\(/,
      /\b(?:toBeInTheDocument|toBeVisible|assert_called_once)\(\)$|\.to change(?!.*\.(?:by|to)\b)/,
      /AlmostEqual\(|CountEqual\(|\bapprox\(|\bInDelta\(|^assert.*(?: or |\|\|)/,
      // A bare condition, unless it compares.
      /^(?:assert(?:\.ok|\.?True|\.?False|!)?|ok|require\.(?:True|False))[( ](?!.*(?:==| is |[eE]quals?\(|matches!))/,
    ]),
  ],
];

/** A failure inside `if (condition)` asserts the opposite, so it has its own rules. */
const GUARD_STRENGTH_RULES: [strength: number, pattern: RegExp][] = [
  [STRENGTH.none, /^if \(?false\b|&& false\b/],
  [STRENGTH.existence, /^if (?!err\b)[\w.]+ == (?:nil|" *")$/],
  [STRENGTH.partial, /^if (?!.*(?:!=|Equal|Diff)).*(?:[<>]|==|Contains|HasPrefix)/],
];

const LONGEST_RATED = 400;

export function strengthOf(code: string, isGuard: boolean): number {
  const spaced = code
    .replace(/\s+/g, " ")
    .replace(/(?<=\() |,? (?=\))| (?=\.)/g, "")
    .trim();
  const text = spaced.length > LONGEST_RATED ? spaced.slice(0, 200) + spaced.slice(-200) : spaced;
  const rules = isGuard ? GUARD_STRENGTH_RULES : STRENGTH_RULES;
  return rules.find(([, pattern]) => pattern.test(text))?.[0] ?? STRENGTH.exact;
}

/** How frameworks write the margin that a comparison of numbers allows, or else its number of digits. */
const TOLERANCE_SPELLINGS = anyPattern([
  /\b(?:(?:abs|rel|[ar]tol|delta|epsilon) ?= ?|(?:be_within|within|offset|isWithin)\()(?<margin>\d[\d.e-]*)/,
  /^(?:assertEquals|(?:assert|require)\.In(?:Delta|Epsilon))\(.*,.*, (?<lastMargin>\d[\d.e-]*)[fd]?\)$/,
  /(?:\btoBeCloseTo\([^(),]*, |\bplaces ?= ?)(?<digits>-?\d+)/,
]);

export function toleranceOf(written: string): number | undefined {
  const { margin, lastMargin, digits } = TOLERANCE_SPELLINGS.exec(written.trim())?.groups ?? {};
  const amount = margin ?? lastMargin;
  return digits ? 10 ** -Number(digits) : amount ? Number(amount) : undefined;
}

const COMPARISON_TOKEN = /^(?:===?|toBe|to(?:Strict)?Equal|eq|be)$/;
const ASSERTION_SYNTAX = /^(?:assert\w*|expect|require|t|to|\w*[eE]qual|[.!])$/;

/** Whether it compares something with itself. */
export function isTautology(tokens: string[]): boolean {
  const operands = tokens.filter((token) => !COMPARISON_TOKEN.test(token) && !ASSERTION_SYNTAX.test(token));
  const half = operands.length / 2;
  const compares = tokens.some((token) => COMPARISON_TOKEN.test(token) || /[eE]qual|_eq$/.test(token));
  return compares && half >= 1 && operands.every((token, index) => token === operands[index % half]);
}
