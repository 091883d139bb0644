import { posix } from "node:path";
import { valueAt } from "../../../../platform/json.js";
import { isInstalled } from "../../../lookup.js";
import { quote } from "../commands/words.js";
import { isWritable } from "../names.js";
import { readManifest, stringsAt, tableAt } from "./manifests.js";
import { fileIn, foldersWith, isForeign, isWithin, pathIn, perFolder, upFrom, type Folder } from "./tree.js";

export const PYTHON_MANIFEST =
  /^(pyproject\.toml|setup\.(py|cfg)|Pipfile|requirements[^/]*\.txt|manage\.py)$/;

export const pyprojectOf = perFolder((folder) => readManifest(folder, "pyproject.toml"));

interface Requirement {
  name: string;
  file: string;
  /** What `uv run` needs to be told before it installs this one. */
  option?: string;
}

const requirementsOf = perFolder((folder): Requirement[] => {
  const pyproject = pyprojectOf(folder);
  const listed = (file: string, specifiers: string[], option?: string) =>
    specifiers.map((text) => ({
      name: /[\w.-]+/.exec(text)?.[0].toLowerCase() ?? "",
      file: pathIn(folder, file),
      option,
    }));
  const grouped = (table: Record<string, unknown>, optionFor: (group: string) => string | undefined) =>
    Object.keys(table).flatMap((group) =>
      listed("pyproject.toml", stringsAt(table, group), optionFor(group)),
    );
  const poetry = tableAt(pyproject, "tool", "poetry");
  const poetryGroups = [poetry, ...Object.values(tableAt(poetry, "group"))];
  const plainFiles = folder
    .below()
    .filter((file) => /^(requirements\/[^/]*\.txt|[^/]*requirements[^/]*\.(txt|in)|Pipfile)$/.test(file));
  return [
    ...listed("pyproject.toml", [
      ...stringsAt(pyproject, "project", "dependencies"),
      ...stringsAt(pyproject, "tool", "uv", "dev-dependencies"),
      ...Object.keys(tableAt(poetry, "dev-dependencies")),
      ...poetryGroups.flatMap((group) => Object.keys(tableAt(group, "dependencies"))),
    ]),
    ...grouped(tableAt(pyproject, "dependency-groups"), (group) =>
      group === "dev" ? undefined : `--group ${quote(group)}`,
    ),
    ...grouped(tableAt(pyproject, "project", "optional-dependencies"), (extra) => `--extra ${quote(extra)}`),
    ...plainFiles.flatMap((file) => listed(file, folder.read(file).match(/^\w.*/gm) ?? [])),
  ];
});

const isUvWorkspace = (folder: Folder) =>
  valueAt(pyprojectOf(folder), ["tool", "uv", "workspace"]) !== undefined;

/** Where a project's environment lives: the root of its uv workspace, or its own folder. */
const homeOf = (folder: Folder) => upFrom(folder).find(isUvWorkspace) ?? folder;

/** The packages whose programs have another name. */
const PACKAGE_OF: Record<string, string> = {
  cog: "cogapp",
  "lint-imports": "import-linter",
  poe: "poethepoet",
};

/** A plugin such as pytest-cov brings its tool with it. */
export function requirementFor(folder: Folder, tool: string): Requirement | undefined {
  const members = isUvWorkspace(folder)
    ? nestedProjectsOf(folder).filter(({ path }) => !isForeign(path))
    : [];
  const all = [folder, homeOf(folder), ...members].flatMap(requirementsOf);
  return (
    all.find(({ name }) => name === tool || name === PACKAGE_OF[tool]) ??
    all.find(({ name }) => tool === "pytest" && name.startsWith("pytest-"))
  );
}

export function managerOf(folder: Folder): "uv" | "poetry" | "pipenv" | undefined {
  const home = homeOf(folder);
  const has = (tool: string) => valueAt(pyprojectOf(home), ["tool", tool]) !== undefined;
  if (home.onDisk("uv.lock")) return "uv";
  if (home.onDisk("poetry.lock") || has("poetry")) return "poetry";
  if (has("uv")) return "uv";
  return home.onDisk("Pipfile") ? "pipenv" : undefined;
}

