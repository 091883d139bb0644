import type { Role } from "../../commands/tools.js";
import { fileBelow, pathIn, type Folder } from "../../project/tree.js";
import type { Rule, RuleSet } from "./rule.js";

/** The file that asks for a gem, or for one of its extensions such as rspec-rails. */
function declarerOf(folder: Folder, gem: string): string | undefined {
  const request = new RegExp(`^[^#\\n]*(gem|dependency)[ (]+["']${gem}(-[\\w-]+)?["']`, "m");
  const file = folder.names.find(
    (name) => /^Gemfile$|\.gemspec$/.test(name) && request.test(folder.read(name)),
  );
  return file && pathIn(folder, file);
}

const gem = (
  name: string,
  label: string,
  role: Role,
  cmd: string,
  isUsed: (folder: Folder) => unknown,
): Rule => ({
  id: name,
  label,
  role,
  find(folder) {
    const declarer = declarerOf(folder, name);
    if (!declarer || !isUsed(folder)) return undefined;
    const isOptional = new RegExp(`optional: true do(\\s+(gem |#).*)*\\s+gem ["']${name}`).test(
      folder.read("Gemfile"),
    );
    return !isOptional && { cmd: `bundle exec ${cmd}`, evidence: `${declarer} asks for ${name}` };
  },
});

const hasTests = (folder: Folder) => fileBelow(folder, /^test\/(.*_test|(.*\/)?test_(?!helper).*)\.rb$/);

export const RUBY: RuleSet = {
  marker: /^Gemfile$/,
  isProject: (folder) => fileBelow(folder, /\.rb$/) !== undefined,
  rules: [
    gem("rubocop", "RuboCop", "lint", "rubocop", (folder) => !declarerOf(folder, "standard")),
    gem("standard", "Standard", "lint", "standardrb", () => true),
    gem("sorbet", "Sorbet", "types", "srb tc", (folder) => folder.onDisk("sorbet/config")),
    gem("rspec", "RSpec", "test", "rspec", (folder) => fileBelow(folder, /^spec\/.*_spec\.rb$/)),
    gem(
      "rails",
      "Rails tests",
      "test",
      "rails test",
      (folder) => folder.onDisk("bin/rails") && hasTests(folder),
    ),
    gem("rake", "Rake tests", "test", "rake test", (folder) =>
      /TestTask|task :test\b/.test(folder.read("Rakefile")),
    ),
  ],
};
