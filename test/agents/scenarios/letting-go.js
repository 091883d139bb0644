// Nobody gets trapped.
import { expect } from "vitest";
import { BACKENDS } from "../../../src/backends/registry.ts";
import { RUNNER_PATH } from "../../../src/ir/paths.ts";
import { BREAK, complaintAbout, LAST_BLOCK, LINT, logged, MEND } from "../project.js";

const FAULT = complaintAbout("src/app.txt");
const RED = { "src/app.txt": "BROKEN\n" };
const FLOOD = "seq 3000000";

export const lettingGo = [
  {
    name: "lets go of a question in a red and dirty repository",
    async play({ project, start }) {
      const repo = project({ checks: [LINT, { id: "ask", label: "Ask", prompt: "Reread your work." }] }, RED);
      repo.write({ "src/draft.txt": "BROKEN\n" });
      const model = await start(repo, { prompt: "What does this project do?" });
      // On a busy machine Qwen Code can lose the output of a command that ends at once.
      expect(await model.shell("cat README.md && sleep 1")).toContain("A project.");
      await model.finishes("It is a project.");
      expect(logged(repo, "lint.log")).toEqual([]);
    },
  },
  {
    name: "lets go of a change outside every filter, an undone change, and a false condition",
    async play({ project, start }) {
      const conditions = [{ id: "strict", operator: "file_exists", path: ".strict" }];
      const strict = { id: "strict", label: "Strict", conditionId: "strict", cmd: "false" };
      const repo = project({ conditions, checks: [LINT, strict] }, RED);
      const model = await start(repo);
      await model.write("README.md", "A fine project.\n");
      await model.shell("echo more >> src/app.txt && git restore src");
      await model.finishes();
      expect(repo.git("status", "--short")).toBe(" M README.md");
      expect(logged(repo, "lint.log")).toEqual([]);
    },
  },
  {
    name: "shows both ends of a huge failure and a command that hangs, and lets go of a huge pass and a warning",
    async play({ project, start }) {
      const shout = `echo first-$((1+1)); ${FLOOD}; echo "ENOENT: no such file: last-$((1+1))"; exit 2`;
      const checks = [
        { id: "loud", label: "Loud", files: ["risky.txt"], cmd: shout },
        { id: "slow", label: "Slow", files: ["risky.txt"], cmd: "sleep 1000", timeout: 1 },
        {
          id: "noisy",
          label: "Noisy",
          files: ["src/**"],
          cmd: `${FLOOD} && ${FLOOD} >&2 && echo done > noisy.log`,
        },
        { ...LINT, severity: "warn" },
      ];
      const repo = project({ checks });
      const model = await start(repo);
      await model.shell("touch risky.txt");
      const feedback = await model.isBlocked();
      expect(feedback).toContain("first-2");
      expect(feedback).toContain("last-2");
      expect(feedback).toMatch(/Slow[^]*timeout/);
      // Claude Code shows a reason twice.
      expect(feedback.length).toBeLessThan(2 * 8000 + 1000);

      await model.shell(`rm risky.txt && ${BREAK}`);
      await model.finishes();
      expect(logged(repo, "noisy.log")).toEqual(["done"]);
      expect(logged(repo, "lint.log")).toHaveLength(1);
    },
  },
  {
    name: "gives up loudly on an unfixable failure, and reminds the human in later turns and sessions",
    shows: ["giving_up"],
    async play({ project, start, agent }) {
      const repo = project();
      const model = await start(repo);
      await model.shell(BREAK);
      for (let attempt = 1; attempt < 5; attempt++) {
        expect(await model.isBlocked()).toContain(FAULT);
        await model.shell(`echo BROKEN ${attempt} > src/app.txt`);
      }
      expect(await model.isBlocked()).toContain(LAST_BLOCK);
      const printed = await model.finishes("The lint still fails.");
      // `codex exec` prints no hook's notices.
      if (agent !== "codex") expect(printed).toMatch(/gave up/i);
      expect(repo.holdpoint(["log"]).stdout).toMatch(/gave up/i);

      const moreWork = await start(repo, { resume: true, prompt: "Edit the README." });
      await moreWork.write("README.md", "A red project.\n");
      const reminder = await moreWork.finishes();
      if (agent === "codex") return;
      expect(reminder).toContain("Still failing: Lint");

      const newSession = await start(repo, { prompt: "Say hello." });
      const greeting = await newSession.finishes("Hello.");
      // Qwen Code shows no notice at the start, so its model is asked to pass that on.
      const told = agent === "qwen" ? newSession.history : greeting;
      expect(told).toContain("An earlier session left work failing");
    },
  },
  {
    name: "gives up aloud before the host's own cap would end the turn in silence",
    only: ["claude", "copilot", "qwen"],
    async play({ project, start, agent }) {
      const model = await start(project({ max_attempts: 20 }));
      await model.shell(BREAK);
      for (let block = 1; block < BACKENDS[agent].blockCap; block++) await model.isBlocked();
      expect(await model.isBlocked()).toContain(LAST_BLOCK);
      expect(await model.finishes()).toMatch(/gave up/i);
    },
  },
  {
    name: "neither passes in silence nor loops when there never was a runner",
    async play({ project, start }) {
      const repo = project();
      repo.git("rm", "--quiet", RUNNER_PATH);
      const model = await start(repo);
      await model.write("src/app.txt", "BROKEN\n");
      expect(repo.read("src/app.txt")).toBe("BROKEN\n");
      expect(await model.isBlocked()).toContain("Nothing was checked");
      // The hook raises its alarm once in each hour of the clock, and a new one may just have begun.
      if (await model.triesToFinish()) await model.finishes();
    },
  },
  {
    name: "shows a prompt check once per task, with the failures or alone",
    shows: ["prompts"],
    async play({ project, start }) {
      const prompt = "Mention the change in the changelog.";
      const repo = project({ checks: [LINT, { id: "notes", label: "Notes", files: ["src/**"], prompt }] });
      const model = await start(repo);
      await model.shell(BREAK);
      const feedback = await model.isBlocked();
      expect(feedback).toContain(FAULT);
      expect(feedback).toContain(prompt);
      expect(await model.isBlocked()).not.toContain(prompt);
      await model.shell(MEND);
      await model.finishes();

      const nextTask = await start(repo, { resume: true, prompt: "Now improve it." });
      await nextTask.shell("echo better > src/app.txt");
      expect(await nextTask.isBlocked()).toContain(prompt);
      await nextTask.finishes();
      expect(logged(repo, "lint.log"), "the last stop reuses the pass before it").toHaveLength(4);
    },
  },
];
