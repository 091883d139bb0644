import { test } from "vitest";
import { FEATURES } from "../../src/backends/features.ts";
import { BACKENDS } from "../../src/backends/registry.ts";
import { expectGoldenSection } from "../support/golden.js";

test("the support matrix is what the backends declare", () => {
  const backends = Object.values(BACKENDS);
  const notes = [];
  function cell({ level, limit, instead }) {
    if (level === "full") return "yes";
    const note = level === "partial" ? `Limit: ${limit}.` : `Instead, ${instead}.`;
    if (!notes.includes(note)) notes.push(note);
    return `${level === "partial" ? "partly" : "no"} (${notes.indexOf(note) + 1})`;
  }
  const rows = [
    ["", ...backends.map(({ agent, name }) => `[${name}](${agent}.md)`)],
    ["---", ...backends.map(() => "---")],
    ["version tested", ...backends.map(({ testedVersion }) => testedVersion ?? "none")],
    ...Object.entries(FEATURES).map(([feature, { title }]) => [
      title,
      ...backends.map(({ support }) => cell(support[feature])),
    ]),
  ];
  const lines = [
    ...rows.map((row) => `| ${row.join(" | ")} |`),
    "",
    ...notes.map((note, index) => `${index + 1}. ${note}`),
  ];
  expectGoldenSection("docs/agents/README.md", "matrix", lines.join("\n"));
});
