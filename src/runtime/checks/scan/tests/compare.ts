import { count } from "../../../../platform/text.js";
import { pairByKey } from "../collections.js";
import type { Weakening } from "../types.js";
import { quotedBriefly, quotedDifference } from "../wording.js";
import type { TestCase, TestExpectation } from "./extract.js";
import { EXPECTS_FAILURE, testInputsOf, isExpectationKept, type TestGains, type TestPair } from "./gains.js";
import type { SourceChanges } from "./source-changes.js";
import { STRENGTH, toleranceOf } from "./strength.js";
import { isDataToken, isWordToken, tokensGained } from "./tokens.js";

/** The rest of the change, which may explain what one test lost. */
export interface ChangeAroundTest {
  gains: TestGains;
  source(): SourceChanges;
  /** Whether the tokens name something that the change removed from the source. */
  namesRemoved(tokens: string[]): boolean;
}

type PairRule = (pair: TestPair, change: ChangeAroundTest) => Omit<Weakening, "file"> | undefined;

export const titleOfTest = ({ name, fullName }: TestCase): string =>
  fullName === "" ? "The code that the tests share" : name ? `The test ${quotedBriefly(name)}` : "A test";

const withRole = (expectations: TestExpectation[], role: TestExpectation["role"]) =>
  expectations.filter((each) => each.role === role);

const totalStrength = (assertions: TestExpectation[]) =>
  assertions.reduce((sum, { strength }) => sum + strength, 0);

const valuesIn = (assertions: TestExpectation[]) =>
  assertions.flatMap(({ tokens }) => tokens.filter(isDataToken)).length;

const weakerAssertion: PairRule = ({ after, lost, gained }) => {
  const [was, is] = [withRole(lost, "assertion"), withRole(gained, "assertion")];
  const isInPlace = was.length > 0 && is.length >= was.length && withRole(gained, "row").length === 0;
  if (!isInPlace || totalStrength(is) >= totalStrength(was)) return undefined;
  const weakest = is.reduce((least, each) => (each.strength < least.strength ? each : least));
  const how = weakest.strength === STRENGTH.none ? "cannot fail" : "is looser than what it replaces";
  return {
    line: weakest.line,
    message: `${titleOfTest(after)} asserts less: ${quotedBriefly(weakest.text)} ${how}.`,
  };
};

const droppedAssertion: PairRule = ({ after, lost, gained }, { gains }) => {
  const [was, is] = [withRole(lost, "assertion"), withRole(gained, "assertion")];
  if (is.length >= was.length || totalStrength(is) >= totalStrength(was)) return undefined;
  const exact = is.filter(({ strength }) => strength === STRENGTH.exact);
  // Several assertions on parts may have become one on the whole.
  if (valuesIn(exact) > valuesIn(was)) return undefined;
  // An exact assertion implies that its subject exists.
  const least = exact.length > 0 ? STRENGTH.existence : STRENGTH.none;
  const dropped = was.find((each) => each.strength > least && !isExpectationKept(each, gains));
  return (
    dropped && {
      line: after.line,
      message: `${titleOfTest(after)} no longer asserts ${quotedBriefly(dropped.text)}.`,
    }
  );
};

/** An exact comparison that says less: of an object one part, of a list its length, of an error not its message. */
const narrowedAssertion: PairRule = ({ after, lost, gained }, { gains }) => {
  const [[was, ...otherLost], [is, ...otherGained]] = [
    withRole(lost, "assertion"),
    withRole(gained, "assertion"),
  ];
  if (!was || !is || otherLost.length + otherGained.length > 0) return undefined;
  const [dropped, added] = [tokensGained(is.tokens, was.tokens), tokensGained(was.tokens, is.tokens)];
  const lostValues = dropped.some((token) => isDataToken(token) && !gains.tokens.has(token));
  const lostObject = was.tokens.at(-1) === "}" && !is.tokens.includes("{") && !added.some(isDataToken);
  const lostList =
    was.tokens.at(-1) === "]" &&
    dropped.some(isDataToken) &&
    added.some((token) => /^(?:len|size|toHaveLength|length)$/.test(token));
  const lostMessage = added.length === 0 && dropped.some((token) => /^(?:match|with\w*Message)$/.test(token));
  if (!lostList && !(lostValues && (lostObject || lostMessage))) return undefined;
  const message = `${titleOfTest(after)} asserts less: ${quotedBriefly(is.text)} is only a part of what it replaces.`;
  return { line: is.line, message };
};

const widenedTolerance: PairRule = ({ after, lost, gained }) => {
  const { pairs } = pairByKey(lost, gained, shapeOfExpectation);
  const [, is] =
    pairs.find(([was, is]) => (toleranceOf(is.text) ?? 0) > (toleranceOf(was.text) ?? Infinity)) ?? [];
  return (
    is && {
      line: is.line,
      message: `${titleOfTest(after)} asserts less: ${quotedBriefly(is.text)} allows a wider margin.`,
    }
  );
};

