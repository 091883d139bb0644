/** Every value of a flag that may be repeated or hold a comma-separated list. citty keeps only the last. */
export function listedValues(words: string[], flag: string): string[] {
  const values = words.flatMap((word, index) => {
    if (word === flag) return words[index + 1] ?? [];
    return word.startsWith(`${flag}=`) ? word.slice(flag.length + 1) : [];
  });
  return [...new Set(values.flatMap((value) => value.split(",")).map((value) => value.trim()))];
}
