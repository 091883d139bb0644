import { answerFrom, fileAt } from "../../commands/prerequisites.js";
import { literalGlob } from "../../names.js";
import { isIncidental } from "../../project/projects.js";
import { fileBelow, fileIn, isForeign, pathIn } from "../../project/tree.js";
import type { RuleSet } from "./rule.js";

const COMPOSE_FILE = /^(docker-)?compose\.ya?ml$/;

/** Tools that one run from the root serves. None needs a container engine or a cloud account. */
export const INFRASTRUCTURE: RuleSet = {
  rules: [
    {
      id: "hadolint",
      label: "Dockerfile lint",
      role: "other",
      files: ["**/Dockerfile"],
      find(root) {
        const file = root
          .below()
          .find((path) => /(^|\/)Dockerfile$/.test(path) && !isForeign(path) && !isIncidental(path));
        // A project that has not configured it has not signed up for its matters of style.
        const threshold = fileIn(root, /^\.hadolint\.ya?ml$/) ? "" : "--failure-threshold error ";
        return (
          file && {
            cmd: `hadolint ${threshold}{files}`,
            evidence: `there is ${file}`,
            isWeak: threshold !== "",
          }
        );
      },
    },
    {
      id: "terraform-fmt",
      label: "Terraform formatting",
      role: "other",
      files: ["**/*.tf"],
      find(root) {
        const file = fileBelow(root, /\.tf$/);
        return file && { cmd: "terraform fmt -check -diff -recursive", evidence: `there is ${file}` };
      },
    },
    {
      id: "tflint",
      label: "TFLint",
      role: "other",
      files: ["**/*.tf"],
      find(root) {
        const config = fileBelow(root, /\.tf$/) && fileBelow(root, /(^|\/)\.tflint\.hcl$/);
        return config && { cmd: "tflint --recursive", evidence: `there is ${config}` };
      },
    },
  ],
};

export const COMPOSE: RuleSet = {
  marker: COMPOSE_FILE,
  rules: [
    {
      id: "compose",
      label: "Compose file",
      role: "other",
      find(folder) {
        const name = folder.names.find((each) => COMPOSE_FILE.test(each)) ?? "";
        // Such a file is valid only with secrets that a fresh clone lacks.
        if (/env_file|\$\{\w+:?\?/.test(folder.read(name))) return undefined;
        return {
          cmd: "docker compose config --quiet",
          evidence: `there is ${pathIn(folder, name)}`,
          isWeak: true,
          files: [literalGlob(name)],
          prerequisite: answerFrom(folder.tree.folder("."), "docker compose version", "Docker Compose"),
        };
      },
    },
  ],
};

/** A lock file marks a root module, the only kind that can be validated alone. */
export const TERRAFORM: RuleSet = {
  marker: /^\.terraform\.lock\.hcl$/,
  isProject: (folder) => fileIn(folder, /\.tf$/) !== undefined,
  rules: [
    {
      id: "terraform-validate",
      label: "Terraform",
      role: "other",
      files: ["**/*.tf"],
      find: (folder) => ({
        cmd: "terraform validate",
        evidence: `there is ${pathIn(folder, ".terraform.lock.hcl")}`,
        prerequisite: fileAt(pathIn(folder, ".terraform"), "`terraform init` has run"),
      }),
    },
  ],
};
