import type { Tree } from "../project/tree.js";
import type { Evidence } from "./candidate.js";
import { fromCircleCi } from "./circleci.js";
import { fromConventions } from "./conventions/index.js";
import { fromHusky, fromLefthook, fromLintStaged } from "./git-hooks.js";
import { fromGitHub } from "./github/workflows.js";
import { fromGitLab } from "./gitlab.js";
import { fromNamedTasks } from "./named-tasks.js";
import { fromPreCommit } from "./pre-commit.js";
import { fromUnreadFiles } from "./unread.js";

/** All that the detector reads. Of two equals, the earlier one wins. */
const SOURCES: ((tree: Tree) => Evidence[])[] = [
  fromGitHub,
  fromGitLab,
  fromCircleCi,
  fromPreCommit,
  fromLefthook,
  fromHusky,
  fromLintStaged,
  fromNamedTasks,
  fromConventions,
  fromUnreadFiles,
];

export const gatherEvidence = (tree: Tree): Evidence[] => SOURCES.flatMap((source) => source(tree));
