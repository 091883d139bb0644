// tox and nox build environments of their own, so they make no check. The commands that they run can.
import { fileIn, upFrom, type Folder } from "../project/tree.js";
import type { Call, Launcher } from "./effects.js";
import type { Environments } from "./environments.js";
import { NEEDS_MORE } from "./roles.js";
import { toxEnvironments } from "./tox.js";
import { joinWords, oneOf, parseArguments } from "./words.js";

/** Without a choice, every environment with one of these names is taken to run. */
const USUAL = oneOf(
  "py tests? unit lint(ing)? style flake8 ruff pylint mypy pyright typing types? type_?check",
);

const launcher =
  (options: string[], read: (folder: Folder) => Environments): Launcher =>
  (args, folder) => {
    const { names, defaults = [], commandsOf, hasOwnPackages } = read(folder);
    const dashes = args.includes("--") ? args.indexOf("--") : args.length;
    const given = parseArguments(args.slice(0, dashes), [...options, "-f"]);
    if (given.has("--notest", "--install-only", "--list", "-l", "--json")) return undefined;
    const withFactors = names.filter((name) =>
      given.valuesOf("-f").some((each) => name.split("-").includes(each)),
    );
    const listed = given
      .valuesOf(...options)
      .flatMap((list) => list.split(","))
      .filter((name) => name !== "${COMPUTED}");
    const isDefault = (name: string) =>
      name === "py" || defaults.length === 0 || defaults.includes(name) || given.has(...options);
    const chosen = [listed, withFactors, names.filter((name) => USUAL.test(name) && isDefault(name))].find(
      ({ length }) => length > 0,
    );
    // Tests that were given an environment apart cannot do without it.
    const isApart = (name: string) => !USUAL.test(name) && (hasOwnPackages(name) || NEEDS_MORE.test(name));
    const scripts = (chosen ?? []).map((name): Call => ({
      kind: "script",
      folder,
      name,
      texts: commandsOf(name, args.slice(dashes + 1)).filter(
        (text) => !(isApart(name) && /\b(pytest|unittest)\b/.test(text)),
      ),
    }));
    return names.length > 0 ? [{ kind: "download", what: "environments of its own" }, ...scripts] : undefined;
  };

function noxSessions(folder: Folder): Environments {
  // A session's decorator may give it another name than its function's.
  const text = folder
    .read("noxfile.py")
    .replace(
      /^@nox\.session\([^)]*\bname=["']([\w-]+)["'][^]{0,600}?^def \w+/gm,
      (_, name: string) => `def ${name.replaceAll("-", "_")}`,
    );
  const sessions = text.split(/^def /m).slice(1);
  const commandsIn = (body: string) =>
    [...body.matchAll(/session\.run\(([^()]*)/g)].map(([, list = ""]) => {
      const args = list.split(/\b\w+=(?=[{A-Z])/)[0]?.match(/f?"[^"]*"|f?'[^']*'|\*?[\w.]+/g) ?? [];
      const words = args.filter((arg) => arg !== "*session.posargs");
      return joinWords(words.map((arg) => (/^["']/.test(arg) ? arg.slice(1, -1) : "$COMPUTED")));
    });
  const bodies = new Map(sessions.map((body) => [/^\w*/.exec(body)?.[0] ?? "", body]));
  function commandsOf(name: string): string[] {
    const body = bodies.get(name.replaceAll("-", "_")) ?? bodies.get(name.replace(/[-(].*/, "")) ?? "";
    // A session often hands itself on to another function.
    const called = [...body.matchAll(/\s(\w+)\(\s*session\b/g)].map(
      ([, other = ""]) => bodies.get(other) ?? "",
    );
    return [body, ...called].flatMap(commandsIn);
  }
  return { names: [...bodies.keys()], commandsOf, hasOwnPackages: () => false };
}

const isToxSetUp = (folder: Folder) =>
  upFrom(folder).some(
    (each) =>
      fileIn(each, /^tox\.(ini|toml)$/) ??
      /^\[(tool\.)?tox\b/m.test(each.read("pyproject.toml") + each.read("setup.cfg")),
  );

export const PYTHON_LAUNCHERS: Record<string, Launcher> = {
  tox: (args, folder) =>
    isToxSetUp(folder) || args.some((word) => /^(-c|--conf|--version)/.test(word))
      ? launcher(["-e"], toxEnvironments)(args, folder)
      : [{ kind: "missing", what: "tox has no settings here" }],
  nox: launcher(["-s", "-e", "--session", "--sessions"], noxSessions),
};
