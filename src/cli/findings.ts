import type { Finding } from "../workspace/lint/finding.js";
import { dim, red, yellow } from "./terminal.js";

const PAINTS = { error: red, warning: yellow, note: dim };

export function formatFinding({ severity, code, file, line, message, help }: Finding): string {
  const place = file === undefined ? "" : `${[file, line].filter(Boolean).join(":")}: `;
  return `${PAINTS[severity](severity)}${dim(`[${code}]`)} ${printable(place + message)}\n  ${printable(help)}`;
}

/** Text from a settings file must not move the cursor or break the line. */
export const printable = (text: string): string => text.replace(/\p{Cc}+/gu, " ");
