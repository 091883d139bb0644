import { posix } from "node:path";
import { valueAt } from "../../../../../platform/json.js";
import { answerFrom } from "../../commands/prerequisites.js";
import { quote } from "../../commands/words.js";
import type { Role } from "../../commands/tools.js";
import {
  fileBelow,
  fileIn,
  foldersWith,
  isOutermost,
  isWithin,
  pathIn,
  type Folder,
} from "../../project/tree.js";
import {
  inPythonEnvironment,
  declarationOf,
  innerProjectsOf,
  managerOf,
  nestedProjectsOf,
  pyprojectOf,
  PYTHON_MANIFEST,
  requirementFor,
  sourcesOf,
} from "../../project/python.js";
import { hasCi } from "../../project/projects.js";
import type { Suggestion, Rule, RuleSet } from "./rule.js";

const TEST_FILE = /(^|\/)(test_[^/]*|[^/]*_test|tests)\.py$/;

const callTool = (folder: Folder, tool: string, args: string) =>
  inPythonEnvironment(folder, `${tool} ${args}`.trim(), [tool]);

const testsOf = (folder: Folder) => sourcesOf(folder).filter((file) => TEST_FILE.test(file));

/** A tool that the project configures or requires. */
const tool = (
  name: string,
  label: string,
  role: Role,
  ownFile: RegExp | undefined,
  args: (folder: Folder) => string,
): Rule => ({
  id: name,
  label,
  role,
  find(folder) {
    const evidence = declarationOf(folder, name, ownFile);
    // Settings outlive their tool, and a requirement may serve the docs. Both together show that it is in use.
    const isRequired = requirementFor(folder, name) !== undefined;
    const isWeak = isRequired
      ? / requires \w+$/.test(evidence ?? "")
      : requirementFor(folder, "pytest") !== undefined;
    return evidence && { cmd: callTool(folder, name, args(folder)), evidence, isWeak };
  },
});

/** Given ".", these tools would walk into a virtual environment, so they get the changed sources. */
const perFile = (rule: Rule): Rule => ({ ...rule, files: ["**/*.py"] });

const settingsOf = (folder: Folder, ...files: string[]) => files.map(folder.read).join("\n");

function mypyArguments(folder: Folder): string {
  const namesFiles =
    ["files", "packages", "modules"].some((key) => valueAt(pyprojectOf(folder), ["tool", "mypy", key])) ||
    /^(files|packages|modules)\s*=/m.test(settingsOf(folder, "mypy.ini", ".mypy.ini"));
  if (namesFiles) return "";
  // In a project that has CI, tests and scripts are seldom typed.
  const name = String(valueAt(pyprojectOf(folder), ["project", "name"])).replaceAll("-", "_");
  const source = ["src", name].find((path) => sourcesOf(folder).some((file) => file.startsWith(`${path}/`)));
  if (source && hasCi(folder.tree)) return quote(source);
  const excluded = innerProjectsOf(folder).map((path) =>
    quote(`--exclude=${path.replace(/[^\w/-]/g, ".")}/`),
  );
  return [...excluded, "."].join(" ");
}

