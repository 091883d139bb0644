import type { Span } from "./diagnostic.js";

/** How much of a line is shown before the start of a span, and from there on. */
const BEFORE = 60;
const AFTER = 100;

/** One line of source, safe to print, and the terminal columns of it that a span covers. */
export interface Excerpt {
  line: string;
  indent: number;
  width: number;
}

/** The first line of `span`. With `replacement`, that line as it would read after the fix. */
export function excerpt(text: string, { start, end }: Span, replacement?: string): Excerpt {
  const lineStart = start.offset - start.column + 1;
  const cutBefore = start.column - 1 > 2 * BEFORE;
  const before = text
    .slice(cutBefore ? start.offset - BEFORE : lineStart, start.offset)
    .replace(/^[\udc00-\udfff]/, "");

  const marked = replacement ?? text.slice(start.offset, Math.min(end.offset, start.offset + AFTER + 1));
  const [rest = ""] = (marked + text.slice(end.offset, end.offset + AFTER + 1)).split(/[\r\n]/, 1);
  const shown = rest.slice(0, AFTER).replace(/[\ud800-\udbff]$/, "");

  const lead = (cutBefore ? "…" : "") + printable(before);
  return {
    line: (lead + printable(shown) + (rest.length > AFTER ? "…" : "")).trimEnd(),
    indent: widthOf(lead),
    width: Math.max(1, widthOf(printable(shown.slice(0, marked.length)))),
  };
}

/** Text from the file must not move the cursor, recolour the terminal or reorder the line. */
export function printable(text: string): string {
  return text
    .replaceAll("\t", "    ")
    .replace(
      /[\p{Cc}\p{Cs}\u00a0\u200b\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu,
      (character) => `<U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}>`,
    );
}

function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // Compiled only here, since these classes take milliseconds and most lines are ASCII.
  const emoji =
    /(?:\p{Emoji}\ufe0f|\p{Regional_Indicator}{2}|\p{Emoji_Presentation})\p{Emoji_Modifier}?(?:\u200d\p{Emoji}\ufe0f?)*/gu;
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/gu;
  return [
    ...text
      .replace(emoji, "__")
      .replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "")
      .replace(wide, "__"),
  ].length;
}
