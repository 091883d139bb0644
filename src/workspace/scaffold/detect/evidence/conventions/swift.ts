import { fileBelow, fileIn, type Folder } from "../../project/tree.js";
import { ruleFor, type RuleSet } from "./rule.js";

const PACKAGE = /^Package\.swift$/;

const tests = (folder: Folder) =>
  /\.target\(/.test(folder.read("Package.swift")) && !folder.read("Package.swift").includes("testTarget")
    ? undefined
    : fileBelow(folder, /^Tests\/.*\.swift$/);

export const SWIFT: RuleSet = {
  marker: PACKAGE,
  rules: [
    ruleFor(["swiftformat", "SwiftFormat", "format"], "swiftformat --lint .", (f) =>
      fileIn(f, /^\.swiftformat$/),
    ),
    ruleFor(["swift-format", "swift format", "format"], "swift format lint --strict -r .", (folder) =>
      fileIn(folder, /^\.swift-format$/),
    ),
    ruleFor(["swiftlint", "SwiftLint", "lint"], "swiftlint", (folder) =>
      fileIn(folder, /^\.swiftlint\.ya?ml$/),
    ),
    ruleFor(["swift-build", "swift build", "build"], "swift build", (f) =>
      tests(f) ? undefined : fileIn(f, PACKAGE),
    ),
    ruleFor(["swift-test", "swift test", "test"], "swift test", tests),
  ],
};
