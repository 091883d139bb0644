import type { Agent, HookEvent } from "../ir/program.js";
import { fs, paths, url } from "./builtins.js";
import { printSummary, runByHand } from "./by-hand.js";
import { hasBlockingFailure } from "./commands/result.js";
import type { Compiled } from "./gate/rules.js";
import { checkSync } from "./gate/sync.js";
import { changedFiles } from "./git/file-sets.js";
import { anticipateStatus } from "./git/status.js";
import { serveHook, type Handlers } from "./hook.js";
import type { Host } from "./hosts/host.js";
import { RUNNER_PATH, SPARE_RUNNER, STATE_FOLDER } from "./layout.js";
import { messageOf, Refusal } from "./refusal.js";
import { progressPrinter } from "./report/progress.js";
import { repositoriesAround, type Repository } from "./repository.js";
import { isTriggered, stopChecks } from "./select.js";

/** What the last statement of a runner passes in: its checks, and the hosts and handlers that they use. */
export interface Runner extends Compiled {
  hosts: Partial<Record<Agent, Host>>;
  handlers: Handlers;
}

const HOOK_EVENT =
  /^(before_done|subagent_done|before_tool|after_tool|session_start|message_submit|session_end)$/;

/** With `<agent> <event>` it answers a hook. With no arguments it is `holdpoint check --changed`. */
export async function main({ sourceHash, program, hosts, handlers }: Runner): Promise<void> {
  const [, script = "", agent, event = ""] = process.argv;
  const isInstalled = script.replaceAll("\\", "/").endsWith(RUNNER_PATH);
  const [home] = repositoriesAround(isInstalled ? paths.join(script, "../../..") : ".");
  if (home && event === "before_done") anticipateStatus(home);
  const compiled = { sourceHash, program };
  const isSpare = import.meta.url.endsWith(SPARE_RUNNER);

  try {
    if (agent === undefined) return await checkChanges(compiled, home);
    if (!HOOK_EVENT.test(event)) throw new Refusal(`usage: node ${RUNNER_PATH} [<agent> <event>]`);
    const host = Object.values(hosts).find((candidate) => candidate.agent === agent);
    if (host && event in handlers) {
      await serveHook({ compiled, handlers, home, isSpare }, host, event as HookEvent);
      // The reply is written, and Node's orderly shutdown would only keep the agent waiting.
      process.exit();
    }

    // The session is older than this runner, whose program no longer has that agent or event.
    const spare = home && paths.join(home.gitDir, STATE_FOLDER, SPARE_RUNNER);
    if (!isSpare && spare && fs.existsSync(spare)) await import(url().pathToFileURL(spare).href);
    else if (!host)
      throw new Refusal(
        `"${agent}" is not among the agents in checks.yaml. Add it, then run \`holdpoint update\`.`,
      );
  } catch (error) {
    console.error(`holdpoint: ${messageOf(error)}`);
    // From a hook, 2 would block some hosts for ever. The hook's own command deals with 1.
    process.exitCode = HOOK_EVENT.test(event) ? 1 : 2;
  }
}

async function checkChanges(compiled: Compiled, repository: Repository | undefined): Promise<void> {
  if (!repository) throw new Refusal("the runner is not inside a git repository. Run `git init` first.");
  const { program } = compiled;
  const files = changedFiles(repository);
  const selected = stopChecks(program).filter((check) => isTriggered(check, files));
  const results = await runByHand(selected, { repository, program, files });
  for (const result of checkSync(repository.root, compiled, files)) {
    progressPrinter()({ type: "finished", result });
    results.push(result);
  }
  printSummary(results);
  process.exitCode = hasBlockingFailure(results) ? 1 : 0;
}
