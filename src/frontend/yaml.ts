import { Composer, Lexer, Parser, type CST, type Document, type ParsedNode } from "yaml";
import { MAX_DEPTH, MAX_SOURCE_BYTES } from "./limits.js";
import type { Reporter } from "./reporter.js";
import { between } from "./syntax.js";
import { explainYamlError } from "./yaml-errors.js";

export interface Yaml {
  root: ParsedNode;
  /** The offsets of the values that were blanked out after a syntax error in them. */
  blanked: Set<number>;
}

const MAX_REREADS = 50;

/**
 * The text's one YAML document, or undefined after reporting why there is none. After one syntax error the library's
 * others are mostly echoes of it. So a faulty value is blanked out and the text is read again; any other fault ends the pass.
 */
export function parseYaml(source: string, reporter: Reporter): Yaml | undefined {
  // YAML ends a line at a lone CR too, but the library does not.
  let text = source.replace(/\r(?!\n)/g, "\n");
  const blanked = new Set<number>();
  for (let rereads = Math.min(MAX_REREADS, MAX_SOURCE_BYTES / text.length - 1); ; rereads--) {
    const documents = compose(text, reporter);
    if (!documents) return undefined;
    // text.ts takes over bad escapes, since they are forgiven in a regex.
    const errors = documents.flatMap(({ errors }) => errors).filter(({ code }) => code !== "BAD_DQ_ESCAPE");
    const [error] = errors.sort((a, b) => a.pos[0] - b.pos[0]);
    if (!error) {
      const root = onlyDocument(documents, reporter);
      return root && { root, blanked };
    }

    const { range, problem, help, fix, contained } = explainYamlError(error, text);
    const [start, end] = range;
    reporter.report("yaml-syntax", between(start, end), problem, help).fix(fix);
    if (!contained || rereads < 1 || spansLines(text, start, end)) return undefined;
    text = text.slice(0, start) + "x".repeat(end - start) + text.slice(end);
    blanked.add(start);
  }
}

/** A quote or bracket may go on below, and what is left of it there would be reported as a mistake of its own. */
function spansLines(text: string, start: number, end: number): boolean {
  return (
    /["'[{]/.test(text.charAt(start)) && !/^.*\s*(\n *(#|- |[\w.-]+:\s)|$)/.test(text.slice(end, end + 1000))
  );
}

function compose(text: string, reporter: Reporter): Document.Parsed[] | undefined {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  for (const lexeme of new Lexer().lex(text)) {
    for (const token of parser.next(lexeme)) tokens.push(token);
    // The composer is recursive, so it must not meet runaway nesting. The stack also holds the document and a scalar.
    if (parser.stack.length > MAX_DEPTH + 2) {
      reporter.report("nesting-too-deep", between(parser.offset - 1, parser.offset));
      return undefined;
    }
  }
  // tree.ts finds duplicate keys and resolves merges, both in linear time, which the library does not.
  const composer = new Composer({ schema: "core", uniqueKeys: false, merge: false, resolveKnownTags: false });
  return [...composer.compose([...tokens, ...parser.end()], true, text.length)];
}

function onlyDocument(documents: Document.Parsed[], reporter: Reporter): ParsedNode | undefined {
  const [first, second] = documents.filter(
    ({ contents }) => contents && contents.range[0] < contents.range[1],
  );
  if (!first) reporter.report("empty-file", between(0, 0));
  if (!second) return first?.contents ?? undefined;
  const [start] = second.range;
  const help = "Join the two into one, with one list of `checks`.";
  reporter.report("yaml-syntax", between(start, start + 1), "A second YAML document starts here.", help);
  return undefined;
}
