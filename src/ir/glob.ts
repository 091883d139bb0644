import picomatch from "picomatch/posix.js";
import type { Glob } from "./program.js";

const OPTIONS = {
  dot: true,
  posix: true,
  nonegate: true,
  keepQuotes: true,
  fastpaths: false,
  // `test/**` is what is in that folder, and not a file named `test`.
  strictSlashes: true,
  // Without these two, a malformed glob compiles to a regex that matches nothing.
  strictBrackets: true,
  debug: true,
};

const { raw } = String;
const ANY_FOLDER = raw`(?:.*\/)?`;

/** The regexes are printed in the runner. Most of their length guards against `.` and `..`, which git never lists. */
const SHORTER: [long: string, short: string][] = [
  [raw`(?!(?:^|\/)\.{1,2}(?:\/|$))`, ""],
  [raw`(?!\.{1,2}(?:\/|$))`, ""],
  [raw`(?!\.{0,1}(?:\/|$))`, ""],
  ["(?=.)", ""],
  ["[^/]*?", "[^/]*"],
  ["(?:(?:.)*?)", ".*"],
  [raw`(?:\/.*)`, raw`\/.*`],
  [raw`(?:^|\/|.*\/)`, ANY_FOLDER],
  [raw`(?:\/.*\/|\/|$)`, raw`\/${ANY_FOLDER}`],
  // These two also mend: between braces, picomatch's `**/` leaves out the root.
  [raw`(.*\/`, `(${ANY_FOLDER}`],
  [raw`|.*\/`, `|${ANY_FOLDER}`],
];

/** Throws picomatch's SyntaxError if the glob is malformed. */
export function compileGlob(glob: string): Glob {
  const { source } = picomatch.makeRe(escapeRegexSyntax(glob), OPTIONS);
  const body = source.slice("^(?:".length, -")$".length);
  return {
    glob,
    regex: anchor(SHORTER.reduce((regex, [long, short]) => regex.replaceAll(long, short), body)),
  };
}

export type GlobCompiler = typeof compileGlob;

/** Compiles each distinct glob once, since scopes and anchors repeat theirs in every check. */
export function createGlobCompiler(): GlobCompiler {
  const compiled = new Map<string, Glob>();
  return (glob) => {
    const result = compiled.get(glob) ?? compileGlob(glob);
    compiled.set(glob, result);
    return result;
  };
}

/** An end that takes anything needs no anchor: every `.py` file is just `\.py$`. */
function anchor(body: string): string {
  const ended = body.endsWith(raw`\/.*`) ? body.slice(0, -".*".length) : `${body}$`;
  if (!ended.startsWith(ANY_FOLDER)) return `^${ended}`;
  const name = ended.slice(ANY_FOLDER.length);
  return name.startsWith(raw`[^/]*\.`) ? name.slice("[^/]*".length) : raw`(?:^|\/)${name}`;
}

/** picomatch passes `(`, `|`, `+` and `\d` on as regex syntax, and so would miss folders named `(shop)` or `[...slug]`. */
function escapeRegexSyntax(glob: string): string {
  const isExtglob: boolean[] = [];
  return glob.replace(/\\.|\[\[\.{3}\w+\]\]|\[[^\]]+\]|[?*+@!]?\(|[)|+]/gs, (token) => {
    if (token.startsWith("\\")) return token.replace(/^\\(?=\w)/, "");
    if (token.startsWith("[")) return token.includes("[...") ? token.replace(/[[\]]/g, "\\$&") : token;
    if (token.endsWith("(")) isExtglob.push(token !== "(");
    const special =
      token === ")" ? isExtglob.pop() : token === "|" ? isExtglob.includes(true) : token.length > 1;
    return special ? token : `\\${token}`;
  });
}
