import { Composer, Lexer, Parser, type CST, type ParsedNode } from "yaml";
import { MAX_DEPTH } from "./limits.js";
import type { Reporter } from "./reporter.js";
import { between } from "./syntax.js";
import { reportYamlErrors } from "./yaml-errors.js";

/** The text's one YAML document, or undefined after reporting why there is none. */
export function parseYaml(source: string, reporter: Reporter): ParsedNode | undefined {
  // YAML ends a line at a lone CR too, but the library does not.
  const text = source.replace(/\r(?!\n)/g, "\n");
  const tokens = tokenize(text, reporter);
  if (!tokens) return undefined;

  // tree.ts finds duplicate keys and resolves merges, both in linear time, which the library does not.
  const composer = new Composer({ schema: "core", uniqueKeys: false, merge: false, resolveKnownTags: false });
  const documents = [...composer.compose(tokens, true, text.length)];

  // tree.ts also takes over bad escapes, since they are forgiven in a regex.
  const errors = documents.flatMap(({ errors }) => errors).filter(({ code }) => code !== "BAD_DQ_ESCAPE");
  if (errors.length > 0) {
    reportYamlErrors(errors, text, reporter);
    return undefined;
  }

  const [first, second] = documents.filter(
    ({ contents }) => contents && contents.range[0] < contents.range[1],
  );
  if (!first) reporter.report("empty-file", between(0, 0));
  if (!second) return first?.contents ?? undefined;
  const [start] = second.range;
  const help = "Join the two into one, with one list of `checks`.";
  reporter.report("yaml-syntax", between(start, start + 3), "A second YAML document starts here.", help);
  return undefined;
}

/** Stops at runaway nesting before the composer, which is recursive, can meet it. */
function tokenize(text: string, reporter: Reporter): CST.Token[] | undefined {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  // The parser's stack also holds the document and the scalar being read.
  const tallestStack = MAX_DEPTH + 2;
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    if (parser.stack.length > tallestStack) {
      reporter.report("nesting-too-deep", between(parser.offset - 1, parser.offset));
      return undefined;
    }
  }
  return [...tokens, ...parser.end()];
}
