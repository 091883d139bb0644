// Applies what each backend knows about its agent's settings, in the repository and in the home folder.
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import type { Hook, Setup } from "../../backends/hook-system.js";
import { BACKENDS } from "../../backends/registry.js";
import type { Agent, Program } from "../../ir/program.js";
import { readText } from "../../platform/files.js";
import type { Repository } from "../../platform/git/repository.js";
import { valueAt } from "../../platform/json.js";
import { sameJson } from "../install/text.js";
import type { Finding } from "../finding.js";
import { readHookFile } from "./lint/inventory.js";

export function findOffSwitches(root: string, agent: Agent): Finding[] {
  const { name, hookSystem } = BACKENDS[agent];
  return hookSystem.offSwitches.flatMap(({ key, off, files }): Finding[] => {
    const { value, ...place } = lookUp(root, agent, files, key) ?? {};
    if (value !== off) return [];
    const message = `${key.join(".")} is ${off}, so ${name} runs no hooks at all`;
    return [
      { code: "hooks-disabled", severity: "error", agent, ...place, message, help: "Remove that setting." },
    ];
  });
}

export function lintSetup(repository: Repository, agent: Agent, hooks: Hook[], program?: Program): Finding[] {
  const setup: Setup = {
    program: program?.agents.includes(agent) ? program : undefined,
    hooks: hooks.filter((hook) => hook.agent === agent),
    env: process.env,
    setting: (files, key) => lookUp(repository.root, agent, files, key),
    differingMainCheckout: (path) => differingMainCheckout(repository, path),
  };
  return (BACKENDS[agent].hookSystem.setupRules ?? []).flatMap(({ code, severity, find, help }) => {
    const found = find(setup);
    return found ? [{ code, severity, agent, ...found, help }] : [];
  });
}

function lookUp(root: string, agent: Agent, files: string[], key: string[]): ReturnType<Setup["setting"]> {
  for (const file of files) {
    const found = readHookFile(agent, file, locate(root, agent, file));
    const value = valueAt(found?.settings, key);
    if (value !== undefined) return { value, file, line: found?.lineOf(key) };
  }
  return undefined;
}

function locate(root: string, agent: Agent, file: string): string {
  const [start, folder = "", name = ""] = file.split("/");
  if (start !== "~") return join(root, file);
  return join(process.env[BACKENDS[agent].hookSystem.homeVariable ?? ""] || join(homedir(), folder), name);
}

function differingMainCheckout({ gitDir, commonDir, root }: Repository, path: string): string | undefined {
  const main = dirname(commonDir);
  const isLinked = gitDir !== commonDir && basename(commonDir) === ".git" && main !== root;
  const textIn = (checkout: string) => readText(join(checkout, path)) ?? "";
  return isLinked && !sameJson(textIn(main), textIn(root)) ? main : undefined;
}
