import type { Check } from "../../ir/program.js";
import { os } from "../../platform/builtins.js";
import { matchSafely } from "../checks/regex-limit.js";
import type { McpPart } from "../gate/context.js";
import { neutralMcpName, textArguments } from "./tool-input.js";

export const mcpPart: McpPart = { isNamed: isMcpToolNamed, pathsIn: pathsInMcpInput };

/** The regex is tried with and without the server. It may be written as an agent shows the name: `mcp__team-db__x`. */
function isMcpToolNamed({ id, toolName = "" }: Check, names: string[]): boolean {
  const source = toolName
    .replace(/\bmcp__/g, "")
    .replace(/\[(?:\\.|[^\]\\])*\]|\\?-/g, (part) => (part.startsWith("[") ? part : "_"));
  const spellings = names.map(neutralMcpName).flatMap((name) => [name, name.replace(/^.*?__/, "")]);
  return matchSafely(id, [source], spellings, () => spellings.some((name) => new RegExp(source).test(name)));
}

// An MCP tool names its arguments as it likes. These test the last word of a name: `file_path`, `newText`.
const PATH_ARGUMENT =
  /((path|file|filename|dir|directory|folder|source|src|destination|dest)s?|directories)$/i;
const TEXT_ARGUMENT =
  /(content|text|body|data|string|str|line|message|comment|description|title|query|pattern|regex|sql|code)s?$/i;

/** The arguments of an MCP call that are paths, at any depth: by their name or, failing that, by their look. */
function pathsInMcpInput(input: unknown): string[] {
  const found = new Set<string>();
  for (const [name, text] of textArguments(input)) {
    if (TEXT_ARGUMENT.test(name)) continue;
    const path = localPath(text);
    const looksLikePath = /^(\.{0,2}|[a-z]:)[\\/]|^[^\s./\\]*[./\\]\S*$/i.test(path);
    const isPossible = /^[^\n\0]{1,4096}$/.test(path) && !/^\w\w+:\/\//.test(path);
    if (isPossible && (looksLikePath || PATH_ARGUMENT.test(name))) found.add(path);
  }
  return [...found];
}

function localPath(text: string): string {
  if (/^~[\\/]/.test(text)) return os().homedir() + text.slice(1);
  if (!text.startsWith("file://")) return text;
  try {
    return decodeURIComponent(new URL(text).pathname).replace(/^\/(?=[a-z]:)/i, "");
  } catch {
    return text;
  }
}
