import { childProcess, util } from "../builtins.js";
import { codeOf } from "../refusal.js";
import { envPairsOf, loadBindings, readPipe, spawnDirectly, type Descriptor } from "./bindings.js";
import { kill } from "./kill.js";

/** `error` is the system's name for why a program did not start or end, such as `ENOENT` or `ETIMEDOUT`. */
export type Completion = { error: string } | { status: number | null; stdout: Buffer; stderr: Buffer };

export interface ProgramOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** Milliseconds. */
  timeout: number;
}

/** Runs a program with no input, and blocks until it ends. */
export function runProgram(file: string, args: string[], options: ProgramOptions): Completion {
  const direct = loadBindings();
  if (!direct) {
    const { error, ...ended } = childProcess().spawnSync(file, args, {
      ...options,
      stdio: ["ignore", "pipe", "pipe"],
      maxBuffer: Infinity,
      windowsHide: true,
    });
    return error ? { error: codeOf(error) ?? error.message } : ended;
  }

  const { cwd, env, timeout } = options;
  const collected: Descriptor = { type: "pipe", writable: true };
  const stdio: Descriptor[] = [{ type: "ignore" }, collected, collected];
  const { error, status, output } = direct.spawn({
    file,
    args: [file, ...args],
    cwd,
    envPairs: envPairsOf(env),
    stdio,
    timeout,
  });
  const [, stdout, stderr] = output ?? [];
  return !error && stdout && stderr
    ? { status, stdout, stderr }
    : { error: util().getSystemErrorName(error ?? -1) };
}

/**
 * A program's output, without blocking. There is no promise without the bindings, and no output if the program
 * fails in any way: `runProgram` then gets the answer, or the reason.
 */
export function attemptProgram(
  file: string,
  args: string[],
  { cwd, env, timeout }: ProgramOptions,
): Promise<Buffer | undefined> | undefined {
  const bindings = loadBindings();
  if (!bindings) return undefined;
  return new Promise((resolve) => {
    const output = new bindings.Pipe(0);
    const stdio: Descriptor[] = [{ type: "ignore" }, { type: "pipe", handle: output }];
    const child = spawnDirectly(
      bindings,
      [file, ...args],
      { cwd, env, stdio, detached: false },
      (code, signal) => (code === 0 && !signal ? arrive() : finish(undefined)),
    );
    if (!child) return resolve(undefined);

    const chunks: Buffer[] = [];
    // Its exit and the end of its output come in either order.
    let awaited = 2;
    const arrive = () => --awaited === 0 && finish(Buffer.concat(chunks));
    const timer = setTimeout(() => {
      kill(child.pid);
      finish(undefined);
    }, timeout);
    readPipe(bindings, output, (chunk) => chunks.push(chunk), arrive);

    function finish(result: Buffer | undefined): void {
      clearTimeout(timer);
      output.close();
      resolve(result);
    }
  });
}
