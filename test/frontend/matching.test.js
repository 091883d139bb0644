import fc from "fast-check";
import picomatch from "picomatch";
import { describe, expect, test } from "vitest";
import { analyze } from "../../src/ir/analyze.js";
import { findRunaway } from "../../src/ir/backtracking.js";
import { compileGlob } from "../../src/ir/glob.js";
import { SCOPES } from "../../src/ir/scopes.js";

const matches = ({ regex }, path) => new RegExp(regex, "s").test(path);

function checkWith(fields) {
  const { program, diagnostics } = analyze(
    JSON.stringify({ version: 1, checks: [{ id: "a", label: "A", cmd: "x", ...fields }] }),
  );
  expect(diagnostics).toEqual([]);
  return program.checks[0];
}

describe("scopes", () => {
  const EXAMPLES = {
    frontend: ["App.tsx .storybook/a.css web/tailwind.config.js apps/x/y.go", "a.ts src/apps/x.go a.tsx.bak"],
    backend: [
      "api/a.go src/routes/x/y.ts packages/core/src/a.ts",
      "apis/a.go api x/packages/core/src/a.ts packages/a/b/src/c",
    ],
    socket: ["ws/a.ts src/websocket/a.ts", "news/a.ts socket.ts"],
    visual: ["a.stories.tsx x/__screenshots__/a.png a.snap", "a.stories.js"],
    python: ["a.py .hidden/a.pyi requirements-dev.txt x/uv.lock", "a.pyc apy xPipfile"],
    go: ["a.go x/go.mod go.sum", "a.gox cargo.mod"],
    rust: ["src/a.rs Cargo.lock", "cargo.toml"],
    java: ["A.kt build.gradle.kts x/pom.xml", "a.kts"],
    ruby: ["a.rb Gemfile.lock Rakefile", "a.erb"],
    database: ["a.sql x/db/a.ts seeds/a.js alembic.ini", "mongodb/a.ts bin/db"],
    prisma: ["prisma/seed.ts x/a.prisma", "prisma.ts"],
    testing: ["a.test.ts x/__tests__/a.ts a_test.go test_a.py", "contest/a.ts scripts/test latest_a.py"],
    infra: ["Dockerfile.dev .dockerignore docker-compose.yml x/a.tf helm/a.yaml", "a.tfx"],
    ci: [".github/workflows/ci.yml .circleci/config.yml x/Jenkinsfile .drone.yml", ".github/CODEOWNERS"],
    docs: ["a.mdx docs/a.md x/documentation/a.txt", "README.md"],
    structural: [
      "x/package.json tsconfig.base.json .eslintrc next.config.mjs .github/workflows/a.yaml",
      "package-lock.json .github/workflows/x/a.yml",
    ],
  };

  test.each(Object.keys(SCOPES))("%s", (name) => {
    const [{ globs }] = checkWith({ when: name }).when;
    const [inside, outside] = EXAMPLES[name].map((paths) => paths.split(" "));
    expect([...inside, ...outside].filter((path) => globs.some((glob) => matches(glob, path)))).toEqual(
      inside,
    );
  });
});

describe("globs", () => {
  test.each([
    ["*.py", ["a.py", ".py", "a\nb.py", "a\\b.py"], ["x/a.py", "a.py\n"]],
    ["**/*.py", ["a.py", ".x/.y/.z.py", "a\n/b\r.py", "..a/b.py"], ["a.pyc"]],
    ["./src/", ["src/a", "src/\n/.b"], ["src", "x/src/a", "src\\a"]],
    [".", ["a", "x/.y"], []],
    ["src/**/x", ["src/x", "src/a/b/x"], ["src/ax", "src"]],
    ["{**/*.ts,**/*.js}", ["a.ts", "a.js", "x/a.ts", "x/y/a.js"], ["a.py"]],
    ["app/(shop)/**", ["app/(shop)/a"], ["app/shop/a"]],
    ["app/[id]/*", ["app/[id]/a"], ["app/id/a"]],
    ["app/[...slug]/*", ["app/[...slug]/a"], ["app/s/a"]],
    ["app/[[...slug]]/*", ["app/[[...slug]]/a"], ["app/s/a"]],
    ["c++/$a|b^.h", ["c++/$a|b^.h"], ["c/$a", "b^.h"]],
    ["[!a]?.c", ["bb.c"], ["ab.c", "b/.c"]],
    ["@(a|b).js", ["a.js"], ["c.js"]],
    ["a\\\\", ["a\\"], ["a"]],
    ["日本/é *", ["日本/é x"], ["日本/e x"]],
  ])("%j", (files, inside, outside) => {
    const [glob] = checkWith({ files }).files.include;
    expect([...inside, ...outside].filter((path) => matches(glob, path))).toEqual(inside);
  });

  test("a shortened regex matches what picomatch's own does", () => {
    const joined = (...parts) =>
      fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 4 }).map((chosen) => chosen.join("/"));
    const globs = joined("**", "*", "a", ".a", "*.b", "a*", "?", "{a,b}", "[ab]", "*.{a,b}", ".*", "*.*");
    const paths = joined("a", "b", ".a", "a.b", ".b", "ab", "a\n", "..a");
    const options = { dot: true, strictSlashes: true, fastpaths: false, flags: "s" };
    fc.assert(
      fc.property(globs, fc.array(paths, { minLength: 30, maxLength: 30 }), (glob, samples) => {
        const [short, full] = [compileGlob(glob), picomatch.makeRe(glob, options)];
        expect(samples.filter((path) => matches(short, path))).toEqual(
          samples.filter((path) => full.test(path)),
        );
      }),
      { seed: 1, numRuns: 1500 },
    );
  });
});

describe("backtracking", () => {
  test.each(["(a+)+", "(a*)*", "(.*/)*", "(a|aa)+", "(\\w|\\d)+", "(\\w+\\s?)*", "(\\d{1,3}){2,}"])(
    "%s runs away",
    (part) => {
      expect(findRunaway(`^x${part}$`)).toBe(part);
    },
  );

  test.each([
    "([^/]+/)*",
    "(\\.\\w+)+",
    "(ab|ac)*",
    "(\\s+-\\w+)*",
    "(a+)?",
    "((?!x).)*",
    "(日+本)+",
    "[(a+)+]",
  ])("%s does not", (regex) => {
    expect(findRunaway(regex)).toBeUndefined();
  });
});
