import { mentioning } from "../commands/words.js";
import { workspaceOf } from "./packages.js";
import { foldersWith, isForeign, type Folder, type Tree } from "./tree.js";

/** A manifest in one of these is seldom a project to check, unless a workspace lists it. */
const INCIDENTAL =
  /(^|\/)(\.[^/]+|tests?|__tests__|spec|templates?|demos?|playgrounds?|external|deps|dist|build|out|target)(\/|$)/;

export const isIncidental = (path: string): boolean => INCIDENTAL.test(path);

/** Where CI leaves out a project in such a folder, that is on purpose. */
const PERIPHERAL =
  mentioning(`docs? documentation website www site bench\\w* perf\\w* fuzz\\w* e2e integrations? demos?
  playgrounds? sandbox scripts? tools? hack contrib support \\w*examples? tutorials? tests?`);

export const isPeripheral = (path: string): boolean =>
  PERIPHERAL.test(path.replace(/(?<=[a-z])[A-Z]/g, "-$&")) || /(^|\/)_/.test(path);

/** The folders that a file of this name marks as one of the repository's own projects. */
export const projectsWith = (tree: Tree, marker: RegExp): Folder[] =>
  foldersWith(tree, marker)
    .filter((folder) => !isForeign(folder.path))
    .filter((folder) => !isIncidental(workspaceOf(folder).path));

export const hasCi = ({ files }: Tree): boolean =>
  files.some((file) => /^\.github\/workflows\/|^(\.gitlab-ci|\.circleci\/config)\.yml$/.test(file));
