import { fileIn, type Folder } from "../../project/tree.js";
import type { Purpose } from "../candidate.js";
import { ruleFor, type RuleSet } from "./rule.js";

const requires = (folder: Folder, name: string) =>
  new RegExp(`/(${name})"`).test(folder.read("composer.json"));

/** A tool that the project requires and has settings for. */
const tool = (purpose: [string, string, Purpose["role"]], args: string, name: string, settings: RegExp) =>
  ruleFor(purpose, `vendor/bin/${purpose[0]} ${args}`.trim(), (folder) =>
    requires(folder, name) ? fileIn(folder, settings) : undefined,
  );

export const PHP: RuleSet = {
  marker: /^composer\.json$/,
  rules: [
    tool(
      ["php-cs-fixer", "PHP CS Fixer", "format"],
      "fix --dry-run --diff",
      "php-cs-fixer",
      /^\.php-cs-fixer\./,
    ),
    tool(["pint", "Pint", "format"], "--test", "pint", /^composer\.json$/),
    tool(["phpcs", "PHP_CodeSniffer", "lint"], "", "php_codesniffer|coding-standard", /^\.?phpcs\.xml/),
    tool(["phpstan", "PHPStan", "types"], "analyse --no-progress", "phpstan", /^phpstan.*\.neon/),
    tool(["psalm", "Psalm", "types"], "", "psalm", /^psalm\.xml/),
    tool(["pest", "Pest", "test"], "", "pest", /^phpunit.*\.xml/),
    {
      id: "phpunit",
      label: "PHPUnit",
      role: "test",
      find(folder) {
        const settings = !requires(folder, "pest") && fileIn(folder, /^phpunit.*\.xml/);
        // Symfony's bridge brings a program of another name.
        const prefix = requires(folder, "phpunit-bridge") && !requires(folder, "phpunit") ? "simple-" : "";
        return settings && { cmd: `vendor/bin/${prefix}phpunit`, evidence: `there is ${settings}` };
      },
    },
  ],
};
