import { textOf, type CheckEntry } from "./outline.js";
import { nameOf } from "./wording.js";

/** The checks that hold every word of `query`, in any field. */
export function search(checks: CheckEntry[], query: string): CheckEntry[] {
  const words = query.toLowerCase().match(/\S+/g);
  if (!words) return checks;
  return checks.filter(({ fields, route }) => {
    const text = [route.on, nameOf(route.on), ...Object.values(fields).flat().map(textOf)]
      .join("\n")
      .toLowerCase();
    return words.every((word) => text.includes(word));
  });
}
