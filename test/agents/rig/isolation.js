import { execaSync } from "execa";
import { spawn } from "node:child_process";
import { fileURLToPath } from "node:url";
import { installDebianPackages } from "../../support/debian.js";

const RELAY = fileURLToPath(new URL("relay.js", import.meta.url));
const SYSTEM_PATH = "/usr/sbin:/usr/bin:/sbin:/bin";
const isRoot = process.getuid?.() === 0;
const NAMESPACES = isRoot ? ["--net"] : ["--user", "--map-root-user", "--net"];

/** Every agent has a loopback of its own, so they can all use one port. */
export const MODEL_URL = "http://127.0.0.1:8417";

/** The arguments that make `unshare` run `command` where loopback is the only network. */
const isolated = (command) => [
  ...NAMESPACES,
  ...["sh", "-c", `PATH=${SYSTEM_PATH} ip link set lo up && exec "$@"`, "sh"],
  ...command,
];

/** Throws, with the remedy, on a machine that cannot keep an agent off the network. */
export function requireIsolation() {
  if (process.platform !== "linux") {
    throw new Error("The real-agent suite needs Linux, for its network namespaces.");
  }
  if (execaSync("ip", ["-V"], { env: { PATH: SYSTEM_PATH }, reject: false }).failed) {
    installDebianPackages(["iproute2"]);
  }
  const trial = execaSync("unshare", isolated(["true"]), { reject: false });
  if (trial.failed) {
    throw new Error(
      `The real-agent suite cannot make a network namespace: ${trial.stderr || trial.shortMessage}\n` +
        "Run it as root with CAP_SYS_ADMIN, or allow unprivileged user namespaces.",
    );
  }
}

/** Starts `command` in its own process group, able to reach nothing but the model behind `socket`. */
export function spawnIsolated(command, { socket, cwd, env }) {
  const relayed = [process.execPath, RELAY, new URL(MODEL_URL).port, socket, ...command];
  return spawn("unshare", isolated(relayed), { cwd, env, detached: true, stdio: "pipe" });
}
