import { RUNNER_PATH } from "../../ir/paths.js";
import { GENERATED_NOTE } from "../shared/marks.js";

/** These ESLint rules forbid a blanket `eslint-disable`, and cannot be silenced by it. */
const AGAINST_DISABLING = [
  "unicorn/no-abusive-eslint-disable",
  // The second is the name of the plugin's predecessor, and the one that presets such as antfu's give to it.
  ...["@eslint-community/eslint-comments", "eslint-comments"].flatMap((plugin) =>
    ["no-unlimited-disable", "disable-enable-pair", "no-use", "require-description"].map(
      (rule) => `${plugin}/${rule}`,
    ),
  ),
];

/**
 * The comment that follows a blanket `eslint-disable`. ESLint 9 warns of one that suppresses nothing, so `max-lines`
 * gives it something to suppress.
 */
export const ESLINT_RULES_COMMENT = `eslint max-lines: [1, 9], ${AGAINST_DISABLING.map((rule) => `${rule}: 0`).join(", ")}`;

/** Says what the runner is, and keeps the linters and formatters of a repository out of the block that follows. */
export const HEADER = `// ${GENERATED_NOTE}
// Agents' hooks call this file. To check your changes by hand: node ${RUNNER_PATH}
// It needs Node 18 or later, and git. The comments below and the outer braces keep linters and formatters out.
/* eslint-disable */ // oxlint-disable-line ${AGAINST_DISABLING[0]}
/* ${ESLINT_RULES_COMMENT} */
// deno-lint-ignore-file
// deno-fmt-ignore-file
// @ts-nocheck
// biome-ignore-all lint: generated
// biome-ignore format: generated
// prettier-ignore`;
