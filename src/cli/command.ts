import type { ArgsDef, ParsedArgs } from "citty";

/** 0: fine. 1: problems found. 2: could not run. */
export type ExitCode = 0 | 1 | 2;

export interface Command<Args extends ArgsDef = ArgsDef> {
  args: Args;
  /** Whether the last positional argument may be repeated. */
  variadic?: boolean;
  run(args: ParsedArgs<Args>, rawArgs: string[]): ExitCode | Promise<ExitCode>;
}

export const defineCommand = <const Args extends ArgsDef>(command: Command<Args>): Command<Args> => command;

export const JSON_FLAG = { type: "boolean", description: "Print the report as JSON" } as const;
