import { decode } from "./decode.js";
import { MAX_CHECKS } from "./limits.js";
import { lowerOlderSpellings, type ConfigSyntax } from "./older-spellings.js";
import type { Reporter } from "./reporter.js";
import { OLDER_LISTS } from "./schema.js";
import { checkShape } from "./shape.js";
import { buildTree, type Node } from "./tree.js";
import { parseYaml } from "./yaml.js";

export interface Parsed {
  text: string;
  /** Whatever could be read, even beside errors. Absent if nothing could. */
  config: ConfigSyntax | undefined;
  reporter: Reporter;
}

/** The frontend: bytes, to text, to YAML, to a tree that fits the schema, in today's spelling. */
export function parse(source: string | Uint8Array): Parsed {
  const { text, reporter } = decode(source);
  const yaml = reporter.hasErrors() ? undefined : parseYaml(text, reporter);
  const tree = yaml && buildTree(yaml, text, reporter);
  const written = tree && hasFewEnoughChecks(tree, reporter) ? checkShape(tree, reporter) : undefined;
  if (written && !written.written.has("version")) {
    const [start] = written.range;
    const firstKey = [...written.written.values()][0]?.keyRange ?? written.range;
    const startsLine = /(^|\n)$/.test(text.slice(Math.max(0, start - 1), start)) && text[start] !== "{";
    reporter
      .report("missing-version", { path: [], range: firstKey })
      .fix(startsLine ? `version: 1${text.includes("\r\n") ? "\r\n" : "\n"}` : undefined, [start, start]);
  }
  return { text, reporter, config: written && lowerOlderSpellings(written, reporter) };
}

function hasFewEnoughChecks(tree: Node, reporter: Reporter): boolean {
  const checks = ["checks", ...OLDER_LISTS].flatMap((key) => {
    const list = tree.kind === "map" ? tree.entries.get(key)?.node : undefined;
    return list?.kind === "list" ? list.items : [];
  });
  const firstTooMany = checks[MAX_CHECKS];
  if (firstTooMany)
    reporter.report("too-many-checks", { path: ["checks"], range: firstTooMany.range }, checks.length);
  return !firstTooMany;
}
