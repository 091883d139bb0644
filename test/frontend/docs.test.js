import { test } from "vitest";
import { CATALOGUE } from "../../src/frontend/catalogue.js";
import { SCOPES } from "../../src/ir/scopes.js";
import { expectGoldenSection } from "../support/golden.js";

const table = (head, rows) =>
  [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");

test("the list of codes is the catalogue's", () => {
  const codesOf = (wanted) =>
    table(
      ["Code", "Meaning"],
      Object.entries(CATALOGUE)
        .filter(([, { severity }]) => severity === wanted)
        .map(([code, { summary }]) => [
          `[\`${code}\`](../test/golden/diagnostic-${code}/diagnostics.txt)`,
          summary,
        ]),
    );
  expectGoldenSection(
    "docs/diagnostics.md",
    "codes",
    `### Errors\n\n${codesOf("error")}\n\n### Warnings\n\n${codesOf("warning")}`,
  );
});

test("the table of scopes is the compiler's", () => {
  const shown = (glob) => `\`${glob.startsWith("**/") ? glob.slice(3) : `/${glob}`}\``;
  const rows = Object.entries(SCOPES).map(([name, globs]) => [`\`${name}\``, globs.map(shown).join(" ")]);
  expectGoldenSection("docs/language.md", "scopes", table(["Scope", "Paths"], rows));
});
