const LONGEST_LINE = 500;

/** Text as a terminal would leave it: no colour codes, control characters or overwritten progress lines. */
export function plainText(text: string): string {
  /* eslint-disable no-control-regex */
  return text
    .replace(/\u001b(?:\[[0-?]*[ -/]*[@-~]|\][^\u0007\u001b\n]*(?:\u0007|\u001b\\)|[ -/]*[0-~])/g, "")
    .split("\n")
    .map((line) => line.trimEnd())
    .map((line) => line.slice(line.lastIndexOf("\r") + 1))
    .join("\n")
    .replace(/[\u0000-\u0008\u000b-\u001f\u007f-\u009f]/g, "")
    .replace(/^\n+/, "")
    .trimEnd();
  /* eslint-enable no-control-regex */
}

/** Keeps the start and the end, where a tool states its first error and its verdict. */
export function cutMiddle(text: string, size: number, gap = " […] "): string {
  if (text.length <= size) return text;
  const room = Math.max(0, size - gap.length);
  const head = Math.floor(room * 0.4);
  return (text.slice(0, head) + gap + text.slice(text.length - (room - head))).slice(0, size);
}

/** Fits a command's output into `size`. A long line is shortened, not dropped: it may hold the assertion. */
export function excerpt(output: string, size: number): string {
  if (output.length <= size) return output;
  const lines = output.split("\n");
  const longest = Math.max(LONGEST_LINE, Math.floor(size / lines.length) - 1);
  return cutMiddle(lines.map((line) => cutMiddle(line, longest)).join("\n"), size, "\n[… left out …]\n");
}

/** Names the first few items and counts the others. */
export function listSome(items: string[], most = 10): string {
  const named = items.slice(0, most).map((item) => cutMiddle(item, 120));
  return named.join(", ") + (items.length > most ? ` and ${items.length - most} more` : "");
}
