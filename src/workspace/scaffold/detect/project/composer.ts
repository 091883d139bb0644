import { posix } from "node:path";
import { readManifest, tableAt } from "./manifests.js";
import { upFrom, type Folder } from "./tree.js";

/** For the programs that come with a package of another name, what that name holds. */
const PACKAGE_OF: Record<string, RegExp> = {
  phpunit: /./,
  "simple-phpunit": /phpunit-bridge/,
  phpcs: /code_?sniffer|standard|phpcs/,
  phpstan: /phpstan|larastan/,
};

/** Whether `composer install` brings this path. CI may add a tool by hand, or keep it in a project of its own. */
export function composerProvides(folder: Folder, path: string): boolean {
  const program = posix.basename(path);
  const packages = upFrom(folder)
    .map((each) => readManifest(each, "composer.json"))
    .flatMap((manifest) =>
      Object.keys({ ...tableAt(manifest, "require"), ...tableAt(manifest, "require-dev") }),
    );
  const brings = (name: string) =>
    Object.hasOwn(PACKAGE_OF, program) ? PACKAGE_OF[program]?.test(name) : name.includes(program);
  return /^(\.\.?\/)*vendor\//.test(path) && packages.some(brings);
}
