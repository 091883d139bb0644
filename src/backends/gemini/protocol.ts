import { isRecord, parseJson } from "../../platform/json.js";
import { askAsDenial } from "../shared/replies.js";
import type { Protocol, Payload } from "../../runtime/protocol.js";
import { GEMINI_EVENTS, GEMINI_HOOK_FILE, GEMINI_TOOLS, SUBAGENT_END_TOOL, SUBAGENT_TOOL } from "./names.js";
import { commonRequest, firstText } from "../shared/payload.js";

export const geminiProtocol: Protocol = {
  agent: "gemini",
  hookFile: GEMINI_HOOK_FILE,
  contextSize: 50_000,
  reportsVerdicts: true,
  hidesSubagents: true,

  caller(payload) {
    const name =
      payload.tool_name === SUBAGENT_TOOL ? firstText(payload.tool_input, "agent_name") : undefined;
    return {
      session: firstText(payload, "session_id"),
      cwd: firstText(payload, "cwd"),
      subagent: name === undefined ? undefined : { id: name, name },
    };
  },

  decode(event, payload) {
    const mcpTool = firstText(payload.mcp_context, "tool_name");
    if (mcpTool && (event === "before_tool" || event === "after_tool")) {
      const name = `${firstText(payload.mcp_context, "server_name")}__${mcpTool}`;
      return { kind: event, call: { tool: "mcp", name, input: payload.tool_input } };
    }
    if (event !== "subagent_done") return commonRequest(event, payload, GEMINI_TOOLS);
    if (payload.tool_name === SUBAGENT_END_TOOL) return { kind: event };
    if (payload.hook_event_name === GEMINI_EVENTS.before_tool) return { kind: "subagent_start" };
    return { kind: "subagent_return", answer: subagentAnswer(payload) };
  },

  encode(answer, { kind }, payload) {
    // Under -p, 0.72.0 waits for ever for an answer to "ask".
    const reply = askAsDenial(answer);
    const systemMessage = reply.notice;
    if (reply.kind === "pass") return systemMessage === undefined ? undefined : { systemMessage };
    if (reply.kind !== "context") {
      return { decision: kind === "before_done" ? "block" : "deny", reason: reply.text, systemMessage };
    }
    // BeforeTool drops context, but it may rewrite the subagent's prompt. 0.72.0 replaces the input whole.
    const input = isRecord(payload.tool_input) ? payload.tool_input : {};
    const fields =
      kind === "subagent_start"
        ? { tool_input: { ...input, prompt: `${reply.text}\n\n${firstText(input, "prompt") ?? ""}` } }
        : { additionalContext: reply.text };
    const hookEventName = firstText(payload, "hook_event_name") ?? firstText(GEMINI_EVENTS, kind);
    return { hookSpecificOutput: { hookEventName, ...fields }, systemMessage };
  },
};

/** The tool's result is a header, then the answer as plain text or as JSON. */
function subagentAnswer({ tool_response: response }: Payload): string {
  const content = isRecord(response) ? response.llmContent : undefined;
  const text = Array.isArray(content)
    ? content.map((part) => firstText(part, "text")).join("\n")
    : String(content);
  const result = /^Termination Reason: GOAL\nResult:\n(.*)/ms.exec(text)?.[1] ?? "";
  return firstText(parseJson(result), "response", "result") ?? result;
}
