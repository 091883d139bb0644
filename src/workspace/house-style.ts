import { join } from "node:path";
import type { Options } from "prettier";
import { isRecord } from "../platform/json.js";
import { layoutOf, type LinterInUse } from "./install/linters/detect.js";
import { lintersInUse } from "./install/linters/plan.js";

/** A new Markdown or YAML file of the user's, written so that the project's own linters and formatter accept it. */
export async function inHouseStyle(root: string, path: string, text: string): Promise<string> {
  const linters = lintersInUse(root);
  const syntax = path.endsWith(".md") ? "md" : "yaml";
  const comments = linters
    .flatMap(({ linter }) => linter.directives?.[syntax]?.split("\n") ?? [])
    .map((directive) => (syntax === "md" ? `<!-- ${directive} -->\n\n` : `# ${directive}\n`));
  return formatLikeProject(root, path, comments.join("") + text, linters);
}

/** JSON as the project's formatter would leave it, provided that none of its lists would fit on one line. */
export async function jsonInHouseStyle(root: string, path: string, json: string): Promise<string> {
  const linters = lintersInUse(root);
  const indent = layoutOf(root, linters)?.indent ?? 2;
  return formatLikeProject(root, path, `${JSON.stringify(JSON.parse(json), null, indent)}\n`, linters);
}

/** The text as the project's formatter would leave it, if that is Prettier or a look-alike. */
export async function formatLikeProject(
  root: string,
  path: string,
  text: string,
  linters = lintersInUse(root),
): Promise<string> {
  const formatter = linters.find(({ linter }) => linter.likePrettier);
  const [forYaml] = linters.flatMap(({ linter, settings }) => linter.yamlOptions?.(settings) ?? []);
  const options = (path.endsWith(".yaml") ? forYaml : undefined) ?? (formatter && optionsOf(formatter));
  return options ? formatted(join(root, path), text, options, formatter?.linter.layout?.width) : text;
}

/** Prettier finds its own config, overrides and all. That of a look-alike has the same names for its options. */
const optionsOf = ({ linter, settings }: LinterInUse): Options =>
  linter.name !== "Prettier" && isRecord(settings) ? settings : {};

async function formatted(filepath: string, text: string, own: Options, printWidth?: number): Promise<string> {
  const prettier = await import("prettier");
  try {
    const resolved = await prettier.resolveConfig(filepath, { editorconfig: true });
    const options = { printWidth, ...resolved, ...own };
    return await prettier.format(text, { ...options, filepath, plugins: [] });
  } catch {
    // The settings may come from a package that is not installed yet.
    return text;
  }
}
