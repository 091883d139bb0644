import { readManifest } from "../../project/manifests.js";
import { fileIn, pathIn, upFrom, type Folder } from "../../project/tree.js";
import { ruleFor, type RuleSet, type Suggestion } from "./rule.js";

const isWorkspace = (folder: Folder) => "workspace" in readManifest(folder, "Cargo.toml");

const cargo = (folder: Folder, args: string): Suggestion => ({
  cmd: `cargo ${args}${isWorkspace(folder) ? " --workspace" : ""}`,
  evidence: `there is ${pathIn(folder, "Cargo.toml")}`,
});

const benchesNeedNightly = (folder: Folder) =>
  folder
    .below()
    .some((file) => /(^|\/)benches\/.*\.rs$/.test(file) && folder.read(file).includes("#![feature("));

const hasTests = (folder: Folder) =>
  folder.below().some((file) => file.endsWith(".rs") && /#\[(\w+::)?test\b/.test(folder.read(file)));

export const RUST: RuleSet = {
  marker: /^Cargo\.toml$/,
  isProject: (folder) => isWorkspace(folder) || !upFrom(folder).some(isWorkspace),
  rules: [
    {
      id: "clippy",
      label: "Clippy",
      role: "lint",
      find: (folder) => cargo(folder, benchesNeedNightly(folder) ? "clippy --tests" : "clippy --all-targets"),
    },
    ruleFor(["rustfmt", "rustfmt", "format"], "cargo fmt --all -- --check", (f) =>
      fileIn(f, /^\.?rustfmt\.toml$/),
    ),
    {
      id: "cargo-test",
      label: "cargo test",
      role: "test",
      find: (folder) => ({ ...cargo(folder, "test"), isWeak: folder.path !== "." && !hasTests(folder) }),
    },
  ],
};
