import type { Agent, Check, Program } from "../../ir/program.js";
import type { Repository } from "../../platform/git/repository.js";
import type { Snapshot } from "../../platform/git/snapshot.js";
import type { RunOptions, RunParts } from "../checks/run.js";
import type { failFastPart } from "../checks/scheduling.js";
import type { Protocol, Reply, Request, Subagent, ToolCall } from "../protocol.js";
import type { Result } from "../report/result.js";
import type { Section } from "../report/sections.js";
import type { CheckRecord, Decision } from "../state/journal.js";
import type { RecordedRules, Session } from "../state/session.js";
import type { Compiled } from "./rules.js";
import type { Work } from "./work.js";

/** Everything that a handler knows about one call of a hook. */
export interface HookContext {
  protocol: Protocol;
  /** Those of every agent that the runner serves. */
  protocols: Protocols;
  parts: Parts;
  /** The working tree to check. */
  repository: Repository;
  /** The tree in which the session started, when the agent has moved to another. */
  home?: HookContext;
  cwd: string;
  subagent: Subagent | undefined;
  session: Session;
  compiled: Compiled;
  /** The program as it is now, and as it was when the task began. */
  current: Program;
  recorded: RecordedRules | undefined;
  /** The two together. */
  rules: Program;
  /** Those of `rules` that need a part which this runner lacks. Without it they apply only as far as they can. */
  unsupported: Check[];
  run(checks: Check[], options?: HookRunOptions): Promise<Result[]>;
  record(decision: Decision, detail: string, checks?: CheckRecord[]): void;
}

/** `input` adds to what commands find in the file that HOLDPOINT_INPUT names. */
export type HookRunOptions = Partial<RunOptions> & { input?: object };

export type Protocols = Partial<Record<Agent, Protocol>>;

export type Handler<Kind extends Request["kind"]> = (
  request: Extract<Request, { kind: Kind }>,
  context: HookContext,
) => Reply | Promise<Reply>;

/** The parts of the runtime that only some programs use. ir/parts.ts says which checks need each. */
export interface Parts extends RunParts {
  /** Answers a tool call from the `before_tool` checks. */
  guards?(call: ToolCall, context: HookContext): Promise<Reply>;
  /** Says which command of a shell line fits the check's `runs`, if one does. */
  runs?(check: Check, line: string): string | undefined;
  mcp?: McpPart;
  injection?: InjectionPart;
  /** What the agent must do to get a review approved, or undefined once it is. */
  reviews?(context: HookContext, check: Check, changes: string[]): Objection | undefined;
  prompts?: PromptsPart;
  failFast?: typeof failFastPart;
  scan?: ScanPart;
  oldFailures?: OldFailuresPart;
}

/** What a check has to tell the agent at a stop. */
export interface Objection {
  section: Section;
  /** What to remember as shown, so that it does not block again. */
  keys?: string[];
}

export interface PromptsPart {
  /** For the agent: the prompt, unless it has been shown in this task. */
  unseen(check: Check, seen: string[]): Objection | undefined;
  /** For a terminal: the prompts and reviews that a run by hand found due. */
  print(results: Result[]): void;
}

export interface InjectionPart {
  /** Gives the model what `checks` produce. */
  give(context: HookContext, checks: Check[]): Promise<Reply>;
  /** Gives it the guides, `advice`, and what the `session_start` checks produce. */
  start(context: HookContext, checks: Check[], advice: string | undefined): Promise<Reply>;
}

export interface McpPart {
  /** Whether the check's `tool_name`, if it has one, matches a tool with one of these names. */
  isNamed(check: Check, names: string[]): boolean;
  /** The arguments of a call that are paths. */
  pathsIn(input: unknown): string[];
}

export interface ScanPart {
  /** Keeps what a later scan must know of a new baseline. */
  remember(repository: Repository, program: Program, baseline: Snapshot): void;
  run(check: Check, repository: Repository, program: Program, work: Work): Result;
  /** For a terminal: the findings of a run by hand. */
  describe(result: Result): string | undefined;
  /** For the agent: the findings that it has not been shown, with their keys. */
  unseen(result: Result, seen: string[]): Objection | undefined;
  /** For the human: what is still there when the stop goes through. */
  notices(results: Result[]): string[];
}

export interface OldFailuresPart extends NonNullable<RunParts["oldFailures"]> {
  /** Keeps the recorded failures as they are at the start of a task. */
  remember(context: HookContext): void;
  /** Why a file tool may not edit these files, if the recorded failures are among them. */
  refuseEdit(context: HookContext, names: string[]): string | undefined;
  /** The text of the recorded failures that apply to this work. Without a session it is the file's. */
  applicable(repository: Repository, session?: Session, work?: Work): string | undefined;
  reconsider(text: string | undefined): RunOptions["reconsider"];
  /** For the human: how many old failures remain, and whether the file grew. */
  notices(repository: Repository, text: string | undefined, results: Result[]): string[];
}
