import { childProcess } from "../builtins.js";
import { codeOf, Refusal } from "../refusal.js";
import { splitRecords } from "./file-names.js";

/** A git hook inherits these. They would point git, ours or a check's, at another repository or index. */
const LOCATING_VARIABLE =
  /^GIT_(DIR|WORK_TREE|IMPLICIT_WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX|OBJECT_DIRECTORY|ALTERNATE_OBJECT_DIRECTORIES)$/;

const GIT_SECONDS = 120;

export function inheritedEnvironment(): NodeJS.ProcessEnv {
  return Object.fromEntries(Object.entries(process.env).filter(([name]) => !LOCATING_VARIABLE.test(name)));
}

/** git ran and said no. */
export class GitFailure extends Refusal {}

export function git(root: string, args: string[], variables: NodeJS.ProcessEnv = {}): Buffer {
  const { error, status, stdout, stderr } = childProcess().spawnSync("git", args, {
    cwd: root,
    // Without this variable, `git status` rewrites the index and can collide with the user's own git.
    env: { ...inheritedEnvironment(), GIT_OPTIONAL_LOCKS: "0", ...variables },
    stdio: ["ignore", "pipe", "pipe"],
    maxBuffer: Infinity,
    timeout: GIT_SECONDS * 1000,
    windowsHide: true,
  });
  if (codeOf(error) === "ENOENT")
    throw new Refusal("git was not found on PATH. Install git, then try again.");
  if (error) throw new Refusal(`git ${args[0]} did not finish: ${error.message}`);
  if (status !== 0) throw new GitFailure(`git ${args[0]} failed: ${stderr.toString().trim().split("\n")[0]}`);
  return stdout;
}

export const gitRecords = (root: string, args: string[], variables?: NodeJS.ProcessEnv): string[] =>
  splitRecords(git(root, args, variables));

/** For questions that git may answer with a failure, such as whether a commit exists. */
export function gitAnswer(root: string, args: string[]): string | undefined {
  try {
    return git(root, args).toString().trim();
  } catch (error) {
    if (error instanceof GitFailure) return undefined;
    throw error;
  }
}