const conditionalAssertion: PairRule = ({ after, kept, gained }) => {
  if (gained.length > 0) return undefined;
  const [, is] = kept.find(([was, is]) => is.condition && !was.condition) ?? [];
  const subject = is?.condition?.filter(isWordToken)[1] ?? "";
  // An `if` that repeats what the test has asserted only narrows a type.
  if (!is || after.expectations.some(({ condition, tokens }) => !condition && tokens.includes(subject)))
    return undefined;
  return {
    line: is.line,
    message: `${titleOfTest(after)} asserts less: ${quotedBriefly(is.text)} now runs only under a condition.`,
  };
};

const expectedFailure: PairRule = ({ before, after, lost, gained }) => {
  const marker = gained.find(({ text }) => /^#\[should_panic|^expected *= *\w+(?:\.|::)class/.test(text));
  const isAsBefore = lost.length === 0 && !before.expectations.some(({ text }) => EXPECTS_FAILURE.test(text));
  if (!marker || !isAsBefore || before.expectations.length === 0) return undefined;
  return { line: marker.line, message: `${titleOfTest(after)} is now expected to fail.` };
};

const droppedRow: PairRule = ({ after, lost, gained }, { gains }) => {
  const rows = withRole(lost, "row");
  const fewer = rows.length - withRole(gained, "row").length;
  const dropped = fewer > 0 ? rows.find((row) => !isExpectationKept(row, gains)) : undefined;
  const line = withRole(after.expectations, "row")[0]?.line ?? after.line;
  return (
    dropped && {
      line,
      message: `${titleOfTest(after)} lost ${count(fewer, "case")}: ${quotedBriefly(dropped.text)}.`,
    }
  );
};

/** Words that are a value, or that turn an assertion into its opposite. */
const VALUE_WORD =
  /^(?:true|false|null|nil|None|undefined|not|!|[A-Z][A-Z_\d]+|\w+(?:Error|Exception)|Status[A-Z]\w+|Err[A-Z]\w+)$|(?:True|False|[tT]ruthy|Falsy|falsy|Falsey|falsey)$/;

const isValueToken = (token: string) => isDataToken(token) || VALUE_WORD.test(token);

const shapeOfExpectation = ({ role, tokens }: TestExpectation) =>
  [role, ...new Set(tokens.filter((token) => isWordToken(token) && !isValueToken(token)))].join(" ");

/** The first of a row's values is its name or its input. */
function expectedTokensOf({ role, tokens }: TestExpectation): string[] {
  const first =
    role === "row" && tokens.filter(isValueToken).length > 1 ? tokens.findIndex(isValueToken) : -1;
  return tokens.slice(first + 1);
}

const changedValue: PairRule = ({ before, after, lost, gained }, { gains, source }) => {
  // If the input changed too, the test is about something else now.
  if (lost.length === 0 || testInputsOf(before).sort().join() !== testInputsOf(after).sort().join())
    return undefined;
  const setup = new Set(after.setup);
  const changed = pairByKey(lost, gained, shapeOfExpectation).pairs.find(([was, is]) => {
    if ((toleranceOf(is.text) ?? Infinity) < (toleranceOf(was.text) ?? 0)) return false;
    const [wasTokens, isTokens] = [expectedTokensOf(was), expectedTokensOf(is)];
    const [old, fresh] = [tokensGained(isTokens, wasTokens), tokensGained(wasTokens, isTokens)];
    const [dropped, added] = [old.filter(isValueToken), fresh.filter(isValueToken)];
    const isRenamed =
      dropped.some(isDataToken) &&
      !added.some(isDataToken) &&
      (added.length > 0 || dropped.every((token) => setup.has(token)));
    const followsFixture =
      after.fullName !== "" && [...dropped, ...added].some((token) => gains.shared.has(token));
    const isNegated = added.some((token) => token === "not" || token === "!");
    return (dropped.length > 0 || isNegated) && !isRenamed && !followsFixture;
  });
  if (!changed || source().hasAny) return undefined;
  const [was, is] = changed;
  const [old, fresh] = quotedDifference(was.text, is.text);
  const message = `${titleOfTest(after)} expects ${fresh} in place of ${old}, and no source changed.`;
  return { line: is.line, message };
};

/** The first that finds something speaks for the test. */
const PAIR_RULES = [
  weakerAssertion,
  droppedAssertion,
  narrowedAssertion,
  widenedTolerance,
  conditionalAssertion,
  expectedFailure,
  droppedRow,
  changedValue,
];

/** How a test that still runs came to ask less, if it did. */
export function weakeningOfPair(pair: TestPair, change: ChangeAroundTest): Weakening | undefined {
  if (pair.before.body === pair.after.body && !pair.kept.some(([, is]) => is.condition)) return undefined;
  const { gains, namesRemoved } = change;
  const lost = pair.lost.filter(({ key, tokens }) => !gains.keys.has(key) && !namesRemoved(tokens));
  for (const rule of PAIR_RULES) {
    const found = rule({ ...pair, lost }, change);
    if (found) return { file: pair.after.file, ...found };
  }
  return undefined;
}
