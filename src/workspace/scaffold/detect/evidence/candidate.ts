import type { Prerequisite } from "../commands/prerequisites.js";
import type { Role } from "../commands/tools.js";
import type { Folder } from "../project/tree.js";

/**
 * How much a piece of evidence weighs, most first. A later one only fills what the earlier ones leave.
 * "partial" is a gate on only the staged files, on only Windows or macOS, or in a job that reports or ships.
 * "fallback" is a tool's plain command, where the project's own call of it cannot be used.
 */
export const RANKS = ["ci", "hook", "task", "partial", "convention", "fallback"] as const;

export type Rank = (typeof RANKS)[number];

/** A command that something in the repository speaks for. The judge decides whether it makes a check. */
export interface Candidate {
  rank: Rank;
  /** What in the repository calls for it. Completes "Because ...". */
  evidence: string;
  folder: Folder;
  cmd: string;
  env?: Record<string, string>;
  /** What it is for, where its source knows: a conventional task name, or a rule. */
  purpose?: Purpose;
  /** The only files that concern it, as globs relative to its folder. */
  files?: string[];
  /** The only scope that concerns it. */
  when?: string;
  /** For a tool that a look at PATH and node_modules cannot find. */
  prerequisite?: Prerequisite;
  /** Why it cannot run as written outside CI. */
  obstacle?: string;
  /** The same, but only if it turns out to be a test: linters do not use a job's database. */
  testObstacle?: string;
  /** The same, but only if it turns out to be a build. */
  buildObstacle?: string;
  /** The earlier commands of its job that set something up and are no checks. */
  preparations?: string[];
  /** Whether its job has installed a browser. */
  mayNeedBrowser?: boolean;
  /** Whether CI goes on when it fails, which suggests that it does fail. */
  mayFail?: boolean;
  /** Whether a rule rests on so little that any CI which leaves the command out overrules it. */
  isWeak?: boolean;
  /** The CI job whose builds it can use, which is usually its own. A job's candidates come in their order. */
  job?: string;
  /** The name of its step, which may say what an unknown script is for. */
  title?: string;
  /** Whether the step has other commands, any of which its name may mean. */
  sharesStep?: boolean;
  /** The same for the commands that a matrix makes of one line. */
  line?: string;
}

export interface Purpose {
  /** In a nested project, the folder's name goes in front. */
  id: string;
  label: string;
  role: Role;
}

/** Something that a user would expect to see proposed, and why it is not. */
export interface PassedOver {
  what: string;
  reason: string;
  /** Whether it is a part of CI that cannot be read, and so may run any check. */
  mayCheck?: boolean;
}

/** What a source of evidence yields. */
export type Evidence = Candidate | PassedOver;

export const isCandidate = (evidence: Evidence): evidence is Candidate => "cmd" in evidence;

export const isGate = ({ rank }: Candidate): boolean => rank === "ci" || rank === "hook";

/** A command as a note names it. */
export const describe = ({ cmd, folder }: Candidate): string =>
  `\`${cmd.replace(/(?<=^.{120}).{4,}/s, "...")}\`${folder.path === "." ? "" : ` in ${folder.path}`}`;

export const UNKNOWN_FOLDER = "only CI knows its folder";
export const NEEDS_SECRET = "it needs a secret";
