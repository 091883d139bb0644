import { CST, Lexer } from "yaml";

export interface Token {
  kind: "key" | "string" | "literal" | "comment" | "anchor" | "mark" | "text";
  text: string;
}

const KINDS: Partial<Record<CST.TokenType, Token["kind"]>> = {
  comment: "comment",
  anchor: "anchor",
  alias: "anchor",
  tag: "anchor",
  "single-quoted-scalar": "string",
  "double-quoted-scalar": "string",
};

/** Lines `first` up to `last`. Reading starts at the list item or top-level key above, where no scalar is open. */
export function highlightLines(source: string, first: number, last: number): Token[][] {
  const lines = source.split("\n");
  let start = Math.min(first, lines.length - 1);
  while (start > 0 && !/^( {0,2}- |\w+:)/.test(lines[start] ?? "")) start--;
  return highlight(lines.slice(start, last).join("\n")).slice(first - start);
}

/** The text as coloured pieces, line by line. The YAML library's own lexer never fails, whatever is typed. */
function highlight(source: string): Token[][] {
  const tokens: Token[] = [];
  let isScalar = false;
  for (const text of new Lexer().lex(source)) {
    const type: CST.TokenType | null = isScalar ? null : CST.tokenType(text);
    if (isScalar)
      tokens.push({ kind: /^(true|false|null|~|-?[\d.]+)$/.test(text) ? "literal" : "text", text });
    else if (type !== "scalar" && type !== "doc-mode" && type !== "flow-error-end") {
      const before = tokens.at(-1);
      if (type === "map-value-ind" && before) before.kind = "key";
      tokens.push({ kind: (type && KINDS[type]) ?? "mark", text });
    }
    isScalar = type === "scalar";
  }

  const lines: Token[][] = [[]];
  for (const { kind, text } of tokens) {
    for (const [index, piece] of text.split("\n").entries()) {
      if (index > 0) lines.push([]);
      if (piece) lines.at(-1)?.push({ kind, text: piece });
    }
  }
  return lines;
}
