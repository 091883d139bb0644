import { readFileSync, statSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { LINT, RUNNER, started } from "../support/gate.js";

const CACHE = ".git/holdpoint/before_done.bytecode";

/** A broken tree, on which a stop has left its bytecode. `stop` calls the runner itself, so no spare can step in. */
async function warmed() {
  const { repo, session } = await started({ max_attempts: 0, checks: [LINT] });
  const stop = () => session.spawnStop().answer();
  repo.write({ "app.py": "BROKEN\n" });
  await stop();
  const version = () => statSync(repo.path(CACHE)).ctimeMs;
  return { repo, session, stop, version };
}

test("bytecode is stored again only by a call that goes a new way", async () => {
  const { repo, stop, version } = await warmed();
  const blocked = version();
  expect((await stop()).block).toContain("app.py:1:BROKEN");
  expect(version()).toBe(blocked);

  repo.write({ "app.py": "mended\n" });
  expect(await stop()).toEqual({});
  const passed = version();
  expect(passed).not.toBe(blocked);

  repo.write({ "app.py": "BROKEN again\n" });
  expect((await stop()).block).toContain("BROKEN again");
  expect(version()).toBe(passed);
});

test.each([
  ["empty", () => ""],
  ["cut short", (bytes) => bytes.subarray(0, -1000)],
  ["longer", (bytes) => Buffer.concat([bytes, bytes])],
  ["overwritten in its first copy", (bytes, start) => bytes.fill(0xff, start + 200, start + 20_000)],
  ["overwritten in its second copy", (bytes) => bytes.fill(0, bytes.length - 20_000)],
  ["no bytecode", (bytes, start) => bytes.fill("x", start)],
  ["only its label", (bytes, start) => bytes.subarray(0, start)],
])("a file that is %s changes no verdict, and is replaced", async (_how, damage) => {
  const { repo, stop, version } = await warmed();
  const bytes = readFileSync(repo.path(CACHE));
  const ways = "block after commands\n";
  expect(bytes.includes(ways)).toBe(true);
  writeFileSync(repo.path(CACHE), damage(bytes, bytes.indexOf(ways) + ways.length));

  const damaged = version();
  expect((await stop()).block).toContain("app.py:1:BROKEN");
  expect(version()).not.toBe(damaged);
});

test.each(["mkdir", "mkfifo"])("a %s in the file's place changes no verdict", async (command) => {
  const { repo, stop } = await warmed();
  repo.sh(`rm ${CACHE} && ${command} ${CACHE}`);
  expect((await stop()).block).toContain("app.py:1:BROKEN");
});

test("the runner's text is what runs, even after a change that keeps its length", async () => {
  const { repo, stop } = await warmed();
  repo.write({ [RUNNER]: repo.read(RUNNER).replace("You are not done", "You are NOT done") });
  expect((await stop()).block).toContain("You are NOT done");
});

test("bytecode made under other V8 flags is replaced", async () => {
  const { session, version } = await warmed();
  const before = version();
  const { block } = session.stop({}, { env: { NODE_OPTIONS: "--disallow-code-generation-from-strings" } });
  expect(block).toContain("app.py:1:BROKEN");
  expect(version()).not.toBe(before);
});

test("the spare runner stores no bytecode", async () => {
  const { repo, session } = await warmed();
  repo.sh(`rm ${CACHE} ${RUNNER}`);
  expect(session.stop().block).toContain("app.py:1:BROKEN");
  expect(repo.exists(CACHE)).toBe(false);
});
