// Runs inside an agent's network namespace: node relay.js <port> <socket> <command…>
// The model lives in the test's process, outside. A Unix socket is a file, so it crosses where a port cannot.
import { spawn } from "node:child_process";
import { connect, createServer } from "node:net";
import { pipeline } from "node:stream";

const [port, socket, program, ...args] = process.argv.slice(2);

// A broken connection is for the two ends to notice.
const forward = (client) => pipeline(client, connect(socket), client, () => {});

createServer(forward).listen(Number(port), "127.0.0.1", () => {
  spawn(program, args, { stdio: ["ignore", "inherit", "inherit"] }).on("exit", (code) =>
    process.exit(code ?? 1),
  );
});

// Stdin closes when the test's process dies, however it dies. The agent's group must not outlive it.
process.stdin.resume().on("end", () => process.kill(0, "SIGKILL"));
