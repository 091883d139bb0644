/** One top-level statement of the runtime, as formatted JavaScript. */
export interface Declaration {
  name: string;
  /** The file in src/runtime that it came from. */
  module: string;
  code: string;
  /** The other declarations that it names. */
  uses: string[];
}

/** The code that starts a runner, and the core: whatever else is reached from the core's roots. */
export interface Selection {
  start: string;
  core: string;
  /** The declarations of the start that the core uses. */
  shared: string[];
}

export function selectRuntime(library: Declaration[], startRoot: string, coreRoots: string[]): Selection {
  const start = reachedFrom(library, [startRoot]);
  const core = reachedFrom(library, coreRoots).filter((declaration) => !start.includes(declaration));
  const usedByCore = new Set(core.flatMap(({ uses }) => uses));
  const shared = start.filter(({ name }) => usedByCore.has(name));
  const variable = shared.find(({ code }) => /^let /m.test(code));
  if (variable) throw new Error(`${variable.name} is a variable, and the core would get only a copy of it`);
  return { start: listing(start), core: listing(core), shared: shared.map(({ name }) => name) };
}

/** In their original order. */
function reachedFrom(library: Declaration[], roots: string[]): Declaration[] {
  const byName = new Map(library.map((declaration) => [declaration.name, declaration]));
  const reached = new Set(roots);
  for (const name of reached) {
    const declaration = byName.get(name);
    if (!declaration) throw new Error(`The runtime has no ${name}`);
    for (const used of declaration.uses) reached.add(used);
  }
  return library.filter(({ name }) => reached.has(name));
}

/** Each module under its name. */
const listing = (declarations: Declaration[]) =>
  declarations
    .map(({ module, code }, index) =>
      module === declarations[index - 1]?.module ? code : `// -- ${module}\n\n${code}`,
    )
    .join("\n");
