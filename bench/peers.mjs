import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { times } from "./repository.mjs";

export const PEERS = ["lefthook@2.2.4", "@j178/prek@0.5.3", "lint-staged@16.3.4"];

const FOLDER = join(tmpdir(), `holdpoint-peers-${PEERS.map((peer) => peer.split("@").at(-1)).join("-")}`);

/** The same five no-op checks on the same files, in parallel where the tool can. JSON is YAML. */
export const PEER_FILES = {
  "lefthook.yml": JSON.stringify({
    "pre-commit": {
      parallel: true,
      commands: Object.fromEntries(times(5, (n) => [`c${n}`, { glob: "*.js", run: "true" }])),
    },
  }),
  ".pre-commit-config.yaml": JSON.stringify({
    repos: [
      {
        repo: "local",
        hooks: times(5, (n) => ({
          id: `c${n}`,
          name: `c${n}`,
          entry: "true",
          language: "system",
          files: "\\.js$",
          pass_filenames: false,
          priority: 0,
        })),
      },
    ],
  }),
  ".lintstagedrc.json": JSON.stringify(Object.fromEntries(times(5, (n) => [`*.{js,x${n}}`, "true"]))),
};

/** Installs the peers from npm, once, and returns the command line of each. */
export function installPeers() {
  const bin = (name) => join(FOLDER, "node_modules/.bin", name);
  if (!existsSync(bin("lint-staged"))) {
    execFileSync("npm", ["install", "--prefix", FOLDER, "--ignore-scripts", ...PEERS], {
      stdio: ["ignore", 2, 2],
    });
  }
  const lefthook = ["run", "pre-commit", "--no-auto-install"];
  return {
    "lefthook through npm": [bin("lefthook"), ...lefthook],
    "native lefthook": [
      join(FOLDER, `node_modules/lefthook-${process.platform}-${process.arch}/bin/lefthook`),
      ...lefthook,
    ],
    "prek through npm": [bin("prek"), "run"],
    "lint-staged": [bin("lint-staged"), "--quiet"],
  };
}
