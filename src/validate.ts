import { findGaps } from "./backends/gaps.js";
import { analyze, type Analysis } from "./ir/analyze.js";

/** Type-checks a checks.yaml, and warns of what its agents cannot enforce. It emits nothing. */
export const validate = (source: string | Uint8Array): Analysis => analyze(source, findGaps);
