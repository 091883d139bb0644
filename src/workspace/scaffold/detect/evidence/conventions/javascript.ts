import { valueAt } from "../../../../../platform/json.js";
import type { Role } from "../../commands/tools.js";
import { readManifest, textAt } from "../../project/manifests.js";
import {
  declarerOf,
  eslintConfigOf,
  managerOf,
  membersOf,
  packageOf,
  usesPlugAndPlay,
} from "../../project/packages.js";
import { fileBelow, fileIn, type Folder } from "../../project/tree.js";
import type { Suggestion, Rule, RuleSet } from "./rule.js";

/** A dependency's program, called directly, where `sign` shows that the project has set it up. */
export function callDependency(folder: Folder, name: string, cmd: string, sign: string | undefined) {
  const declarer = declarerOf(folder, name);
  if (declarer === undefined || sign === undefined) return undefined;
  const evidence = `${declarer} depends on ${name}${sign === declarer ? "" : `, and there is ${sign}`}`;
  return { cmd: usesPlugAndPlay(folder) ? `yarn run ${cmd}` : cmd, evidence };
}

const dependency = (
  [id, label, role]: [string, string, Role],
  name: string,
  cmd: string,
  sign: (folder: Folder) => string | undefined,
): Rule => ({ id, label, role, find: (folder) => callDependency(folder, name, cmd, sign(folder)) });

/** In a workspace, each member's tests are its own to run. */
const tests = (folder: Folder) =>
  membersOf(folder).length > 0
    ? fileIn(folder, /^(vitest|jest)\.(config|workspace)\./)
    : fileBelow(folder, /^(?!e2e\/).*(\.(test|spec)|__tests__\/.*)\.[cm]?[jt]sx?$/);

/** From version 9 on, ESLint does not read the older kind of settings. */
function usableEslintConfig(folder: Folder): string | undefined {
  const config = eslintConfigOf(folder);
  const major = Number(/\d+/.exec(textAt(packageOf(folder), "devDependencies", "eslint") ?? "")?.[0]);
  return major >= 9 && !config?.includes("eslint.config.") ? undefined : config;
}

function typeCheck(folder: Folder): Suggestion | undefined {
  const config = fileIn(folder, /^tsconfig\.json$/);
  if (!config || !fileBelow(folder, /\.([cm]?tsx?|vue)$/)) return undefined;
  // With references, a plain tsc checks none of the projects that they name.
  const hasReferences = valueAt(readManifest(folder, "tsconfig.json"), ["references"]) !== undefined;
  // Without them, the tsconfig.json at a workspace's root is only a base for the members to extend.
  if (!hasReferences && membersOf(folder).some((member) => member.names.includes("tsconfig.json")))
    return undefined;
  const mode = hasReferences ? "--build" : "--noEmit";
  return (
    callDependency(folder, "vue-tsc", `vue-tsc ${mode}`, config) ??
    callDependency(folder, "typescript", `tsc ${mode}`, config)
  );
}

export const JAVASCRIPT: RuleSet = {
  marker: /^package\.json$/,
  rules: [
    dependency(["lint", "ESLint", "lint"], "eslint", "eslint .", usableEslintConfig),
    dependency(["biome", "Biome", "lint"], "@biomejs/biome", "biome lint .", (f) =>
      fileIn(f, /^biome\.jsonc?$/),
    ),
    dependency(["oxlint", "Oxlint", "lint"], "oxlint", "oxlint", (f) => fileIn(f, /^\.oxlintrc/)),
    { id: "typecheck", label: "TypeScript", role: "types", find: typeCheck },
    dependency(["test", "Vitest", "test"], "vitest", "vitest run", tests),
    dependency(["test", "Jest", "test"], "jest", "jest", tests),
    {
      id: "test",
      label: "Bun tests",
      role: "test",
      find(folder) {
        const test = managerOf(folder) === "bun" && tests(folder);
        const usesBun = test && folder.tree.folder(".").read(test).includes("bun:test");
        return usesBun && { cmd: "bun test", evidence: `${test} imports bun:test` };
      },
    },
  ],
};
