import type { Glob, Program } from "../../ir/program.js";
import { CONFIG_PATH } from "../../runtime/layout.js";
import { selects } from "../../runtime/select.js";
import type { Finding } from "../lint/finding.js";

/** Filters that match no file, which more often means a typo than a file still to come. */
export function findIdleFilters({ checks }: Program, files: string[]): Finding[] {
  const matchesNothing = ({ regex }: Pick<Glob, "regex">) => {
    const pattern = new RegExp(regex, "s");
    return !files.some((file) => pattern.test(file));
  };
  const warning = (message: string, help: string): Finding[] => [
    { code: "idle-filter", severity: "warning", file: CONFIG_PATH, message, help },
  ];

  return checks.flatMap((check) => {
    // A guard often protects files that are git-ignored, or that must never come to exist.
    if (check.on === "before_tool" || (!check.when && !check.files)) return [];
    const idle = check.files?.include.filter(matchesNothing) ?? [];
    if (idle.length > 0)
      return idle.flatMap(({ glob, regex }) =>
        warning(
          `the glob "${glob}" of the check "${check.id}" matches no file`,
          matchesNothing({ regex: regex.replaceAll(/(?<!\[)\^/g, "(?<=/)") })
            ? "Correct it, unless such files are still to come."
            : `Globs start at the root. Did you mean "**/${glob}"?`,
        ),
      );
    if (files.some((file) => selects(check, file))) return [];
    return warning(
      `the check "${check.id}" selects no file in the repository`,
      "Correct its `when` or `files`, unless such files are still to come.",
    );
  });
}
