import { isRecord } from "../../platform/json.js";
import { askAsDenial, commonReply } from "../shared/replies.js";
import type { Protocol, Payload } from "../../runtime/protocol.js";
import { hookEntriesIn } from "./hook-entries.js";
import { CLAUDE_BLOCK_CAP, CLAUDE_FAILURE_EVENT, CLAUDE_HOOK_FILE, CLAUDE_TOOLS } from "./names.js";
import { commonRequest, nativePath, subagentIn, firstText } from "../shared/payload.js";

export const claudeProtocol: Protocol = {
  agent: "claude",
  hookFile: CLAUDE_HOOK_FILE,
  // 2.1.353 replaces context above 10,000 characters with a preview.
  contextSize: 9500,
  blockCap: CLAUDE_BLOCK_CAP,
  reportsVerdicts: true,
  hookEntriesIn,

  caller(payload) {
    const cwd = firstText(payload, "cwd");
    return {
      session: firstText(payload, "conversation_id", "parent_agent_id", "session_id"),
      cwd: cwd && nativePath(cwd),
      subagent: subagentIn(payload),
    };
  },

  decode(event, payload) {
    if (payload.hook_event_name === "ConfigChange")
      return { kind: "reload", file: firstText(payload, "file_path") ?? "" };
    // 2.1.353 reports its own compaction as a nameless subagent, and a subagent's return as a prompt.
    if (event === "subagent_done" && payload.agent_type === "") return undefined;
    if (event === "message_submit") {
      const [prompt = "", turnId] = [firstText(payload, "prompt"), firstText(payload, "prompt_id")];
      return { kind: event, prompt, turnId, isFromUser: !prompt.startsWith("<task-notification>") };
    }
    if (event === "session_start" && "cursor_version" in payload)
      return { kind: event, origin: "new", isAwaited: false };
    if (event === "before_done") {
      // The first two come from other agents: Copilot's stop inside a subagent, and Cursor's after an abort.
      if ("parent_agent_id" in payload) return undefined;
      if (payload.status === "aborted" || payload.status === "error")
        return { kind: event, pause: "the turn was cut short" };
      if (awaitsSubagent(payload)) return { kind: event, pause: "background subagents are running" };
    }
    return commonRequest(event, payload, { ...CLAUDE_TOOLS, shell: [...CLAUDE_TOOLS.shell, "Shell"] });
  },

  encode(reply, request, payload) {
    const event = payload.hook_event_name === CLAUDE_FAILURE_EVENT ? CLAUDE_FAILURE_EVENT : undefined;
    return commonReply("cursor_version" in payload ? askAsDenial(reply) : reply, request, event);
  },
};

/** A background shell does not count: a dev server would hold the gate open for good. */
function awaitsSubagent({ background_tasks: tasks }: Payload): boolean {
  const isRunningAgent = (task: unknown) =>
    isRecord(task) &&
    ("agent_type" in task || /agent|workflow/.test(firstText(task, "type") ?? "")) &&
    !/completed|failed|killed|stopped/.test(firstText(task, "status") ?? "");
  return Array.isArray(tasks) && tasks.some(isRunningAgent);
}
