import { posix } from "node:path";
import picomatch from "picomatch";
import { valueAt } from "../../../../platform/json.js";
import { readManifest, stringsAt, tableAt } from "./manifests.js";
import { fileIn, foldersWith, isWithin, pathIn, perFolder, upFrom, type Folder } from "./tree.js";

const LOCKFILES = {
  pnpm: ["pnpm-lock.yaml", "pnpm-workspace.yaml"],
  yarn: ["yarn.lock", ".yarnrc.yml"],
  bun: ["bun.lock", "bun.lockb"],
  npm: ["package-lock.json", "npm-shrinkwrap.json"],
};

export type Manager = keyof typeof LOCKFILES;

export const isManager = (name: string): name is Manager => Object.hasOwn(LOCKFILES, name);

export const packageOf = perFolder((folder) => readManifest(folder, "package.json"));

export function scriptOf(folder: Folder, name: string): string | undefined {
  const script = valueAt(packageOf(folder), ["scripts", name]);
  return typeof script === "string" ? script : undefined;
}

export const dependenciesOf = (folder: Folder): string[] =>
  ["dependencies", "devDependencies", "optionalDependencies"].flatMap((kind) =>
    Object.keys(tableAt(packageOf(folder), kind)),
  );

/** The packages of the workspace that `folder` is the root of. */
export const membersOf = perFolder((folder): Folder[] => {
  const globs = [
    ...stringsAt(packageOf(folder), "workspaces"),
    ...stringsAt(packageOf(folder), "workspaces", "packages"),
    ...stringsAt(readManifest(folder, "pnpm-workspace.yaml"), "packages"),
  ].map((glob) => glob.replace(/(?<=^!?)\.\/|\/$/g, ""));
  const included = globs.filter((glob) => /^[^!]/.test(glob));
  if (included.length === 0) return [];
  const ignore = globs.filter((glob) => /^!./.test(glob)).map((glob) => glob.slice(1));
  const matches = picomatch(included, { ignore });
  return foldersWith(folder.tree, /^package\.json$/).filter(
    (other) =>
      other !== folder &&
      isWithin(other.path, folder.path) &&
      matches(posix.relative(folder.path, other.path)),
  );
});

/** Where a package's dependencies are installed from: its workspace's root, or its own folder. */
export const workspaceOf = perFolder(
  (folder) => upFrom(folder).find((parent) => membersOf(parent).includes(folder)) ?? folder,
);

/** The package.json, its own or its workspace's, that brings a package this dependency. */
export function declarerOf(folder: Folder, dependency: string): string | undefined {
  const declarer = [folder, workspaceOf(folder)].find((each) => dependenciesOf(each).includes(dependency));
  return declarer && pathIn(declarer, "package.json");
}

/** A package and the members of its workspace that it depends on, directly or not. */
export function withLocalDependencies(folder: Folder): Folder[] {
  const reached = new Set([folder]);
  for (const each of reached) {
    const names = [...dependenciesOf(each), ...Object.keys(tableAt(packageOf(each), "peerDependencies"))];
    for (const member of membersOf(workspaceOf(folder))) {
      if (names.includes(String(packageOf(member).name))) reached.add(member);
    }
  }
  return [...reached];
}

export function managerOf(folder: Folder): Manager {
  for (const each of upFrom(workspaceOf(folder))) {
    const manifest = packageOf(each);
    const declared = manifest.packageManager ?? valueAt(manifest, ["devEngines", "packageManager", "name"]);
    const name = String(declared).replace(/@.*/s, "");
    if (isManager(name)) return name;
    const locked = Object.entries(LOCKFILES).find(([, files]) => files.some(each.onDisk));
    if (locked) return locked[0] as Manager;
  }
  return "npm";
}

/** Yarn 2 and later install into .pnp.cjs unless told otherwise, and then only `yarn` can start a tool. */
export function usesPlugAndPlay(folder: Folder): boolean {
  const root = workspaceOf(folder);
  const isModernYarn =
    /^yarn@(?!1\.)/.test(String(packageOf(root).packageManager)) || root.onDisk(".yarnrc.yml");
  const linker = readManifest(root, ".yarnrc.yml").nodeLinker ?? "pnp";
  return root.onDisk(".pnp.cjs") || (isModernYarn && linker === "pnp" && !root.onDisk("node_modules"));
}

export const eslintConfigOf = (folder: Folder): string | undefined =>
  fileIn(folder, /^(eslint\.config\.|\.eslintrc)/) ??
  ("eslintConfig" in packageOf(folder) ? pathIn(folder, "package.json") : undefined);

export const hasBinary = (folder: Folder, name: string): boolean =>
  upFrom(folder).some((each) => each.onDisk(`node_modules/.bin/${name}`));

/** The packages whose programs have another name. */
const PACKAGE_OF: Record<string, string> = {
  tsc: "typescript",
  biome: "@biomejs/biome",
  playwright: "@playwright/test",
  redocly: "@redocly/cli",
  spectral: "@stoplight/spectral-cli",
  ng: "@angular/cli",
  attw: "@arethetypeswrong/cli",
  markdownlint: "markdownlint-cli",
  depcruise: "dependency-cruiser",
  remark: "remark-cli",
  "svelte-kit": "@sveltejs/kit",
};

/** Whether a package has a program of this name, or will have once its dependencies are installed. */
export const provides = (folder: Folder, program: string): boolean =>
  hasBinary(folder, program) ||
  [program, PACKAGE_OF[program] ?? `${program}-cli`, `@${program}/cli`].some(
    (name) => declarerOf(folder, name) !== undefined,
  );

/** The program that a package is run for. */
export const programFrom = (name: string): string =>
  Object.keys(PACKAGE_OF).find((program) => PACKAGE_OF[program] === name) ?? name;

/** Whether a package has dependencies that are not installed yet. */
export function awaitsInstall(folder: Folder): boolean {
  const root = workspaceOf(folder);
  const marker = usesPlugAndPlay(root) ? ".pnp.cjs" : "node_modules";
  const isNeeded = [folder, root, ...membersOf(root)].some((each) => dependenciesOf(each).length > 0);
  return isNeeded && !root.onDisk(marker);
}
