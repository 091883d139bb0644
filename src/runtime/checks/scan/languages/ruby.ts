import { anyPattern, SINGLE_QUOTED } from "../source.js";
import type { Language } from "./language.js";

export const RUBY_LANGUAGE: Language = {
  files: /\.rb$/,
  testFiles: [/_(?:spec|test)\.rb$|(?:^|\/)(?:test|spec)_[^/]*\.rb$/, /(?:^|\/)(?:tests?|spec)\//],
  comment: /#.*|(?<![^\n])=begin\b[^]*?(?:\n=end|$)/,
  strings: [
    /"(?:#\{[^{}\n]{0,200}\}|[^"\\\n]|\\[^])*"?/,
    SINGLE_QUOTED,
    // The body of a here-document, from the end of the line that announces it.
    /\n(?<=<<[~-]['"]?(?<tag>[A-Z_]{1,30})\b.{0,80}\n)[^]*?(?:(?<=\n[ \t]{0,80})\k<tag>\b|$)/,
    /\/(?<=(?:[(,=~]|match) ?\/)(?:[^/\\\n]|\\.){1,300}\//,
  ],
  blocks: "indentation",
  definition: /(?<![\w.])(?:def|(?<suite>class)) +(?<name>\w+)/g,
  testDefinition: /^def +test_/,
  testCall:
    /\b(?<=^[ \t]{0,80}(?:RSpec\.)?)[xf]?(?:it|specify|example|scenario|test|(?:skip|pending)(?=.{0,200} do *$)|(?<suite>describe|context|feature|shared_examples))(?=[ (]+(?:["{:A-Z]|do\b))/gm,
  skip: anyPattern(
    [
      /\b(?<=^[ \t]{0,80}(?:RSpec\.|before *\{ *)?)(?:x(?:it|specify|example|scenario|describe|context|feature)|skip|pending|omit)\b(?! *[=.<+[])/,
      /, *(?::(?:skip|pending)\b|(?:skip|pending): (?!false))(?=.{0,120}\bdo *$)/,
    ],
    "gm",
  ),
  focus:
    /\b(?<=^[ \t]{0,80}(?:RSpec\.)?)f(?:it|describe|context|specify)(?=[ (]+["A-Z])|, *(?::focus|focus: true) *\)? *do\b|\b(?<=^ {0,80})focus *$/gm,
  assertion:
    /(?<!\w|def )(?:expect(?= *[({]| do\b)|is_expected|(?:assert|refute)\w*|must_\w+|wont_\w+|should(?:_not)?\b|it_behaves_like|include_examples)|(?<guarded>\bflunk\b)/g,
  table: /\b\w{0,40}(?:cases|CASES) *= *[[{]/g,
  suppressionComment:
    /#\s*(?:(?:rubocop|standard) ?: ?(?:disable|todo)\b|:nocov:|steep:ignore|(?<wide>typed: ignore))/g,
};
