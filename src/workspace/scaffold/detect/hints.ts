import type { Accepted } from "./judge.js";

/** Tells the agent what a failure may be due to, other than its own work. `install` brings missing dependencies. */
export function hintFor(check: Accepted, install: string | undefined): string | undefined {
  const { mayNeedService, mayNeedBrowser, preparations = [], role } = check;
  const earlier = preparations.map((cmd) => `\`${cmd}\``).join(" and ");
  const hints = [
    install && `If a program or a module is missing, run \`${install}\` first.`,
    earlier && role !== "format" && `CI runs ${earlier} first, and this check may need that.`,
    mayNeedService &&
      "CI gives these tests a service or a secret. If they fail for lack of it, tell the user.",
    mayNeedBrowser &&
      role === "test" &&
      "CI installs a browser for these tests. If they fail for lack of it, tell the user.",
  ];
  return hints.filter(Boolean).join(" ") || undefined;
}