function pytest(folder: Folder): Suggestion | undefined {
  const [test] = testsOf(folder);
  // With no tests, pytest exits 5.
  if (test === undefined) return undefined;
  // The members of a uv workspace run their own tests, unless its root sets pytest up.
  const isMembers = (file: string) =>
    nestedProjectsOf(folder).some(({ path }) => isWithin(pathIn(folder, file), path));
  if (
    testsOf(folder).every(isMembers) &&
    !/\[(tool\.)?pytest/.test(settingsOf(folder, "pyproject.toml", "pytest.ini"))
  )
    return undefined;
  const isPytestStyle = /^(import pytest|from pytest|(async )?def test_)/m.test(folder.read(test));
  const evidence =
    declarationOf(folder, "pytest", /^(pytest\.ini|conftest\.py)$/) ??
    (isPytestStyle ? `${pathIn(folder, test)} is written for pytest` : undefined);
  if (evidence === undefined) return undefined;

  const ignored = innerProjectsOf(folder).map((path) => quote(`--ignore=${path}`));
  const path = importPathFor(folder, test);
  const env = path === undefined ? undefined : { PYTHONPATH: path };
  return { cmd: callTool(folder, "pytest", ["-q", ...ignored].join(" ")), env, evidence };
}

/** Unlike `python -m pytest`, the program cannot always import a project that is not installed. */
function importPathFor(folder: Folder, test: string): string | undefined {
  const settings = settingsOf(folder, "pyproject.toml", "pytest.ini", "setup.cfg", "tox.ini");
  if (/^\s*pythonpath\s*=/m.test(settings)) return undefined;
  if (sourcesOf(folder).some((file) => file.startsWith("src/")) && !folder.onDisk("src/__init__.py")) {
    return managerOf(folder) ? undefined : "src";
  }
  return test.includes("/") && !folder.onDisk("conftest.py") ? "." : undefined;
}

function unittest(folder: Folder): Suggestion | undefined {
  const [test] = testsOf(folder);
  if (test === undefined || pytest(folder) || folder.names.includes("manage.py")) return undefined;
  if (!/^(import|from) unittest\b/m.test(folder.read(test))) return undefined;
  // Discovery enters only packages, so a plain folder of tests has to be named.
  const home = posix.dirname(test);
  const start = home === "." || folder.onDisk(`${home}/__init__.py`) ? "" : ` -s ${quote(`./${home}`)}`;
  return {
    cmd: callTool(folder, "python", `-m unittest discover${start}`),
    evidence: `${pathIn(folder, test)} uses unittest`,
  };
}

function django(folder: Folder, args: string): Suggestion | undefined {
  const manage = fileIn(folder, /^manage\.py$/);
  if (!manage || !/django/i.test(folder.read("manage.py"))) return undefined;
  return {
    cmd: callTool(folder, "python", `manage.py ${args}`),
    evidence: `${manage} starts Django`,
    prerequisite: requirementFor(folder, "django")
      ? undefined
      : answerFrom(folder, callTool(folder, "python", "-m django --version"), "Django"),
  };
}

const RUFF_FORMAT: Record<string, RegExp | undefined> = {
  "pyproject.toml": /^\[tool\.ruff\.format\]/m,
  "ruff.toml": /^\[format\]/m,
  ".ruff.toml": /^\[format\]/m,
};

const SETTINGS = /^(\.?ruff\.toml|\.?mypy\.ini|pytest\.ini|tox\.ini|\.flake8)$/;
const MARKER = new RegExp(`${PYTHON_MANIFEST.source}|${SETTINGS.source}`);

export const PYTHON: RuleSet = {
  marker: MARKER,
  // A docs/requirements.txt inside a project does not make another one.
  isProject: (folder) =>
    sourcesOf(folder).length > 0 &&
    (fileIn(folder, /^(pyproject\.toml|setup\.py|manage\.py)$/) !== undefined ||
      isOutermost(folder, PYTHON_MANIFEST)),
  rules: [
    tool("ruff", "Ruff", "lint", /^\.?ruff\.toml$/, () => "check ."),
    perFile(tool("flake8", "Flake8", "lint", /^\.flake8$/, () => "{files}")),
    perFile(tool("pylint", "Pylint", "lint", /^\.?pylintrc$/, () => "{files}")),
    {
      id: "ruff-format",
      label: "Ruff formatting",
      role: "format",
      find(folder) {
        const file = folder.names.find(
          (name) => /\.toml$/.test(name) && RUFF_FORMAT[name]?.test(folder.read(name)),
        );
        return (
          file && {
            cmd: callTool(folder, "ruff", "format --check ."),
            evidence: `${pathIn(folder, file)} sets up Ruff's formatter`,
          }
        );
      },
    },
    tool("black", "Black", "format", undefined, () => "--check ."),
    tool("mypy", "mypy", "types", /^\.?mypy\.ini$/, mypyArguments),
    tool("pyright", "Pyright", "types", /^pyrightconfig\.json$/, () => ""),
    { id: "pytest", label: "pytest", role: "test", find: pytest },
    { id: "unittest", label: "Unit tests", role: "test", find: unittest },
    {
      id: "django-test",
      label: "Django tests",
      role: "test",
      find: (folder) => testsOf(folder).length > 0 && !pytest(folder) && django(folder, "test --noinput"),
    },
    {
      id: "django-migrations",
      label: "Models match migrations",
      role: "other",
      find: (folder) =>
        fileBelow(folder, /\/migrations\/\d+.*\.py$/) && django(folder, "makemigrations --check --dry-run"),
    },
  ],
};

/** Beside one of these, a few Python files are the project's tooling. */
const OTHER_MANIFEST = /^(Package\.swift|CMakeLists\.txt|pom\.xml|build\.gradle(\.kts)?)$/;

/** A repository of scripts and tests, with no manifest at all. */
export const LOOSE_PYTHON: RuleSet = {
  isProject: (root) => foldersWith(root.tree, MARKER).length === 0 && !fileIn(root, OTHER_MANIFEST),
  rules: PYTHON.rules,
};
