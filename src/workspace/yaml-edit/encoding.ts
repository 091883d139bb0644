export interface DecodedConfig {
  text: string;
  /** The bytes for a new text, in the file's own encoding. The same text gives the same bytes. */
  encode(text: string): Buffer;
}

const BOM = "\uFEFF";

const WRITERS = {
  "utf-8": (text: string) => Buffer.from(text, "utf8"),
  "utf-16le": (text: string) => Buffer.from(text, "utf16le"),
  "utf-16be": (text: string) => Buffer.from(text, "utf16le").swap16(),
};

export function decodeConfig(bytes: Uint8Array): DecodedConfig {
  const encoding = encodingOf(bytes);
  const decoded = new TextDecoder(encoding, { ignoreBOM: true }).decode(bytes);
  const mark = decoded.startsWith(BOM) ? BOM : "";
  const original = decoded.slice(mark.length);
  return {
    text: original,
    encode: (text) => (text === original ? Buffer.from(bytes) : WRITERS[encoding](mark + text)),
  };
}

/** With no byte-order mark, UTF-16 shows in the zero byte of the first character, which in YAML is ASCII. */
function encodingOf([first, second]: Uint8Array): keyof typeof WRITERS {
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return "utf-16le";
  return "utf-8";
}
