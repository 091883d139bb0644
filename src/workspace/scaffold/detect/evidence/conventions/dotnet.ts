import { quote } from "../../commands/words.js";
import { testProjectsIn } from "../../project/dotnet.js";
import { fileBelow, fileIn, isOutermost, pathIn, upFrom, type Folder } from "../../project/tree.js";
import type { RuleSet, Suggestion } from "./rule.js";

const SOLUTION = /\.slnx?$/;
const PROJECT = /\.(cs|fs|vb)proj$/;

/** dotnet refuses to choose between several files, so the one with the shortest name is named. */
function dotnet(folder: Folder, verb: string): Suggestion {
  const [file = ""] = [SOLUTION, PROJECT].flatMap((kind) =>
    folder.names.filter((name) => kind.test(name)).sort((a, b) => a.length - b.length),
  );
  const isAmbiguous = folder.names.filter((name) => SOLUTION.test(name) || PROJECT.test(name)).length > 1;
  return {
    cmd: `dotnet ${verb}${isAmbiguous ? ` ${quote(`./${file}`)}` : ""}`,
    evidence: `there is ${pathIn(folder, file)}`,
  };
}

const hasTests = (folder: Folder) => testProjectsIn(folder).length > 0;

export const DOTNET: RuleSet = {
  marker: new RegExp(`${SOLUTION.source}|${PROJECT.source}`),
  isProject: (folder) =>
    isOutermost(folder, SOLUTION) &&
    // Visual Studio keeps C++ projects in solutions too.
    (fileBelow(folder, PROJECT) !== undefined || !fileBelow(folder, /\.vcxproj$/)) &&
    (fileIn(folder, SOLUTION) !== undefined || !upFrom(folder).some((each) => fileBelow(each, SOLUTION))),
  rules: [
    {
      id: "dotnet-build",
      label: "dotnet build",
      role: "build",
      find: (f) => !hasTests(f) && dotnet(f, "build"),
    },
    {
      id: "dotnet-test",
      label: "dotnet test",
      role: "test",
      find: (f) => hasTests(f) && dotnet(f, "test"),
    },
  ],
};
