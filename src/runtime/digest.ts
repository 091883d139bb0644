import { nodeCrypto } from "./builtins.js";
import { decodeText } from "./disk.js";

export const digest = (value: unknown): string =>
  nodeCrypto().createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 32);

/** Identifies a checks.yaml, whatever encoding and line endings a checkout gives it. */
export function hashSource(source: string | Uint8Array): string {
  const text = typeof source === "string" ? source : decodeText(source);
  return digest(text.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n"));
}
