import { fileBelow, isOutermost, pathIn, type Folder } from "../../project/tree.js";
import type { RuleSet, Suggestion } from "./rule.js";

const LISTS = /^CMakeLists\.txt$/;

/** A folder of its own leaves the developer's configuration alone. */
const BUILD_FOLDER = "build/checks";

/** Builds that only drive CMake for a part of themselves. */
const OTHER_BUILD = /^(Package\.swift|pubspec\.yaml|package\.json|Cargo\.toml|build\.gradle(\.kts)?)$/;

/** The option that turns on the ordinary tests, and not those for CUDA or for an installed copy. */
const TEST_SWITCH = /^([a-z\d]+_|(\w+_)?(build|enable|with)_?)(unit_?)?test(s|ing)?$/i;

/** Options of a project's own that its tests cannot do without. */
const ENABLING_SWITCH =
  /(DEVELOP\w*|DEV_MODE|MAINTAINER_MODE|(DOWNLOAD|FETCH)_(DEP|GTEST|GOOGLETEST|CATCH)\w*)$/;

function switchesInCi({ tree }: Folder, lists: string): string[] {
  const workflows = tree.files
    .filter((file) => file.startsWith(".github/workflows/"))
    .map(tree.folder(".").read);
  return [...workflows.join("\n").matchAll(/-D ?(\w+)=(?:ON|TRUE|1)\b/gi)]
    .map(([, name = ""]) => name)
    .filter((name) => ENABLING_SWITCH.test(name) && lists.includes(name));
}

function buildAndTest(folder: Folder): Suggestion {
  const lists = folder.read("CMakeLists.txt");
  const options = [...lists.matchAll(/option\s*\(\s*(\w*test(?:s|ing)?)\s/gi)].map(([, name = ""]) => name);
  const [testSwitch] = options
    .filter((name) => TEST_SWITCH.test(name) && !/^(skip|disable|no)_/i.test(name))
    .sort((a, b) => a.length - b.length);
  const switches = new Set([...(testSwitch ? [testSwitch] : []), ...switchesInCi(folder, lists)]);
  const isIgnored = /^\/?\*?(\[[Bb]+\]|b)uild\*?\/?\s*$/m.test(folder.read(".gitignore"));
  // With no test registered, ctest would pass and seem to have run some.
  const registersTests = folder
    .below()
    .some(
      (file) =>
        /CMakeLists\.txt$|\.cmake$/.test(file) &&
        /add_test|_add_tests|discover_tests/i.test(folder.read(file)),
    );
  const commands = [
    `cmake -S . -B ${BUILD_FOLDER}${[...switches].map((name) => ` -D${name}=ON`).join("")}`,
    !isIgnored && `echo '*' > ${BUILD_FOLDER}/.gitignore`,
    `cmake --build ${BUILD_FOLDER} --parallel 4`,
    registersTests && `ctest --test-dir ${BUILD_FOLDER} --output-on-failure`,
  ];
  return {
    cmd: commands.filter(Boolean).join(" && "),
    evidence: `there is ${pathIn(folder, "CMakeLists.txt")}${registersTests ? "" : ", which gives ctest no test to run"}`,
  };
}

export const CMAKE: RuleSet = {
  marker: LISTS,
  isProject: (folder) =>
    isOutermost(folder, LISTS) &&
    isOutermost(folder, OTHER_BUILD) &&
    !(folder.onDisk("Package.swift") && fileBelow(folder, /\/.*\.swift$/)) &&
    /^\s*project\s*\(/im.test(folder.read("CMakeLists.txt")),
  rules: [{ id: "cmake-test", label: "CMake build and tests", role: "test", find: buildAndTest }],
};
