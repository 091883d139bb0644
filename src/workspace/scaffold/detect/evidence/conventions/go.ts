import { fileBelow, fileIn, type Folder } from "../../project/tree.js";
import { ruleFor, type RuleSet } from "./rule.js";

const MODULE = /^go\.mod$/;

const SETTINGS = /^\.golangci\.(ya?ml|toml|json)$/;

/** golangci-lint refuses settings that name one. */
const RETIRED_LINTER = /^[^#\n]*\b(golint|deadcode|varcheck|structcheck|scopelint|maligned|interfacer)\b/m;

const goMod = (folder: Folder) => fileIn(folder, MODULE);

export const GO: RuleSet = {
  marker: MODULE,
  isProject: (folder) => fileBelow(folder, /\.go$/) !== undefined,
  rules: [
    // Without -o, a module of one main package would get a binary in its tree.
    ruleFor(["go-build", "go build", "build"], "go build -o /dev/null ./...", goMod),
    ruleFor(["go-vet", "go vet", "types"], "go vet ./...", goMod),
    ruleFor(["go-test", "go test", "test"], "go test ./...", goMod),
    ruleFor(["golangci-lint", "golangci-lint", "lint"], "golangci-lint run", (folder) =>
      RETIRED_LINTER.test(
        folder.names
          .filter((name) => SETTINGS.test(name))
          .map(folder.read)
          .join(),
      )
        ? undefined
        : fileIn(folder, SETTINGS),
    ),
  ],
};