/** Where the project configures or requires a tool. `ownFile` matches the names of the tool's own settings. */
export function declarationOf(folder: Folder, tool: string, ownFile?: RegExp): string | undefined {
  if (valueAt(pyprojectOf(folder), ["tool", tool]) !== undefined) {
    return `${pathIn(folder, "pyproject.toml")} has [tool.${tool}]`;
  }
  const file = ownFile && fileIn(folder, ownFile);
  if (file) return `there is ${file}`;
  const section = new RegExp(`^\\[(tool:)?${tool}\\]`, "m");
  const shared = ["setup.cfg", "tox.ini"].find((name) => section.test(folder.read(name)));
  if (shared) return `${pathIn(folder, shared)} has a section for ${tool}`;
  const requirement = requirementFor(folder, tool);
  return requirement && `${requirement.file} requires ${tool}`;
}

/** What `uv run` must be told, so that it installs these programs and leaves the lock file alone. */
export function uvOptionsFor(folder: Folder, programs: string[]): string[] {
  const groups = programs.flatMap((program) => {
    const { option, file = "" } = requirementFor(folder, program) ?? {};
    const isMembers = ![folder, homeOf(folder)].some((each) => file === pathIn(each, "pyproject.toml"));
    return option ? [...(isMembers ? ["--all-packages"] : []), option] : [];
  });
  return [...(homeOf(folder).onDisk("uv.lock") ? ["--frozen"] : []), ...new Set(groups)];
}

/** A command that runs these `programs`, started so that it finds the project's own. Hooks activate no environment. */
export function inPythonEnvironment(folder: Folder, command: string, programs: string[]): string {
  const manager = managerOf(folder);
  const isManaged = programs.some(
    (program) => /^python|\.py$/.test(program) || requirementFor(folder, program),
  );
  const [first = ""] = command.split(" ");
  const isDirect = programs.includes(first) || /^(python3?|coverage)$/.test(first);
  const bin = upFrom(folder)
    .flatMap((each) =>
      [".venv", "venv"].map((name) => posix.relative(folder.path, pathIn(each, `${name}/bin`))),
    )
    .find((path) => folder.onDisk(`${path}/${isDirect ? first : "python"}`));

  if (manager && isManaged && (!bin || isInstalled(manager)))
    return [manager, "run", ...(manager === "uv" ? uvOptionsFor(folder, programs) : []), command].join(" ");
  if (bin) return isDirect ? `${bin}/${command}` : `PATH="$PWD/${bin}:$PATH" ${command}`;
  return command.replace(/^python /, "python3 ");
}

/** The command that installs a program, if the project requires it. */
export function pythonInstallFor(folder: Folder, program: string): string | undefined {
  const requirement = requirementFor(folder, program);
  if (!requirement) return undefined;
  const [, kind, name] = /^--(\w+) (.*)/.exec(requirement.option ?? "") ?? [];
  if (!requirement.file.endsWith(".toml")) return `pip install -r ${quote(requirement.file)}`;
  if (kind === "extra") return `pip install -e '.[${name}]'`;
  const group = name ?? ("dev" in tableAt(pyprojectOf(folder), "dependency-groups") ? "dev" : undefined);
  return `pip install -e .${group ? ` --group ${group}` : ""}`;
}

export const nestedProjectsOf = perFolder((folder) =>
  foldersWith(folder.tree, /^(pyproject\.toml|setup\.py)$/).filter(
    (other) => other !== folder && isWithin(other.path, folder.path),
  ),
);

/** The other Python projects below this one, examples included, which its tools must stay out of. */
export const innerProjectsOf = perFolder((folder): string[] => {
  const inner = nestedProjectsOf(folder)
    .map((other) => posix.relative(folder.path, other.path))
    .filter((path) => isWritable(path) && (isForeign(path) || !isUvWorkspace(folder)));
  // One exclusion for all of examples/, and not one for each example.
  const outermost = (path: string): string =>
    isForeign(posix.dirname(path)) ? outermost(posix.dirname(path)) : path;
  return [...new Set(inner.map(outermost))];
});

/** The project's own Python files, relative to it. */
export const sourcesOf = perFolder((folder) =>
  folder
    .below()
    .filter((file) => file.endsWith(".py") && !isForeign(file))
    .filter((file) => !innerProjectsOf(folder).some((inner) => isWithin(file, inner))),
);
