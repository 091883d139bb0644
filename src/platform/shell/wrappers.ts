import { isListed, optionAt } from "./options.js";

/** How a program that runs another one is told which. Each list has spaces between its entries. */
interface Wrapper {
  /** Options that take a value, as `optionAt` reads them. */
  valued?: string;
  /** Options whose value is shell text. */
  scripts?: string;
  /** Options and subcommands with which nothing is run. */
  inert?: string;
  /** How many operands stand before the command, such as the duration of `timeout`. */
  operands?: number;
  /** The remaining words are joined and read as shell text. */
  joins?: true;
}

const PACKAGE_RUNNER: Wrapper = { valued: "-p --package -w --workspace", scripts: "-c --call" };

/** These run an installed program by its name, unless they have a subcommand of that name. */
const PACKAGE_MANAGER: Wrapper = {
  valued: "-C --dir --cwd -F --filter",
  inert: "env init install link ls patch rm test unlink",
};

const PYTHON_RUNNER: Wrapper = {
  valued: "-p --python --with --from --extra --group --package --project --directory --env-file --spec",
};

/** By program, or by program and subcommand. */
const SHELL_WRAPPERS = new Map<string, Wrapper>(
  Object.entries({
    builtin: {},
    busybox: {},
    caffeinate: { valued: "-t -w" },
    chroot: { operands: 1 },
    command: { inert: "-v -V" },
    doas: { valued: "-u -C" },
    env: { valued: "-u --unset -C --chdir", scripts: "-S --split-string" },
    eval: { joins: true },
    exec: { valued: "-a" },
    flock: { valued: "-w --wait --timeout -E --conflict-exit-code", scripts: "-c --command", operands: 1 },
    ionice: { valued: "-c --class -n --classdata" },
    nice: { valued: "-n --adjustment" },
    nohup: {},
    parallel: { valued: "-j --jobs -n -I", joins: true },
    script: { scripts: "-c --command", operands: 1 },
    setsid: {},
    stdbuf: { valued: "-i --input -o --output -e --error" },
    su: { valued: "-s --shell -g --group", scripts: "-c --command", operands: 2 },
    sudo: {
      valued: "-u --user -g --group -C -D --chdir -h --host -p --prompt -R -r -T -t -U",
      inert: "-l --list -e --edit",
    },
    taskset: { operands: 1 },
    time: { valued: "-f --format -o --output" },
    timeout: { valued: "-s --signal -k --kill-after", operands: 1 },
    trap: { inert: "-l -p", joins: true },
    watch: { valued: "-n --interval", joins: true },
    xargs: {
      valued:
        "-a --arg-file -d --delimiter -E -e? -I -i? -J -L -l? -n --max-args -P --max-procs -s --max-chars",
    },

    bun: PACKAGE_MANAGER,
    "bun x": PACKAGE_RUNNER,
    "bundle exec": {},
    bunx: PACKAGE_RUNNER,
    corepack: {},
    "cross-env": {},
    dotenv: { valued: "-e -f -v" },
    "npm exec": PACKAGE_RUNNER,
    npx: PACKAGE_RUNNER,
    "pipenv run": {},
    "pipx run": PYTHON_RUNNER,
    pnpm: PACKAGE_MANAGER,
    "pnpm dlx": { valued: "--package" },
    "poetry run": {},
    "uv run": PYTHON_RUNNER,
    uvx: PYTHON_RUNNER,
    yarn: PACKAGE_MANAGER,
    "yarn dlx": PACKAGE_RUNNER,
  } satisfies Record<string, Wrapper>),
);

/** Shell text, or the words of one command. */
export type WrappedCommand = string | string[];

/** What `program` runs in its turn when given `args`. `input` is its standard input, where that is known. */
export function wrappedCommands(
  program: string,
  args: string[],
  input: string | undefined,
): WrappedCommand[] {
  if (/^(sh|bash|dash|zsh|ksh|ash)$/.test(program)) return scriptOfShell(args, input);
  if (/^(cmd|pwsh|powershell)$/.test(program)) return afterOption(args, /^(\/\/?[ck]|-c|-command)$/i, true);
  if (/^python[\d.]*$/.test(program)) return afterOption(args, /^-m$/, false);
  if (program === "find") return commandsOfFind(args);
  const ofSubcommand = SHELL_WRAPPERS.get(`${program} ${args[0]}`);
  const wrapper = ofSubcommand ?? SHELL_WRAPPERS.get(program);
  return wrapper ? commandOfWrapper(wrapper, ofSubcommand ? args.slice(1) : args) : [];
}

function commandOfWrapper(wrapper: Wrapper, args: string[]): WrappedCommand[] {
  const { valued = "", scripts = "", inert, joins } = wrapper;
  let { operands = 0 } = wrapper;
  for (let index = 0; index < args.length;) {
    const word = args[index] ?? "";
    const option = optionAt(args, index, `${valued} ${scripts}`);
    const names = option?.names ?? [word];
    if (names.some((name) => isListed(inert, name))) return [];
    if (option && isListed(scripts, names.at(-1) ?? "-")) {
      return [[option.value, ...args.slice(index + option.length)].join(" ")];
    }
    const isSetting = word === "-" || (!joins && /^\w+=/.test(word));
    if (!option && !isSetting && operands-- === 0) {
      return [joins ? args.slice(index).join(" ") : args.slice(index)];
    }
    index += option?.length ?? 1;
  }
  return [];
}

/** A shell runs its first operand if it has `-c`. With `-s`, or with no script file, it runs its input. */
function scriptOfShell(args: string[], input: string | undefined): string[] {
  let letters = "";
  let index = 0;
  for (let word; /^[-+]/.test((word = args[index] ?? ""));) {
    if (!word.startsWith("--")) letters += word;
    index += /^([-+][a-zA-Z]*[oO]|--rcfile|--init-file)$/.test(word) ? 2 : 1;
  }
  const operand = args[index];
  const readsInput = letters.includes("s") || operand === undefined || operand === "/dev/stdin";
  const script = letters.includes("c") ? operand : readsInput ? input : undefined;
  return script === undefined ? [] : [script];
}

function afterOption(args: string[], option: RegExp, joins: boolean): WrappedCommand[] {
  const start = args.findIndex((word) => option.test(word)) + 1;
  if (start === 0) return [];
  return [joins ? args.slice(start).join(" ") : args.slice(start)];
}

function commandsOfFind(args: string[]): string[][] {
  const commands: string[][] = [];
  let open: string[] | undefined;
  for (const word of args) {
    if (word === ";" || (word === "+" && open?.at(-1) === "{}")) open = undefined;
    else if (open) open.push(word);
    else if (/^-(exec|ok)(dir)?$/.test(word)) commands.push((open = []));
  }
  return commands;
}
