import picomatch from "picomatch/posix.js";
import type { Glob } from "./program.js";

const OPTIONS = {
  dot: true,
  posix: true,
  nonegate: true,
  strictSlashes: true,
  strictBrackets: true,
  keepQuotes: true,
  fastpaths: false,
  debug: true,
};

/** The regexes are printed in the runner. Most of their length guards against `.` and `..`, which git never lists. */
const SHORTER: [long: string, short: string][] = [
  [String.raw`(?!(?:^|\/)\.{1,2}(?:\/|$))`, ""],
  [String.raw`(?!\.{1,2}(?:\/|$))`, ""],
  [String.raw`(?!\.{0,1}(?:\/|$))`, ""],
  ["(?:(?:.)*?)", ".*"],
  [String.raw`(?:^|\/|.*\/)`, String.raw`(?:.*\/)?`],
  [String.raw`(?:\/.*\/|\/|$)`, String.raw`\/(?:.*\/)?`],
  ["(?=.)", ""],
  ["[^/]*?", "[^/]*"],
];

/** Throws picomatch's SyntaxError if the glob is malformed. */
export function compileGlob(glob: string): Glob {
  const { source } = picomatch.makeRe(escapeRegexSyntax(glob), OPTIONS);
  const body = SHORTER.reduce(
    (regex, [long, short]) => regex.replaceAll(long, short),
    source.slice("^(?:".length, -")$".length),
  );
  const anyFolder = String.raw`(?:.*\/)?`;
  const regex = body.startsWith(anyFolder)
    ? String.raw`(?:^|\/)${body.slice(anyFolder.length)}$`
    : `^${body}$`;
  return {
    glob,
    regex: regex.replace(/^\(\?:\^\|\\\/\)\[\^\/\]\*(?=\\\.)/, "").replace(/\\\/\.\*\$$/, "\\/"),
  };
}

/** picomatch passes `(`, `|` and `+` on as regex syntax, so `app/(shop)/**` would miss the folder of that name. */
function escapeRegexSyntax(glob: string): string {
  const open: boolean[] = [];
  return glob.replace(/\\.|\[[^\]]+\]|[?*+@!]?\(|[)|+]/gs, (token) => {
    if (token.endsWith("(") && !token.startsWith("\\")) open.push(token.length > 1);
    if (token.length > 1) return token;
    const inExtglob = token === ")" ? open.pop() : token === "|" && open.includes(true);
    return inExtglob ? token : `\\${token}`;
  });
}
