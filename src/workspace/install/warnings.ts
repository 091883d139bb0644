import { spawnSync } from "node:child_process";
import { join } from "node:path";
import type { Artifact } from "../../backends/backend.js";
import { BACKENDS } from "../../backends/registry.js";
import { readText } from "../../platform/files.js";
import { pathWithin, realPath, type Repository } from "../../platform/git/repository.js";
import { whyIgnored } from "../doctor/lint/file-rules.js";
import type { Finding } from "../finding.js";
import { parseJsonHookFile } from "../doctor/lint/hook-file.js";
import { editorSchema } from "./editor-schema.js";
import { jsoncValue } from "./jsonc.js";
import { ourFiles } from "./linters/our-files.js";
import { planIgnores } from "./linters/plan.js";
import type { Change } from "./plan.js";
import { readRecord } from "./record.js";

/** What would keep correctly generated files from working: here, or in a teammate's clone. */
export function updateWarnings(repository: Repository, artifacts: Artifact[]): Finding[] {
  const ignoredByHosts = Object.values(BACKENDS).flatMap(({ agent, hookFile: path }) => {
    const isShared = artifacts.some((artifact) => artifact.path === path && artifact.kind === "hooks");
    const text = isShared ? readText(join(repository.root, path)) : undefined;
    return text === undefined ? [] : whyIgnored(parseJsonHookFile(agent, path, text));
  });
  return [
    ...ignoredByHosts.map((finding): Finding => ({ ...finding, severity: "warning" })),
    ...findGitIgnored(repository, artifacts),
    ...findUnignored(repository, artifacts),
  ];
}

/** The ignore entries that a linter needs, where its config cannot be edited safely. */
function findUnignored(repository: Repository, artifacts: Artifact[]): Finding[] {
  const { root } = repository;
  const files = ourFiles([...artifacts, ...editorSchema(repository)], (path) => readText(join(root, path)));
  return planIgnores(root, files, readRecord(repository).files).manual.map(
    ({ linter, path, instruction }) => ({
      code: "linter-ignore",
      severity: "warning",
      file: path,
      message: `${linter} may object to Holdpoint's files, and its config cannot be edited safely`,
      help: instruction,
    }),
  );
}

/** The agents whose hooks from the first Holdpoint are taken out, and that get no new ones. */
export function findLeftUngated(changes: Change[], artifacts: Artifact[]): Finding[] {
  return Object.values(BACKENDS)
    .filter(({ hookFile }) => changes.some(({ path, leftovers }) => path === hookFile && leftovers))
    .filter(({ hookFile }) => !artifacts.some(({ path }) => path === hookFile))
    .map(({ agent, name, hookFile }) => ({
      code: "left-ungated",
      severity: "warning",
      file: hookFile,
      message: `${name} loses the first Holdpoint's hooks and gets no new ones`,
      help: `To keep it gated, run \`holdpoint init --agent ${agent}\`, which adds it to \`agents\`.`,
    }));
}

/** What the user must do because of these changes, for agents that withdraw their approval from a changed hook. */
export function approvalSteps(changes: Change[]): string[] {
  return Object.values(BACKENDS).flatMap(({ hookFile, reapprovalStep }) => {
    const change = changes.find(({ path }) => path === hookFile);
    return (change && reapprovalStep?.(jsoncValue(change.before), jsoncValue(change.after))) ?? [];
  });
}

export function findGitIgnored({ root }: Repository, artifacts: Artifact[]): Finding[] {
  // git refuses a path that leads through a symlink.
  const paths = artifacts.flatMap(({ path }) => pathWithin(root, realPath(join(root, path))) ?? []);
  const { stdout } = spawnSync("git", ["check-ignore", "-z", "--stdin"], {
    cwd: root,
    input: paths.join("\0"),
    encoding: "utf8",
  });
  return (stdout ?? "")
    .split("\0")
    .filter(Boolean)
    .map((file) => ({
      code: "git-ignored",
      severity: "warning",
      file,
      message: "git ignores this generated file, so other clones and worktrees will not have it",
      help: `Stop ignoring it, or run \`git add --force ${file}\`.`,
    }));
}
