// The options that only make sense in CI.

/** A pattern for an option's value. */
export const VALUE = String.raw`(?:"[^"]*"|'[^']*'|\$\{\{.*?\}\}|[^\s"'])+`;

/** Each entry is a pattern, and a final `=` stands for a value. */
const CI_OPTIONS: [command: RegExp, options: string][] = [
  // They write or send reports.
  [/^/, "--?cover(profile|mode|pkg)= --junit-?xml= --cov-report= --coverage-(clover|cobertura|html|xml)="],
  [
    /^/,
    "--log-junit= --logger= --collect= --results-directory= --output-group-(begin|end)= --shepherd --scan",
  ],
  [
    /^/,
    String.raw`--?(output-format|out-format|error-format|format|reporter|report|f)[\s=](github|checkstyle)[\w-]*`,
  ],
  [/^/, "--report-(checkstyle|junit)="],
  // They split the work, or lean on a step that ran before.
  [/^/, "--shard= --partition= --no-build --no-restore --refresh-dependencies"],
  // They pin a toolchain, install a part of one, or edit a manifest.
  [/^/, String.raw`(python|PYTHON)\w*="?(python|pypy)?3[\d.]*"?`],
  [/^\S*(gradle|mvn)w? /, String.raw`-[DP][\w.]*([jJ]ava|[jJ]dk|[tT]oolchain)[\w.]*=\d[\d.]*`],
  [/mypy /, String.raw`--install-types --non-interactive --[\w-]+-report=`],
  [/^hatch test/, "(--python|-py)="],
  [/^cargo/, String.raw`\+stable --rust-version --no-dev-deps --no-private`],
  // They measure, trace, or pipe into a reporter.
  [/^go test(?!.* -run)/, "-benchmem -bench="],
  [/^go test/, String.raw`-args\s"?-test.gocoverdir=`],
  [/^go test/, "-json"],
  [
    /^cargo (\+stable )?llvm-cov/,
    "--(lcov|codecov|html|json|cobertura|no-report|no-clean|doctests|branch) --(output-path|ignore-filename-regex|fail-under-lines)=",
  ],
  [/^\S*mvnw? /, "-X -Dstyle.color= -Dmaven.main.skip(=true)?"],
  [/^make /, String.raw`\w+=('[^']*\|[^']*'|"[^"]*\|[^"]*")`],
];

export const withoutCiOptions = (cmd: string): string =>
  CI_OPTIONS.filter(([command]) => command.test(cmd))
    .flatMap(([, options]) => options.split(" "))
    .map((option) => new RegExp(` ${option.replace(/=$/, `[= :]${VALUE}`)}(?= |$)`, "g"))
    .reduce((rest, option) => rest.replace(option, ""), cmd);
