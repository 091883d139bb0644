import type { ChildProcess } from "node:child_process";
import { childProcess, ON_WINDOWS } from "../builtins.js";
import { messageOf } from "../refusal.js";
import { kill, killTree } from "./kill.js";

export type Ending =
  { kind: "exit"; code: number } | { kind: "timeout" } | { kind: "error"; message: string };

export interface ShellOptions {
  cwd: string;
  env: NodeJS.ProcessEnv;
  /** The time, as from Date.now(), at which the command is killed. */
  until: number;
  onOutput(chunk: Buffer): void;
}

/**
 * Descriptor 3 is a socket to the runner. The first line waits for it to close, which happens even when the
 * runner gets SIGKILL, and then kills the group. The second sends the exit code back over it. `cat` gives the
 * command a real pipe: Node's are sockets, and Linux cannot open one as /dev/stdout or /dev/stderr.
 */
const SUPERVISOR = [
  "{ read -r line <&3; kill -s KILL 0; } >/dev/null &",
  '{ (eval "set --; $1") 3<&-; echo $? >&3; } 2>&1 | command -p cat',
].join("\n");

/** How long output may trail the command's exit. Only a process left in the background takes that long. */
const TRAILING_OUTPUT_MS = 1000;

function startShell(line: string, { cwd, env }: ShellOptions): ChildProcess {
  const { spawn } = childProcess();
  return ON_WINDOWS
    ? spawn(line, { cwd, env, shell: true, stdio: ["ignore", "pipe", "pipe"], windowsHide: true })
    : spawn("/bin/sh", ["-c", SUPERVISOR, "sh", line], {
        cwd,
        env,
        detached: true,
        stdio: ["ignore", "pipe", "ignore", "pipe"],
      });
}

/** Runs one line with no input, and leaves none of its process group behind. */
export function runShell(line: string, options: ShellOptions): Promise<Ending> {
  return new Promise<Ending>((resolve, reject) => {
    const child = startShell(line, options).on("error", reject);
    const { pid, stdout, stderr } = child;
    if (pid === undefined || !stdout) return;

    let timer = setTimeout(() => {
      killTree(pid);
      finish({ kind: "timeout" });
    }, options.until - Date.now());

    let finished = false;
    function finish(ending: Ending): void {
      if (finished || pid === undefined) return;
      finished = true;
      clearTimeout(timer);
      if (!ON_WINDOWS) kill(-pid);
      for (const stream of child.stdio) stream?.destroy();
      resolve(ending);
    }

    function exited(code: number): void {
      if (finished) return;
      const done = () => finish({ kind: "exit", code });
      if (stdout?.readableEnded) return done();
      clearTimeout(timer);
      timer = setTimeout(done, TRAILING_OUTPUT_MS);
      stdout?.on("end", done);
    }

    for (const stream of [stdout, stderr]) stream?.on("data", options.onOutput).on("error", reject);
    child.stdio[3]?.on("data", (code: Buffer) => exited(Number(code.toString()))).on("error", reject);
    child.on("exit", (code, signal) => {
      if (signal) finish({ kind: "error", message: `was killed by ${signal}` });
      else if (ON_WINDOWS) exited(code ?? 1);
    });
  }).catch((error: unknown) => ({ kind: "error", message: `could not start: ${messageOf(error)}` }));
}
