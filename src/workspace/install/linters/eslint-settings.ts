// What the text of an ESLint flat config says. It is a program, and is never run.
import { settingsIn, type Setting } from "../../../runtime/checks/scan/config/formats.js";

export const FLAT_CONFIG = /^eslint\.config\.[cm]?[jt]s$/;

const PARSER_OPTION = /\bparserOptions\.(?:project|programs|(?:EXPERIMENTAL_useP|p)rojectService)\b/;
const TYPED_PRESET = /(?<!disable-?)(?:TypeChecked|type-checked|requiring-type-checking)/;

/** `{ project }` is read as a value with its parent's key. `project: false` turns types off. */
function asksForTypes({ key, value }: Setting): boolean {
  const isOff = /^(?:false|null|undefined)$/.test(value);
  return !isOff && (PARSER_OPTION.test(`${key}.${value}`) || TYPED_PRESET.test(`${key}.${value}`));
}

const ignoresRunner = ({ key, value }: Setting) =>
  /\b(?:ignores|globalIgnores)$/.test(key) &&
  /holdpoint-check|^(?:\*\*\/|\.\/)?\.github(?:\/hooks)?[/*]*$/.test(value);

const forbidsComments = ({ key, value }: Setting) => /\bnoInlineConfig$/.test(key) && value === "true";

/** An empty object holds no value, and so would give no setting. */
const settingsOf = (config: string) => settingsIn("eslint.config.js", config.replaceAll("{}", "true"));

/** With types, typescript-eslint cannot parse a file that no tsconfig.json includes, and `include` skips dot-folders. */
export const isTypeAware = (config: string): boolean => settingsOf(config).some(asksForTypes);

/** Whether ESLint objects to the runner whatever comments it carries. */
export function refusesRunner(config: string): boolean {
  const settings = settingsOf(config);
  return (settings.some(asksForTypes) || settings.some(forbidsComments)) && !settings.some(ignoresRunner);
}
