export type { Artifact, MarkedBlock, OwnedFile, SharedHooks } from "./backends/backend.js";
export { compile, type Compilation } from "./compile.js";
export type { Diagnostic } from "./frontend/diagnostic.js";
export type { Analysis } from "./ir/analyze.js";
export type * from "./ir/program.js";
export { validate } from "./validate.js";
