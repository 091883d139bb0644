import { isRecord } from "../disk.js";

type Shape = (value: unknown) => boolean;

const ofType =
  (type: string): Shape =>
  (value) =>
    typeof value === type;
const listOf =
  (item: Shape): Shape =>
  (value) =>
    Array.isArray(value) && value.every(item);
const mapOf =
  (item: Shape): Shape =>
  (value) =>
    isRecord(value) && Object.values(value).every(item);
const withOptional =
  (fields: Record<string, Shape>): Shape =>
  (value) =>
    isRecord(value) && Object.entries(fields).every(([key, fits]) => !(key in value) || fits(value[key]));

/**
 * Claude Code 2.1.353 ignores a whole settings file, hooks and all, over one value of the wrong type or one
 * flat PreToolUse entry. Its schema is not ours to copy, so this knows the keys that projects commonly set.
 */
export function isLoadableByClaude(settings: unknown): boolean {
  const text = ofType("string");
  const flag = ofType("boolean");
  const hookGroup: Shape = (group) =>
    isRecord(group) && listOf(isRecord)(group.hooks) && text(group.matcher ?? "");
  return withOptional({
    $schema: text,
    agent: text,
    apiKeyHelper: text,
    attribution: isRecord,
    cleanupPeriodDays: Number.isInteger,
    disableAllHooks: flag,
    disabledMcpjsonServers: listOf(text),
    enableAllProjectMcpServers: flag,
    enabledMcpjsonServers: listOf(text),
    enabledPlugins: isRecord,
    env: mapOf((value) => typeof value !== "object"),
    hooks: withOptional({ PreToolUse: listOf(hookGroup) }),
    includeCoAuthoredBy: flag,
    language: text,
    model: text,
    outputStyle: text,
    permissions: withOptional({
      additionalDirectories: listOf(text),
      allow: Array.isArray,
      ask: Array.isArray,
      defaultMode: (mode) => /^(default|acceptEdits|plan|auto|dontAsk|bypassPermissions)$/.test(String(mode)),
      deny: Array.isArray,
    }),
    sandbox: isRecord,
    statusLine: isRecord,
  })(settings);
}
