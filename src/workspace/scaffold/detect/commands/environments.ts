// What tox and nox have in common.

/** The environments that a file names, and the commands of any environment, named or not. */
export interface Environments {
  names: string[];
  /** Those that run when none is chosen, if the file says. */
  defaults?: string[];
  /** `handedOn` are the arguments after `--`. */
  commandsOf(name: string, handedOn: string[]): string[];
  /** Whether it has both commands and packages that the usual environment lacks. */
  hasOwnPackages(name: string): boolean;
}
