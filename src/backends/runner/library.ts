/** One top-level statement of the runtime, as formatted JavaScript. */
export interface Declaration {
  name: string;
  /** The file in src/runtime that it came from. */
  module: string;
  code: string;
  /** The other declarations that it names. */
  uses: string[];
}

/** The declarations that `roots` reach, in their original order, each module under its name. */
export function selectRuntime(library: Declaration[], roots: string[]): string {
  const byName = new Map(library.map((declaration) => [declaration.name, declaration]));
  const reached = new Set(roots);
  for (const name of reached) {
    const declaration = byName.get(name);
    if (!declaration) throw new Error(`The runtime has no ${name}`);
    for (const used of declaration.uses) reached.add(used);
  }
  return library
    .filter(({ name }) => reached.has(name))
    .map(({ module, code }, index, kept) =>
      module === kept[index - 1]?.module ? code : `// -- ${module}\n\n${code}`,
    )
    .join("\n");
}
