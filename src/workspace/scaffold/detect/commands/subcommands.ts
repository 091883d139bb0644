// The programs that do many jobs. Only the uses listed here are safe, so a new plugin or subcommand is never run.
import { programOf } from "./tools.js";
import { oneOf, parseArguments } from "./words.js";

interface SafeUses {
  /** Tried on the first operand, and on the first two. */
  verbs: RegExp;
  /** The options that take the next word. */
  valued?: string;
  /** Whether every operand is a goal of its own. */
  takesSeveral?: boolean;
  /** For the verbs whose options can change the job, all the options that are safe. */
  options?: { verbs: RegExp; safe: RegExp };
}

const CARGO: SafeUses = {
  verbs: oneOf(
    `build check test clippy fmt doc nextest hack insta machete sort clean metadata tree run xtask make`,
  ),
  valued: "--color --config",
  options: {
    verbs: oneOf("hack insta machete sort"),
    safe: oneOf(`
    -[vq]+ -[pFPE] -j\\d* -r --verbose --quiet --color --message-format --locked --frozen --offline --jobs --release
    --profile --cargo-profile --manifest-path --target-dir --workspace --all --package --exclude --config --check
    --lib --bins? --tests? --examples? --benches --doc --all-targets --no-deps --document-private-items
    --features --all-features --no-default-features --each-feature --feature-powerset --depth --optional-deps
    --skip --(exclude|include|group|mutually-exclusive)-features --exclude-(no-default|all)-features
    --at-least-one-of --ignore-unknown-features --keep-going --no-fail-fast --no-?capture --no-tests --retries
    --test-threads --(final-)?status-level --(failure|success)-output --test-runner --grouped --with-metadata
    --ignore-private --filter-expr --check-format`),
  },
};

const MAVEN: SafeUses = {
  verbs: oneOf(`clean validate compile test-compile test package verify \\S+:(check|validate|analyze)
    javadoc:(javadoc|jar|aggregate) jacoco:report checkstyle:checkstyle japicmp:cmp`),
  valued:
    "-P -D -T -pl -f -s --projects --file --settings --activate-profiles --threads --toolchains --color",
  takesSeveral: true,
};

const GRADLE: SafeUses = {
  verbs: oneOf(`(\\S*:)?(clean|build|check|javadoc|\\w+(Tests?|Check)|(jacoco|kover)\\w*(Report|Verif)\\w*)
    (\\S*:)?(assemble|compile|test|lint(?!Fix)|detekt(?!Format|Baseline)|checkstyle|spotbugs)\\w*`),
  valued: "-x -p -P -D --exclude-task --project-dir --tests --console --warning-mode --max-workers",
  takesSeveral: true,
};

const DART: SafeUses = { verbs: oneOf("format analyze test run") };
const PACKAGE_MANAGER: SafeUses = { verbs: oneOf("ls list why constraints") };

const SAFE_USES = new Map<string, SafeUses>(
  Object.entries({
    cargo: CARGO,
    mvn: MAVEN,
    gradle: GRADLE,
    dart: DART,
    flutter: DART,
    npm: PACKAGE_MANAGER,
    pnpm: PACKAGE_MANAGER,
    yarn: PACKAGE_MANAGER,
    go: { verbs: oneOf("build vet test run list env version mod.(verify|tidy|download)"), valued: "-C" },
    mix: {
      verbs: oneOf(`format compile test credo dialyzer xref deps.unlock ecto.(create|migrate)
        coveralls(.html|.json|.lcov)?`),
    },
    dotnet: { verbs: oneOf("restore clean build test format csharpier run") },
    deno: { verbs: oneOf("fmt lint check test doc coverage run") },
    swift: { verbs: oneOf("build test format run") },
    composer: { verbs: oneOf("validate") },
    poetry: { verbs: oneOf("check") },
    terraform: { verbs: oneOf("fmt validate") },
    docker: { verbs: oneOf("compose.config"), valued: "-f --file" },
    git: {
      verbs: oneOf("diff diff-index status ls-files grep log show describe rev-parse"),
      valued: "-C -c",
    },
    syncpack: { verbs: oneOf("lint list list-mismatches") },
    "golangci-lint": { verbs: oneOf("run fmt config.verify") },
  }),
);

export const hasSubcommands = (words: string[]): boolean => SAFE_USES.has(programOf(words));

/** Whether the subcommand only starts a program of the project's, about which it says nothing. */
export const startsOwnProgram = (words: string[]): boolean =>
  /^(cargo|go|deno|dart|dotnet|swift)$/.test(programOf(words)) && /^(run|xtask|make)$/.test(words[1] ?? "");

/** The first subcommand, goal or option of such a program that is not listed as safe. */
export function unknownUseIn(words: string[]): string | undefined {
  const uses = SAFE_USES.get(programOf(words));
  if (!uses) return undefined;
  const args = words.slice(1, words.includes("--") ? words.indexOf("--") : undefined);
  const valued = uses.valued?.split(" ") ?? [];
  const operands = parseArguments(args, valued).operands.filter((word) => !word.startsWith("+"));
  if (uses.takesSeveral) return operands.find((goal) => !uses.verbs.test(goal));
  const [verb = ""] = operands;
  if (!uses.verbs.test(verb) && !uses.verbs.test(operands.slice(0, 2).join(" "))) return verb || words[0];
  const options = uses.options?.verbs.test(verb) ? args.filter((word) => word.startsWith("-")) : [];
  return options.find((option) => !uses.options?.safe.test(option.replace(/=.*/s, "")));
}
