import { existsSync } from "node:fs";
import { join, posix } from "node:path";
import { readText } from "../../../../platform/files.js";
import { gitRecords } from "../../../../platform/git/git.js";

/** The files that git does not ignore. Paths are relative to the root, and "." is the root. */
export interface Tree {
  files: string[];
  /** The files that were opened and did not parse, each with its fault. */
  damaged: Map<string, string>;
  folder(path: string): Folder;
}

export interface Folder {
  tree: Tree;
  path: string;
  /** The files directly in it. */
  names: string[];
  /** The files at any depth, relative to it. */
  below(): string[];
  /** Empty if there is no such file. */
  read(name: string): string;
  /** Sees ignored files too, such as installed tools. */
  onDisk(name: string): boolean;
  absolute(name: string): string;
}

export function readTree(root: string): Tree {
  const deleted = new Set(listFiles(root, "--deleted"));
  const listed = new Set(listFiles(root, "--cached", "--others", "--exclude-standard"));
  const files = [...listed].filter((file) => !deleted.has(file)).sort();

  const namesIn = new Map<string, string[]>();
  for (const file of files) {
    const folder = posix.dirname(file);
    if (!namesIn.has(folder)) namesIn.set(folder, []);
    namesIn.get(folder)?.push(posix.basename(file));
  }

  const folders = new Map<string, Folder>();
  const tree: Tree = {
    files,
    damaged: new Map(),
    folder(path) {
      const folder = folders.get(path) ?? open(path);
      folders.set(path, folder);
      return folder;
    },
  };
  function open(path: string): Folder {
    const prefix = path === "." ? "" : `${path}/`;
    const absolute = (name: string) => join(root, path, name);
    let below: string[] | undefined;
    return {
      tree,
      path,
      names: namesIn.get(path) ?? [],
      below: () => (below ??= files.filter((f) => f.startsWith(prefix)).map((f) => f.slice(prefix.length))),
      read: (name) => readText(absolute(name)) ?? "",
      onDisk: (name) => existsSync(absolute(name)),
      absolute,
    };
  }
  return tree;
}

const listFiles = (root: string, ...flags: string[]) => gitRecords(root, ["ls-files", "-z", ...flags]);

/** A derived value, such as a parsed manifest, worked out once for each folder. */
export function perFolder<Value>(derive: (folder: Folder) => Value): (folder: Folder) => Value {
  const known = new WeakMap<Folder, Value>();
  return (folder) => {
    if (!known.has(folder)) known.set(folder, derive(folder));
    return known.get(folder) as Value;
  };
}

/** The folder itself, then each parent up to the root. */
export function upFrom(folder: Folder): Folder[] {
  return folder.path === "." ? [folder] : [folder, ...upFrom(folder.tree.folder(posix.dirname(folder.path)))];
}

/** Whether no folder above holds a file whose name matches. An outer build runs its modules. */
export const isOutermost = (folder: Folder, name: RegExp): boolean =>
  !upFrom(folder)
    .slice(1)
    .some((parent) => fileIn(parent, name));

export const pathIn = (folder: Folder, name: string): string =>
  posix.join(folder.path, name).replace(/(?<=.)\/$/, "");

/** Where `cd path` leads, unless that is outside the repository or only known when it runs. */
export function enter(folder: Folder, path: string): Folder | undefined {
  const target = pathIn(folder, path);
  return /^[/~-]|[$`]|\{\{/.test(path) || isWithin(target, "..") ? undefined : folder.tree.folder(target);
}

export const isWithin = (path: string, folder: string): boolean =>
  folder === "." || path === folder || path.startsWith(`${folder}/`);

/** The path of the first file directly in `folder` whose name matches. */
export function fileIn(folder: Folder, name: RegExp): string | undefined {
  const found = folder.names.find((candidate) => name.test(candidate));
  return found && pathIn(folder, found);
}

/** The folders that directly hold a file whose name matches, parents first. */
export function foldersWith(tree: Tree, name: RegExp): Folder[] {
  const paths = tree.files
    .filter((file) => name.test(file.slice(file.lastIndexOf("/") + 1)))
    .map(posix.dirname);
  const key = (path: string) => (path === "." ? "" : path);
  return [...new Set(paths)].sort((a, b) => (key(a) < key(b) ? -1 : 1)).map(tree.folder);
}

const FOREIGN =
  /(^|\/)(node_modules|vendor(ed[\w-]*)?|third[_-]?party|site-packages|\.?venv|\.terraform|examples?|samples?|[\w-]*fixtures?(__)?|tests?[/_-]?data)(\/|$)/i;

/** Whether a path lies in other people's code, or in code that is only there to be shown or tested on. */
export const isForeign = (path: string): boolean => FOREIGN.test(path);

/** The path of the first file of the project's own, at any depth, that matches. */
export function fileBelow(folder: Folder, path: RegExp): string | undefined {
  const found = folder.below().find((file) => path.test(file) && !isForeign(file));
  return found && pathIn(folder, found);
}
