import type { Check, Glob, Matcher } from "../ir/program.js";
import { withinTimeLimit } from "./time-limit.js";

const compiledRegexes = new Map<string, RegExp>();

function regexOf(source: string, flags = ""): RegExp {
  const key = `${flags}/${source}`;
  const regex = compiledRegexes.get(key) ?? new RegExp(source, flags);
  compiledRegexes.set(key, regex);
  return regex;
}

export const globRegex = ({ regex }: Glob): RegExp => regexOf(regex, "s");

export const matcherRegexes = (matcher: Matcher): RegExp[] =>
  matcher.kind === "scope" ? matcher.globs.map(globRegex) : [regexOf(matcher.regex)];

export const filtersPaths = (check: Check): boolean => check.when !== undefined || check.files !== undefined;

function pathTest({ when, files }: Check): (path: string) => boolean {
  const wanted = [when?.flatMap(matcherRegexes), files?.include.map(globRegex)];
  const required = wanted.filter((regexes): regexes is RegExp[] => Boolean(regexes?.length));
  const excluded = files?.exclude.map(globRegex) ?? [];
  const anyMatches = (regexes: RegExp[], path: string) => regexes.some((regex) => regex.test(path));
  return (path) => required.every((regexes) => anyMatches(regexes, path)) && !anyMatches(excluded, path);
}

/** Whether a path, relative to the root, satisfies both `when` and `files`. */
export const selects = (check: Check, path: string): boolean => pathTest(check)(path);

export const matchingPaths = (check: Check, changed: string[]): string[] =>
  filtersPaths(check) ? withinTimeLimit(check.id, () => changed.filter(pathTest(check))) : changed;

export const isTriggered = (check: Check, changed: string[]): boolean =>
  filtersPaths(check) ? withinTimeLimit(check.id, () => changed.some(pathTest(check))) : changed.length > 0;

export function matchesCommand({ id, command }: Check, text: string): boolean {
  return command === undefined || withinTimeLimit(id, () => regexOf(command).test(text));
}

/** A check that names a subagent applies only inside it. Any other applies everywhere. */
export const appliesTo = (check: Check, subagent: string | undefined): boolean =>
  check.subagent === undefined || check.subagent === subagent;
