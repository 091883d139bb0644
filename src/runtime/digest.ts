import { decodeText } from "./disk.js";

export interface Hasher {
  /** Only the last piece may have a length that four does not divide. */
  add(piece: Uint8Array): void;
  finish(): string;
}

/**
 * A 128-bit hash that tells one content from another. It is no defence against a crafted collision, which the gate
 * does not claim to be, and it spares every stop the loading of node:crypto. Stored state holds its values.
 */
export function createHasher(): Hasher {
  let [a, b, c, d] = [0x243f6a88, 0x85a308d3 | 0, 0x13198a2e, 0x03707344];
  let length = 0;

  // Each step can be undone, so no word erases what came before it.
  function absorb(words: Int32Array): void {
    for (let index = 0; index < words.length; index++) {
      const word = words[index] ?? 0;
      a = Math.imul(a ^ word, 0x9e3779b1);
      a ^= a >>> 15;
      b = Math.imul(b + a, 0x85ebca6b);
      b ^= b >>> 13;
      c = Math.imul(c ^ b, 0xc2b2ae35);
      c ^= c >>> 16;
      d = Math.imul(d + c, 0x27d4eb2f);
      d ^= d >>> 14;
    }
  }

  return {
    add(piece) {
      const words = new Int32Array(Math.ceil(piece.length / 4));
      new Uint8Array(words.buffer).set(piece);
      absorb(words);
      length += piece.length;
    },
    finish() {
      absorb(Int32Array.of(length, b, c, d));
      return Buffer.from(Int32Array.of(a, b, c, d).buffer).toString("hex");
    },
  };
}

export function digest(value: unknown): string {
  const hasher = createHasher();
  hasher.add(Buffer.from(JSON.stringify(value)));
  return hasher.finish();
}

/** Identifies a checks.yaml, whatever encoding and line endings a checkout gives it. */
export function hashSource(source: string | Uint8Array): string {
  const text = typeof source === "string" ? source : decodeText(source);
  return digest(text.replace(/^\uFEFF/, "").replaceAll("\r\n", "\n"));
}
