import { realPath } from "../../platform/git/repository.js";
import { COMMON_SETTINGS } from "../shared/compatibility.js";
import { copilotPause } from "./transcript.js";
import type { Protocol, Payload } from "../../runtime/protocol.js";
import { COMPLETION_TOOL, COPILOT_BLOCK_CAP, COPILOT_HOOK_FILE, COPILOT_TOOLS } from "./names.js";
import { commonRequest, subagentIn, firstText } from "../shared/payload.js";
import { copilotNotice, inBothPlaces } from "./replies.js";
import { ANY_COPILOT_EDIT, ANY_COPILOT_TOOL, copilotToolIn, otherCopilotCall } from "./tools.js";

/** The CLI answers our camelCase hooks in camelCase, without the event's name. VS Code's Local target names it. */
const isFromVsCode = (payload: Payload) => "hook_event_name" in payload || "hookEventName" in payload;

/** All that the gate itself needs. Of tool calls it reads only edits. */
export const copilotGateProtocol: Protocol = {
  agent: "copilot",
  hookFile: COPILOT_HOOK_FILE,
  contextSize: 50_000,
  blockCap: COPILOT_BLOCK_CAP,
  reportsVerdicts: true,

  // COPILOT_CLI leaks into whatever it starts. This variable can be inherited too, from a hook in another project.
  callsThrough(hookFile, _payload, root) {
    const project = process.env.COPILOT_PROJECT_DIR;
    return hookFile === COMMON_SETTINGS && !!project && realPath(project) === root;
  },

  // Inside a subagent, sessionId is the subagent's own.
  caller: (payload) => ({
    session: firstText(payload, "parentAgentId", "parent_agent_id", "sessionId", "session_id"),
    cwd: firstText(payload, "cwd"),
    subagent: subagentIn(payload),
    reportsVerdicts: !isFromVsCode(payload),
  }),

  decode(event, payload) {
    const inSubagent = firstText(payload, "parentAgentId", "parent_agent_id") !== undefined;
    // These two also fire inside subagents, where a block is ignored and the prompt is not the user's.
    if (inSubagent && (event === "before_done" || event === "message_submit")) return undefined;
    if (event === "before_done" && (copilotToolIn(payload) ?? COMPLETION_TOOL) !== COMPLETION_TOOL)
      return undefined;
    if (event === "before_done") return { kind: event, pause: copilotPause(payload) };
    const request = commonRequest(event, payload, { ...COPILOT_TOOLS, edit: ANY_COPILOT_EDIT });
    return request ?? (event === "before_tool" ? { kind: event } : undefined);
  },

  encode(reply, request, payload) {
    const { notice } = reply;
    if (reply.kind === "pass") return notice === undefined ? undefined : copilotNotice(notice);
    const deniesTool = request.kind === "before_tool" || (reply.kind === "block" && copilotToolIn(payload));
    const permissionDecision = reply.kind === "ask" ? "ask" : "deny";
    const refusal = deniesTool
      ? { permissionDecision, permissionDecisionReason: reply.text }
      : { decision: "block", reason: reply.text };
    const fields = reply.kind === "context" ? { additionalContext: reply.text } : refusal;
    const kind = deniesTool ? "before_tool" : request.kind;
    const result = { ...inBothPlaces(kind, fields), systemMessage: notice };
    // The CLI shows the human a block's reason, but nothing of a reply that gives context.
    const isHidden = notice && reply.kind === "context" && !isFromVsCode(payload);
    return isHidden ? [copilotNotice(notice), result] : result;
  },
};

export const copilotProtocol: Protocol = {
  ...copilotGateProtocol,

  decode(event, payload) {
    if (event === "before_tool" || event === "after_tool") {
      const call = otherCopilotCall(payload);
      return call ? { kind: event, call } : commonRequest(event, payload, ANY_COPILOT_TOOL);
    }
    if (event !== "subagent_done") return copilotGateProtocol.decode(event, payload);
    // A camelCase payload does not name its event.
    if ("agentName" in payload && !("stopReason" in payload || "response" in payload))
      return { kind: "subagent_start" };
    const request = commonRequest(event, payload, COPILOT_TOOLS);
    // VS Code does not pass on a subagent's last message, and its silence is no verdict.
    const hasNoAnswer = request?.kind === event && !request.answer && isFromVsCode(payload);
    return hasNoAnswer ? { ...request, answer: undefined } : request;
  },
};
