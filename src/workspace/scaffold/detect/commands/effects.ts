import type { Folder } from "../project/tree.js";
import { programOf, type Tool } from "./tools.js";
import { oneOf } from "./words.js";

/** Something that happens when a command runs, once its scripts, tasks and wrappers are followed. */
export type Effect = Run | Launch | Entry | Missing | Download;

/** Does the work itself. */
export interface Run {
  kind: "run";
  folder: Folder;
  /** The `NAME=value` words before the program. */
  assignments: string[];
  words: string[];
  tool: Tool | undefined;
  /** The scripts, tasks and shell files that lead to it, outermost first. */
  tasks: string[];
  /** Whether its program has to be found: not if a launcher supplies it, or the script copes without it. */
  mustExist: boolean;
}

/** Starts other commands, as npm, make and uv do. */
export interface Launch {
  kind: "launch";
  folder: Folder;
  words: string[];
}

/** Enters a task, a package script or a shell file, whose name hints at its purpose. */
export interface Entry {
  kind: "entry";
  name: string;
  folder: Folder;
  /** The command that would run it alone. */
  command?: string;
}

/** Names a script, task or folder that is not there. */
export interface Missing {
  kind: "missing";
  what: string;
}

/** Fetches a program in order to run it. */
export interface Download {
  kind: "download";
  what: string;
}

/** What a launcher does next. */
export type Call =
  | Missing
  | Download
  /** Each text has a shell of its own. Inline text has no name. */
  | { kind: "script"; folder: Folder; name?: string; command?: string; texts: string[] }
  | { kind: "command"; folder: Folder; words: string[]; isSupplied?: boolean };

/** Reads a launcher's arguments. Undefined: it launches nothing that we can follow, and counts as a `Run`. */
export type Launcher = (args: string[], folder: Folder) => Call[] | undefined;

export const runsOf = (effects: Effect[]): Run[] => effects.filter((effect) => effect.kind === "run");

export const toolsIn = (effects: Effect[]): Tool[] => runsOf(effects).flatMap(({ tool }) => tool ?? []);

/** The name of the outermost task, script or shell file, and not of the hook that npm runs before it. */
export function entryName(effects: Effect[]): string | undefined {
  const names = effects.flatMap((effect) => (effect.kind === "entry" ? effect.name : []));
  return names.find((name) => name === names[0]?.replace(/^pre/, "")) ?? names[0];
}

const HELPERS =
  oneOf(String.raw`cd exit return false rm rimraf del cp mv ls cat tee touch chmod pwd dirname basename
  realpath readlink test \[\[? command which type hash find grep sed awk jq tr wc head tail sort uniq cut diff cmp git
  env getconf seq expr date uname nproc mktemp read tput wait ulimit cover coverage premove del-cli mkdirp cpy
  ncp cpx copyfiles ln continue break printenv xargs column mapfile readarray declare`);

/** Programs at the end of a pipe that only dress up the output. */
export const PRESENTERS =
  oneOf(`cs2pr reviewdog xcpretty xcbeautify tparse gotestfmt go-junit-report sarif-fmt
  clippy-sarif snazzy tap-(spec|min|dot|arc|mocha-reporter) faucet`);

/** The shell's small change, which checks nothing by itself. */
export const isHelper = ({ words }: Run): boolean =>
  HELPERS.test(words[0] ?? "") || PRESENTERS.test(programOf(words));

/** The runs that are the point of a command. */
export const workOf = (effects: Effect[]): Run[] => runsOf(effects).filter((run) => !isHelper(run));
