import { quote } from "../../commands/words.js";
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

const testProject = (folder: Folder) => fileBelow(folder, /(Tests?|Specs?)\b[^/]*proj$/i);

const hasTests = (folder: Folder) => testProject(folder) !== undefined;

/** Only Windows runs tests for the .NET Framework, so where they are a target, the newest other one is named. */
function frameworkOption(folder: Folder): string {
  const project = folder.tree.folder(".").read(testProject(folder) ?? "");
  const targets = /<TargetFrameworks[^>]*>([^<]*)/.exec(project)?.[1] ?? "";
  const versionOf = (target: string) => Number(/[\d.]+/.exec(target)?.[0]);
  const [newest] = (targets.match(/\bnet(coreapp)?\d+\.\d(?!-)/g) ?? []).sort(
    (a, b) => versionOf(b) - versionOf(a),
  );
  return /\bnet[2-4]\d/.test(targets) && newest ? ` --framework ${newest}` : "";
}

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
      find: (f) => hasTests(f) && dotnet(f, `test${frameworkOption(f)}`),
    },
  ],
};
