import { posix } from "node:path";
import { quote } from "../../commands/words.js";
import { isWritable, literalGlob } from "../../names.js";
import { dependenciesOf } from "../../project/packages.js";
import { fileBelow, fileIn, type Folder } from "../../project/tree.js";
import { callDependency } from "./javascript.js";
import type { Suggestion, Rule, RuleSet } from "./rule.js";

const SPECIFICATION = /(^|\/)(openapi|swagger)\.(ya?ml|json)$/;

const relativeFile = (folder: Folder, path: RegExp) => {
  const file = fileBelow(folder, path);
  return file && isWritable(file) ? posix.relative(folder.path, file) : undefined;
};

export const specificationIn = (folder: Folder): string | undefined => relativeFile(folder, SPECIFICATION);

function prismaValidate(folder: Folder): Suggestion | undefined {
  const schema = relativeFile(folder, /^(prisma\/)?schema\.prisma$/);
  const call = schema && callDependency(folder, "prisma", "prisma validate", posix.join(folder.path, schema));
  if (!call) return undefined;
  // Prisma refuses a schema whose url variable is unset, although validating never connects.
  const text = folder.read(schema);
  const provider = /provider\s*=\s*"(postgresql|mysql|sqlite|sqlserver|mongodb|cockroachdb)"/.exec(text)?.[1];
  const url =
    provider === "sqlite"
      ? "file:unused.db"
      : `${provider?.replace("cockroachdb", "postgresql")}://localhost/unused`;
  const variables = provider ? [...text.matchAll(/[uU]rl\s*=\s*env\("([A-Za-z_]\w*)"\)/g)] : [];
  const env = variables.length > 0 ? Object.fromEntries(variables.map(([, name]) => [name, url])) : undefined;
  return { ...call, env, when: "prisma", isWeak: fileIn(folder, /^prisma\.config\./) !== undefined };
}

const specificationLint = (id: string, dependency: string, isSetUp: (folder: Folder) => boolean): Rule => ({
  id,
  label: "OpenAPI lint",
  role: "other",
  find(folder) {
    const file = specificationIn(folder);
    if (!file || !dependenciesOf(folder).includes(dependency) || !isSetUp(folder)) return undefined;
    const call = callDependency(
      folder,
      dependency,
      `${id} lint ${quote(`./${file}`)}`,
      posix.join(folder.path, file),
    );
    return call && { ...call, files: [literalGlob(file)] };
  },
});

/** Validators that come from npm. */
export const CONTRACT_TOOLS: RuleSet = {
  marker: /^package\.json$/,
  rules: [
    { id: "prisma", label: "Prisma schema", role: "other", find: prismaValidate },
    specificationLint("redocly", "@redocly/cli", () => true),
    specificationLint("spectral", "@stoplight/spectral-cli", ({ names }) =>
      names.some((name) => name.startsWith(".spectral.")),
    ),
  ],
};
