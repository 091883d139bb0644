import type { Payload, Protocol, Reply } from "../../runtime/protocol.js";
import { commonRequest, subagentIn, firstText } from "../shared/payload.js";
import { commonReply } from "../shared/replies.js";
import { QWEN_BLOCK_CAP, QWEN_FAILURE_EVENT, QWEN_HOOK_FILE, QWEN_TOOLS } from "./names.js";

export const qwenProtocol: Protocol = {
  agent: "qwen",
  hookFile: QWEN_HOOK_FILE,
  contextSize: 50_000,
  blockCap: QWEN_BLOCK_CAP,
  reportsVerdicts: true,

  caller: (payload) => ({
    session: firstText(payload, "session_id"),
    cwd: firstText(payload, "cwd"),
    subagent: subagentIn(payload),
  }),

  decode(event, payload) {
    // `--fork-session` is reported as a resume, under a new id. A session that is known keeps its own baseline.
    if (event === "session_start" && (payload.source === "resume" || payload.source === "branch"))
      return { kind: event, origin: "forked", isAwaited: true };
    // 0.24.4 also reports each round of tool results as a prompt, with no text.
    if (event === "message_submit" && !firstText(payload, "submitted_prompt", "prompt"))
      return { kind: event, prompt: "", isFromUser: false };
    // A subagent may hand in its answer with the tool that also ends a run.
    if (event === "before_done" && "agent_id" in payload) return undefined;
    // A run that ends with that tool waits for no subagent.
    if (event === "before_done" && payload.hook_event_name === "Stop" && hasRunningSubagent(payload))
      return { kind: event, pause: "background subagents are running" };
    return commonRequest(event, payload, QWEN_TOOLS);
  },

  encode(reply, request, { hook_event_name: event }) {
    const shown = request.kind === "session_start" ? noticeAsContext(reply) : reply;
    return commonReply(shown, request, event === QWEN_FAILURE_EVENT ? event : undefined);
  },
};

/** 0.24.4 shows the human no notice but a stop's, so the model is asked to pass this one on. */
function noticeAsContext(reply: Reply): Reply {
  if (reply.notice === undefined) return reply;
  const context = reply.kind === "context" ? `\n\n${reply.text}` : "";
  return { kind: "context", text: `Tell the user this in your first answer: ${reply.notice}${context}` };
}

/** The list holds no background shells, and keeps the subagents that have ended. */
const hasRunningSubagent = ({ background_tasks: tasks }: Payload): boolean =>
  Array.isArray(tasks) && tasks.some((task) => firstText(task, "status") === "running");
