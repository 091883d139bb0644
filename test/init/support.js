import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "vitest";
import { parse } from "yaml";
import { detect } from "../../src/workspace/detect/detect.js";
import { readTree } from "../../src/workspace/detect/tree.js";
import { createRepo, folderAt, scratch } from "../support/repo.js";

/** A repository that holds one of the projects in fixtures/. */
export function fixtureRepo(name, whenFinished) {
  const repo = createRepo({}, { commit: false, whenFinished });
  cpSync(fileURLToPath(new URL(`fixtures/${name}`, import.meta.url)), repo.root, { recursive: true });
  repo.commit("Start");
  return repo;
}

/** An environment whose PATH has git, node, these system programs and nothing else. */
export function machineWith(...programs) {
  const bin = join(scratch(), "bin");
  mkdirSync(bin);
  for (const name of ["git", "node", ...programs])
    symlinkSync(folderAt(bin).sh(`command -v ${name}`), join(bin, name));
  return { PATH: bin };
}

export const manifest = (scripts, rest = {}) => JSON.stringify({ scripts, ...rest });

export const dependingOn = (...names) => ({
  devDependencies: Object.fromEntries(names.map((name) => [name, "*"])),
});

export const configOf = (repo) => parse(repo.read("checks.yaml"));

export const detectIn = (files) => detect(readTree(createRepo(files, { commit: false }).root));

/** Each check as `folder: command`, or as its id if it is a prompt. */
export const summarise = (checks) =>
  checks.map(({ id, cwd, cmd }) => (cwd ? `${cwd}: ${cmd}` : (cmd ?? `prompt ${id}`)));

export function expectSound(repo, options) {
  expect(repo.holdpoint(["validate", "--strict"], options)).toMatchObject({ exitCode: 0, stderr: "" });
  expect(repo.holdpoint(["update", "--check"], options)).toMatchObject({ exitCode: 0 });
}
