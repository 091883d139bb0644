// Which of CI's variables go with a command.
import { oneOf } from "../commands/words.js";
import type { Folder } from "../project/tree.js";

/** These tune the CI machine, or hold a credential or a constant for the pipeline itself. */
const CI_VARIABLE = oneOf(`.*(VERSION|COLOR|TOKEN|CACHE|TELEMETRY|MSRV|UNBUFFERED|PROXY).*
  (.*_)?(DIR|HOME|PATH|BRANCH|ACTION|ID) TERM LANG LC_.* GO(111MODULE|OS|ARCH) RUST_BACKTRACE [TN]OX.*
  (CI|GIT|GITHUB|DOCKER|REGISTRY|IMAGE|DEBIAN|HUSKY|TURBO|NX|MISE|PLAYWRIGHT|PUPPETEER|MACOSX|COVERALLS|CODECOV)(_.*)?
  (BUNDLE|UV|PIP|POETRY|DOTNET|NUGET|CARGO|RUSTUP|RUSTC|MAVEN|GRADLE|COMPOSER|YARN|NPM|PNPM|PUB)(_.*)?`);

/** The variables that mean the same on a developer's machine. */
export const portableVariables = (all: Record<string, string>): Record<string, string> =>
  Object.fromEntries(
    Object.entries(all).filter(
      ([name, value]) =>
        /^[A-Z_][A-Z\d_]*$/.test(name) && !CI_VARIABLE.test(name) && /^(?![/~])[^$\n]+$/.test(value),
    ),
  );

/** A version usually tunes CI, but a script of the project's that names its variable may not run without it. */
export function versionsReadBy(
  cmd: string,
  folder: Folder,
  variables: Map<string, string>,
): Record<string, string> {
  const [program = ""] = cmd.split(" ");
  const text = /^[\w.-]+\/[\w./-]+$/.test(program) ? folder.read(program) : "";
  const isRead = (name: string) => text.includes(`$${name}`) || text.includes(`\${${name}`);
  return Object.fromEntries(
    [...variables].filter(
      ([name, value]) => name.endsWith("VERSION") && isRead(name) && /^[\w.]+$/.test(value),
    ),
  );
}

/** These programs take their choice of environments from a variable, unless an option makes it. */
const CHOOSERS: [call: RegExp, variable: string, option: string][] = [
  [/(^| )tox(?!.* -[ef] ?\S)( run)?(?= -|$)(?!.* tox)/, "TOXENV", "-e"],
  [/(^| )nox(?!.* (-[se]|--sessions?)\b)(?= -|$)(?!.* nox)/, "NOXSESSION", "-s"],
];

export function withChoice(cmd: string, variables: Map<string, string>): string {
  const [call, variable = "", option] = CHOOSERS.find(([sign]) => sign.test(cmd)) ?? [];
  const choice = variables.get(variable) ?? "";
  return call && /^[\w.,-]+$/.test(choice) ? cmd.replace(call, `$& ${option} ${choice}`) : cmd;
}
