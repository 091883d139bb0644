import { isRecord } from "../../../../platform/json.js";
import {
  asTexts,
  listAt,
  readManifest,
  stringsAt,
  tableAt,
  textAt,
  type Table,
} from "../project/manifests.js";
import { packageOf } from "../project/packages.js";
import type { Tree } from "../project/tree.js";
import type { Evidence } from "./candidate.js";
import { candidatesIn } from "./script.js";
import { portableVariables } from "./variables.js";

/** The hooks that can refuse a change. */
const HOOKS = ["pre-commit", "pre-push"];

const CHANGED_FILES = /\{(staged_files|push_files|all_files|files)\}/g;

/** In both tools, a glob without a folder matches at any depth. */
const anywhere = (glob: string) => (glob.includes("/") ? glob.replace(/^\.\//, "") : `**/${glob}`);

export function fromLefthook(tree: Tree): Evidence[] {
  const root = tree.folder(".");
  const file = root.names.find((name) => /^\.?lefthook\.(ya?ml|toml|json)$/.test(name));
  const config = file ? readManifest(root, file) : {};
  return HOOKS.flatMap((hook) =>
    jobsIn(tableAt(config, hook)).flatMap((job) => {
      const text = textAt(job, "run")?.replace(CHANGED_FILES, "{files}");
      if (text === undefined || job.skip === true) return [];
      const directory = textAt(job, "root");
      const isPartial = text.includes("{files}");
      const globs = stringsAt(job, "glob").map((glob) => anywhere(glob.replace(directory ?? /^/, "")));
      return candidatesIn({
        root,
        text,
        directory,
        rank: isPartial ? "partial" : "hook",
        evidence: `${file} runs it on ${hook}`,
        env: portableVariables(asTexts(tableAt(job, "env"))),
        files: isPartial && globs.length > 0 ? globs : undefined,
      });
    }),
  );
}

const jobsIn = (hook: Table): Table[] =>
  [...Object.values(tableAt(hook, "commands")), ...listAt(hook, "jobs")]
    .map((job) => tableAt(job))
    .flatMap((job) => (isRecord(job.group) ? jobsIn(job.group) : [job]));

export function fromHusky(tree: Tree): Evidence[] {
  const root = tree.folder(".");
  return HOOKS.flatMap((hook) => {
    const inManifest = textAt(packageOf(root), "husky", "hooks", hook);
    const [text, file] = inManifest
      ? [inManifest, "package.json"]
      : [root.read(`.husky/${hook}`), `.husky/${hook}`];
    return candidatesIn({ root, text, rank: "hook", evidence: `${file} runs it` });
  });
}

/** What a hook that calls lint-staged runs. */
export function fromLintStaged(tree: Tree): Evidence[] {
  const root = tree.folder(".");
  const file = root.names.find((name) => /^\.lintstagedrc\.(json|ya?ml)$/.test(name));
  const config = file ? readManifest(root, file) : tableAt(packageOf(root), "lint-staged");
  return Object.keys(config).flatMap((glob) =>
    stringsAt(config, glob).flatMap((command) =>
      candidatesIn({
        root,
        text: `${command} {files}`,
        rank: "partial",
        evidence: `${file ?? "package.json"} gives it to lint-staged`,
        files: [anywhere(glob)],
      }),
    ),
  );
}
