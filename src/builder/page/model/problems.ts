import type { Diagnostic } from "../../../frontend/diagnostic.js";
import type { Path } from "../../../workspace/yaml-edit/data.js";
import { startsWith } from "./outline.js";

export const problemsAt = (diagnostics: Diagnostic[], ...paths: Path[]): Diagnostic[] =>
  diagnostics.filter(({ path }) => paths.some((prefix) => startsWith(path, prefix)));

export const errorsIn = (diagnostics: Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === "error");

export const worstOf = (diagnostics: Diagnostic[]): Diagnostic | undefined =>
  errorsIn(diagnostics)[0] ?? diagnostics[0];
