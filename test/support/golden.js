import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { expect } from "vitest";
import { PROJECT } from "./repo.js";

// `npm run goldens` sets this, and runs every test file that imports this one.
const UPDATING = process.env.UPDATE_GOLDENS === "1";
const ADVICE = "If that is intended, run `npm run goldens` and read the diff";

/** The file, relative to the project's root, must hold exactly `content`. */
export function expectGoldenFile(file, content) {
  const path = resolve(PROJECT, file);
  const name = relative(PROJECT, path);
  const kept = existsSync(path) ? readFileSync(path, "utf8") : undefined;
  if (UPDATING && kept !== content) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
  } else {
    expect
      .soft(content, `${name} ${kept === undefined ? "is missing" : "would change"}. ${ADVICE}`)
      .toBe(kept ?? "");
  }
}

/** In a document, `content` must be what stands between `<!-- generated:NAME -->` and `<!-- /generated:NAME -->`. */
export function expectGoldenSection(file, name, content) {
  const text = readFileSync(resolve(PROJECT, file), "utf8");
  const [open, close] = [`<!-- generated:${name} -->`, `<!-- /generated:${name} -->`];
  const [start, end] = [text.indexOf(open), text.indexOf(close)];
  if (start < 0 || end < start) throw new Error(`${file} needs the line ${open} and, after it, ${close}`);
  expectGoldenFile(file, `${text.slice(0, start)}${open}\n\n${content.trim()}\n\n${text.slice(end)}`);
}

/** The folder must hold exactly `files`, a map from path to content, besides its `inputs`. */
export function expectGoldenFolder(folder, files, inputs = []) {
  const root = resolve(PROJECT, folder);
  const orphans = readdirSync(root, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(root, join(entry.parentPath ?? entry.path, entry.name)).replaceAll("\\", "/"))
    .filter((path) => !Object.hasOwn(files, path) && !inputs.includes(path));
  if (UPDATING) for (const orphan of orphans) rmSync(join(root, orphan));
  else expect.soft(orphans, `${folder} has files that nothing produces. ${ADVICE}`).toEqual([]);
  for (const [path, content] of Object.entries(files)) expectGoldenFile(join(root, path), content);
}
