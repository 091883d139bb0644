import { paths } from "../../../../platform/builtins.js";
import { languageOfPath } from "../languages/table.js";

/** What tools write or install. To leave it out hides nothing. */
const BUILD_OUTPUT =
  /(?:^|[/>]|\*(?!\.))(?:\.(?![./*])[^/]*|dist[^/]*|build|_build|out|output|target|bin|obj|coverage|htmlcov|node_modules|vendor|v?env|tmp|temp|cache|logs?|gen|public|static|site|storybook-static|\w*-report|test-results|__\w*(?:pycache|snapshots|fixtures|mocks)__|fixtures?|testdata|migrations|examples?|docs?|bench\w*)(?:[/$]|$)|generated|\.(?:d|min|gen|pb|local|config)\.|_pb2|\b_?version\.py|local_settings/;

export const isBuildOutput = (pathOrPattern: string): boolean => BUILD_OUTPUT.test(pathOrPattern);

/** Source or tests that people wrote. */
export const isWrittenCode = (path: string): boolean =>
  languageOfPath(path) !== undefined && !isBuildOutput(path);

/** The files under `folder`, relative to it. */
export const filesUnder = (folder: string, files: string[]): string[] =>
  folder === "."
    ? files
    : files.flatMap((path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []));

export const folderOfPath = (path: string): string => paths.posix.dirname(path);

/**
 * Tools write paths as globs, regexes or prefixes, each in its own dialect. A path is taken to match when it holds
 * the pattern's literal parts in order, which is near enough for all of them and cannot backtrack.
 */
function loosePathTest(pattern: string): (path: string) => boolean {
  const parts = pattern
    .slice(0, 300)
    .replace(/^(?:<rootDir>|\.)(?:\/|$)|\/?\.\.\.$|::.*|\\(?=\.)/g, "")
    .replace(/[?@+*]?\([^()]*\)\??|\{[^{}]*\}|\[[^\]]*\]|\*\*\/|(?<!\w)\.[*+]|\.\*(?=\.|$)/g, "*")
    .split(/[*?^$\\]+/)
    .filter(Boolean);
  // A glob such as `test/*.js` stays in its folder.
  const depth = /^(?:\.\/)?((?:[\w-]+\/)+)\*\.[\w.]+$/.exec(pattern)?.[1]?.split("/").length;
  return (path) => {
    if (depth !== undefined && path.split("/").length !== depth) return false;
    let from = 0;
    return parts.every((part) => {
      const at = `/${path}`.indexOf(part, from);
      from = at + part.length;
      return at >= 0;
    });
  };
}

/** A file that the patterns selected before and select no longer. No pattern selects every file. */
export function fileLeftOut(files: string[], before: string[], after: string[]): string | undefined {
  const selection = (patterns: string[]) => {
    const tests = patterns.map(loosePathTest);
    return (path: string) => tests.length === 0 || tests.some((matches) => matches(path));
  };
  const [was, is] = [selection(before), selection(after)];
  return files.find((path) => was(path) && !is(path));
}

const NAMES_CODE =
  /(?:^|\/)(?:src|lib|app|tests?|spec)\/|\.(?:test|spec)\b|\w\.(?:[jt]sx?|py|go|rs|java|kt|rb)\$?$/;

/** Whether an exclusion keeps source or tests from a tool. */
export const hidesWrittenCode = (pattern: string, files: string[]): boolean =>
  !pattern.startsWith("!") &&
  !isBuildOutput(pattern) &&
  (NAMES_CODE.test(pattern) || files.some(loosePathTest(pattern)));
