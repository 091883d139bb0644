// What a dprint config says about layout.
import type { Options } from "prettier";
import { valueAt } from "../../../platform/json.js";

export const DPRINT_DEFAULTS = { useTabs: false, indentWidth: 2, lineWidth: 120 };

/** A plugin's section overrides the top level. */
export function dprintOptions(settings: unknown, section: string, defaults = DPRINT_DEFAULTS) {
  const option = (key: keyof typeof defaults) =>
    valueAt(settings, [section, key]) ?? valueAt(settings, [key]) ?? defaults[key];
  return {
    useTabs: option("useTabs") === true,
    indentWidth: Number(option("indentWidth")),
    lineWidth: Number(option("lineWidth")),
  };
}

/** The YAML plugin (0.6) has no comment that skips a file, but lays out as Prettier does. */
export function dprintYamlOptions(settings: unknown): Options | undefined {
  if (!/yaml/.test(String(valueAt(settings, ["plugins"])))) return undefined;
  const { indentWidth, lineWidth } = dprintOptions(settings, "yaml", { ...DPRINT_DEFAULTS, lineWidth: 80 });
  return {
    tabWidth: indentWidth,
    printWidth: Number(valueAt(settings, ["yaml", "printWidth"]) ?? lineWidth),
    singleQuote: /Single/.test(String(valueAt(settings, ["yaml", "quotes"]))),
  };
}
