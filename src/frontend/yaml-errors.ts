import type { YAMLError } from "yaml";
import type { Reporter } from "./reporter.js";
import { between } from "./syntax.js";

/** Reports the first syntax error. */
export function reportYamlErrors(errors: YAMLError[], text: string, reporter: Reporter): void {
  for (const { pos, message } of errors.slice(0, 1)) {
    reporter.report("yaml-syntax", between(pos[0], Math.min(pos[1], text.length)), `${message}.`);
  }
}
