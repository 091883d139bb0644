import { posix } from "node:path";
import { allCommandsIn, parseShell } from "../../../../platform/shell/parse.js";
import type { ShellItem } from "../../../../platform/shell/syntax.js";
import { branchTaken, conditionalAt, isSymbol } from "../commands/branches.js";
import { expandVariables } from "../commands/words.js";
import { enter, type Folder } from "../project/tree.js";
import { UNKNOWN_FOLDER, type Candidate } from "./candidate.js";
import { notePreparation, preparationNeededBy, type Job } from "./job.js";
import {
  isFragment,
  isWholeLoop,
  loopOf,
  setsLiterals,
  statementsIn,
  textOf,
  withoutComplaint,
  withoutPresentation,
} from "./statements.js";
import { portableVariables, versionsReadBy, withChoice } from "./variables.js";

/** The script of a CI step or a git hook, and where it runs. */
export interface Script extends Pick<
  Candidate,
  "rank" | "evidence" | "env" | "obstacle" | "files" | "title" | "mayFail"
> {
  text: string;
  root: Folder;
  /** Relative to the root. */
  directory?: string;
  /** The shell variables whose values are known. */
  variables?: Map<string, string>;
  job?: Job;
  /** Its place among the steps of its job. */
  position?: number;
}

/** Bounds on how far compound statements are followed. Loops multiply, so theirs is tighter. */
const DEEPEST_NESTING = 8;
const DEEPEST_LOOP = 2;

const ROOT_VARIABLES = ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"];
/** Most CI runs on this machine, so naming it asks for nothing special. */
const USUAL_TARGET = / --target[ =]["']?x86_64-unknown-linux-gnu["']?(?= |$)/;
const TARGET_TRIPLE = /[ =]\w+-(unknown|pc|apple|linux)-(linux|windows|darwin|ios|android)/;
const BUILT_PROGRAM = /(^| )(\.\/)?target\/(\S+\/)?(release|debug)\//;
const IGNORES_FAILURE = / \|\| (true|:|exit 0|echo [^;]*)$/;

/** Each command of a script as a candidate of its own, so that an install beside a test does not hide the test. */
export function candidatesIn(script: Script): Candidate[] {
  const { rank, evidence, files, title, job, root, position } = script;
  // Rust's workflows often have an earlier step choose between cargo and cross.
  const variables = new Map([["CARGO", "cargo"], ...(script.variables ?? [])]);
  const env = { ...script.env };
  const candidates: Candidate[] = [];
  let folder = enter(root, script.directory ?? ".");

  function read(items: ShellItem[], depth: number): void {
    const start = folder;
    for (const written of statementsIn(items)) {
      for (const name of ROOT_VARIABLES)
        variables.set(name, posix.relative((folder ?? root).path, ".") || ".");
      if (depth < DEEPEST_NESTING && readCompound(written, depth + 1)) continue;
      const statement = withoutPresentation(withoutComplaint(written));
      const cmd = withChoice(expandVariables(textOf(statement), variables).trim(), variables);
      const expanded = parseShell(cmd).items;
      const [only] = expanded;
      const words =
        only?.kind === "command" && expanded.length === 1 ? only.words.map(({ text }) => text) : [];
      const [program, operand] = words;

      if (job && notePreparation(job, cmd, words, folder ?? root, position)) continue;
      if (program === "popd" || cmd === "cd -") folder = start;
      else if (program === "cd" || program === "pushd") folder = folder && enter(folder, operand ?? "~");
      else if (setsLiterals(expanded)) remember(expanded);
      else if (isWholeLoop(statement, cmd)) add(`set -e; ${cmd}`, []);
      else if (cmd !== "") add(cmd.replace(USUAL_TARGET, ""), statement);
    }
  }

  /** Reads into a subshell, a loop or a branch. False if the statement is none that reading can follow. */
  function readCompound(statement: ShellItem[], depth: number): boolean {
    const [conditional, loop, outside] = [conditionalAt(statement, 0), loopOf(statement), folder];
    const branch = conditional && branchTaken(conditional, variables);
    if (branch) read(branch, depth);
    else if (loop && depth <= DEEPEST_LOOP) {
      for (const value of loop.values) {
        variables.set(loop.name, value);
        read(loop.body, depth);
      }
    } else if (isSymbol(statement[0], "(") && isSymbol(statement.at(-1), ")")) {
      read(statement.slice(1, -1), depth);
      folder = outside;
    } else return false;
    return true;
  }

  function remember(items: ShellItem[]): void {
    for (const { assignments, words } of allCommandsIn(items)) {
      for (const { text } of [...assignments, ...words.slice(1)]) {
        const [name = "", value = ""] = text.split(/=(.*)/s);
        variables.set(name, value);
        if (words.length > 0) Object.assign(env, portableVariables({ [name]: value }));
      }
    }
  }

  function add(cmd: string, statement: ShellItem[]): void {
    const exported = { ...versionsReadBy(cmd, folder ?? root, variables), ...env };
    candidates.push({
      rank,
      evidence,
      files,
      title,
      folder: folder ?? root,
      cmd: cmd.replace(IGNORES_FAILURE, ""),
      env: Object.keys(exported).length > 0 ? exported : undefined,
      mayFail: script.mayFail || IGNORES_FAILURE.test(cmd),
      obstacle:
        script.obstacle ??
        (job && preparationNeededBy(job, cmd, folder ?? root, position)) ??
        obstacleTo(cmd, statement, folder, env),
      testObstacle: job?.testObstacle,
      buildObstacle: job?.commits ? "CI commits what it writes" : undefined,
      preparations: job?.preparations,
      mayNeedBrowser: job?.installsBrowser,
      job: job?.name,
      line: [evidence, position, candidates.length].join("\0"),
    });
  }

  read(parseShell(script.text).items, 0);
  return candidates.map((each) => ({ ...each, sharesStep: candidates.length > 1 }));
}

function obstacleTo(
  cmd: string,
  statement: ShellItem[],
  folder: Folder | undefined,
  env: Record<string, string>,
): string | undefined {
  if (!folder) return UNKNOWN_FOLDER;
  if (!folder.onDisk(".")) return `there is no folder ${folder.path} here`;
  if (/\S\.(tgz|whl|tar\.gz)( |$)/.test(cmd) && !/\btox\b/.test(cmd))
    return "it checks a package that another step builds";
  if (BUILT_PROGRAM.test([cmd, ...Object.values(env)].join(" ")))
    return "it needs a build that another step makes";
  if (TARGET_TRIPLE.test(cmd)) return "it is meant for one kind of machine";
  return isFragment(statement) || cmd.includes("<<") || !parseShell(cmd).readable
    ? "it is part of a longer script"
    : undefined;
}
