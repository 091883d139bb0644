import type { Diagnostic } from "../frontend/diagnostic.js";
import type { ConfigSyntax } from "../frontend/older-spellings.js";
import { parse } from "../frontend/parse.js";
import type { Reporter } from "../frontend/reporter.js";
import { keyOf } from "../frontend/syntax.js";
import { lower } from "./lower.js";
import type { Gap, Program } from "./program.js";

export interface Analysis {
  /** Undefined if any diagnostic is an error. */
  program: Program | undefined;
  diagnostics: Diagnostic[];
  /** The decoded source, which the diagnostics' spans point into. */
  text: string;
}

/** Type-checks a checks.yaml and lowers it. Whatever the source holds, the answer is a value and never a throw. */
export function analyze(source: string | Uint8Array, findGaps?: (program: Program) => Gap[]): Analysis {
  const { text, config, reporter } = parse(source);
  const lowered = config && lower(config, reporter);
  const program = reporter.hasErrors() ? undefined : lowered;
  if (config && program && findGaps) reportGaps(findGaps(program), config, reporter);
  return { program, diagnostics: reporter.diagnostics(), text };
}

function reportGaps(gaps: Gap[], config: ConfigSyntax, reporter: Reporter): void {
  const checks = new Map(config.fields.checks?.items.map((check) => [check.fields.id?.value, check]));
  for (const { checkId, key, message, instead } of gaps) {
    const owner = checks.get(checkId) ?? config;
    const [outermost = key] = key.split(".");
    reporter.report("cannot-enforce", keyOf(owner.written.get(outermost) ?? owner), message, instead);
  }
}
