import { readManifest, tableAt } from "../../project/manifests.js";
import { fileBelow, fileIn, pathIn, type Folder } from "../../project/tree.js";
import type { RuleSet, Suggestion } from "./rule.js";

const PUBSPEC = /^pubspec\.yaml$/;

function sdk(folder: Folder, verb: string): Suggestion {
  const isFlutter = "flutter" in tableAt(readManifest(folder, "pubspec.yaml"), "dependencies");
  return {
    cmd: `${isFlutter ? "flutter" : "dart"} ${verb}`,
    evidence: `there is ${pathIn(folder, "pubspec.yaml")}`,
  };
}

/** The folders to name, where the tools would otherwise enter nested packages whose dependencies are not fetched. */
const ownCode = (folder: Folder) =>
  folder.below().some((file) => /^(?!example\/).*\/pubspec\.yaml$/.test(file))
    ? ["lib", "bin", "test"].filter(folder.onDisk).join(" ")
    : "";

export const DART: RuleSet = {
  marker: PUBSPEC,
  isProject: (folder) => fileBelow(folder, /^(lib|bin|test)\/.*\.dart$/) !== undefined,
  rules: [
    {
      id: "dart-format",
      label: "dart format",
      role: "format",
      find: (folder) => ({
        cmd: `dart format --output=none --set-exit-if-changed ${ownCode(folder) || "."}`,
        evidence: `there is ${fileIn(folder, PUBSPEC)}`,
      }),
    },
    {
      id: "dart-analyze",
      label: "Dart analyzer",
      role: "lint",
      find: (folder) => sdk(folder, `analyze ${ownCode(folder)}`.trim()),
    },
    {
      id: "dart-test",
      label: "Dart tests",
      role: "test",
      find: (folder) => fileBelow(folder, /^test\/.*_test\.dart$/) && sdk(folder, "test"),
    },
  ],
};
