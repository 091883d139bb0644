// The runner calls Node's private bindings on some release lines, and must work on those and on the later ones.
import { statSync } from "node:fs";
import { expect, test } from "vitest";
import { gatedRepo, sessionIn } from "../support/gate.js";
import { pathWithNode } from "./machine.js";

const VERSIONS = ["18.19.0", "20.19.0", "22.23.3", "24.21.0"];

const CHECKS = [
  { id: "loud", cmd: "seq 200000 > /dev/stdout; node --version >&2; test ! -e broken" },
  { id: "slow", cmd: "test ! -e broken || sleep 600", timeout: 1 },
];

test.each(VERSIONS)("the gate blocks and passes on Node %s", async (version) => {
  const env = { PATH: await pathWithNode(version) };
  const repo = await gatedRepo({ parallel: true, checks: CHECKS });
  const session = sessionIn(repo, "claude", { env });
  session.start();

  repo.write({ broken: "" });
  const { block } = session.stop();
  expect(block).toContain(`199999\n200000\nv${version}`);
  expect(block).toContain("slow: timed out after 1 s");
  repo.sh("mv broken mended");
  expect(session.stop()).toEqual({});
});

test("each Node uses its own bytecode, and replaces another's", async () => {
  const repo = await gatedRepo({ max_attempts: 0, checks: [{ id: "which", cmd: "node --version; false" }] });
  sessionIn(repo).start();
  repo.write({ changed: "" });
  const stored = () => statSync(repo.path(".git/holdpoint/before_done.bytecode")).ctimeMs;

  let earlier;
  for (const version of VERSIONS) {
    const session = sessionIn(repo, "claude", { env: { PATH: await pathWithNode(version) } });
    expect(session.stop().block).toContain(`v${version}`);
    expect(stored()).not.toBe(earlier);
    earlier = stored();
    const { block, notice } = session.stop();
    expect([block.includes(`v${version}`), notice, stored()]).toEqual([true, undefined, earlier]);
  }
});
