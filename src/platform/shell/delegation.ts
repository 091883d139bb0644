import { isListed, optionAt } from "./options.js";

/** A command that hands the work to something that the repository defines. Folders are relative to its own. */
export type Delegation =
  /** With a package manager, the one name may also be a subcommand or an installed program. */
  | { kind: "scripts"; folder: string; names: string[]; args: string[]; inWorkspaces: boolean }
  | { kind: "make"; folder: string; file?: string; targets: string[]; ignoresErrors: boolean }
  | { kind: "shell"; path: string; args: string[] };

const FOLDER_OPTIONS = "-C --prefix --dir --cwd --directory";
const WORKSPACE_OPTIONS = "-r --recursive --workspaces -w --workspace -F --filter";

/** What `words` may hand their work to. `program` is the first of them, as `bareProgramName` gives it. */
export function delegationOf(program: string, [written = "", ...args]: string[]): Delegation | undefined {
  if (/^(?:npm|pnpm|yarn|bun)$/.test(program)) return packageScriptCall(program, args);
  if (program === "node" && args[0] === "--run") return packageScriptCall("npm", args.slice(1));

  if (/^(?:turbo|nx|lerna|run-[sp]|npm-run-all2?|concurrently)$/.test(program)) {
    const { operands, folder } = splitArguments(args, "-F --filter");
    const names = operands
      .filter((word) => word !== "run" && word !== "run-many")
      .map((word) => word.replace(/^(?:npm|pnpm|yarn)(?::| run | )/, ""));
    return { kind: "scripts", folder, names, args: [], inWorkspaces: /^(?:turbo|nx|lerna)$/.test(program) };
  }
  if (/^g?make$/.test(program)) {
    const { operands, options, folder } = splitArguments(args, "-f --file");
    return {
      kind: "make",
      folder,
      file: options.get("-f") ?? options.get("--file"),
      targets: operands.filter((word) => !/=|^\d+$/.test(word)),
      ignoresErrors: options.has("-i") || options.has("--ignore-errors"),
    };
  }
  if (/^(?:sh|bash|zsh|dash)$/.test(program)) {
    const { operands, options, rest } = splitArguments(args, "-o -O", () => true);
    const [path] = operands;
    return path && !options.has("-c") ? { kind: "shell", path, args: rest } : undefined;
  }
  return /^\S+\.(?:sh|bash)$/.test(written) ? { kind: "shell", path: written, args } : undefined;
}

function packageScriptCall(program: string, args: string[]): Delegation | undefined {
  // `bun test` is Bun's own test runner, whatever package.json says.
  if (program === "bun" && args[0] === "test") return undefined;
  const isName = (word: string) => !/^(?:run|run-script|workspaces|foreach)$/.test(word);
  // npm keeps every option before `--` for itself. The others pass on all that follows the name, except `pnpm test`.
  const endsOptions = (word: string) =>
    isName(word) && program !== "npm" && !(program === "pnpm" && /^t(?:est)?$/.test(word));
  const valued = program === "npm" ? "-w --workspace" : "-F --filter";
  const spelt = args[0] === "workspace" ? ["--filter", ...args.slice(1)] : args;
  const { operands, options, folder, rest } = splitArguments(spelt, valued, endsOptions);

  const name = operands.find(isName);
  if (name === undefined) return undefined;
  const after = (words: string[]) => words.slice(words.indexOf(name) + 1);
  return {
    kind: "scripts",
    folder,
    names: [name === "t" ? "test" : name],
    // Even `pnpm test` passes on the options that it does not know.
    args: (program === "npm" ? [...after(operands), ...rest] : after(spelt)).filter((word) => word !== "--"),
    inWorkspaces:
      operands[0] === "workspaces" || [...options.keys()].some((each) => isListed(WORKSPACE_OPTIONS, each)),
  };
}

/** A program's own options and operands. `rest` is what follows `--`, or the operand at which `endsOptions` holds. */
function splitArguments(args: string[], valued: string, endsOptions?: (operand: string) => boolean) {
  const options = new Map<string, string | undefined>();
  const operands: string[] = [];
  let index = 0;
  for (let isDone = false; !isDone && index < args.length;) {
    const word = args[index] ?? "";
    const option = word === "--" ? undefined : optionAt(args, index, `${FOLDER_OPTIONS} ${valued}`);
    index += option?.length ?? 1;
    if (option) for (const name of option.names) options.set(name, option.value);
    else if (word === "--") isDone = operands.length > 0;
    else {
      operands.push(word);
      isDone = endsOptions?.(word) === true;
    }
  }
  const folder = [...options].find(([name]) => isListed(FOLDER_OPTIONS, name))?.[1] ?? ".";
  return { options, operands, folder, rest: args.slice(index) };
}
