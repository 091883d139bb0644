import { COMMON_SETTINGS } from "../shared/compatibility.js";
import { askAsDenial } from "../shared/replies.js";
import type { Protocol } from "../../runtime/protocol.js";
import { CURSOR_HOOK_FILE, CURSOR_TOOLS } from "./names.js";
import { commonRequest, nativePath, firstText, toolInputIn } from "../shared/payload.js";

// Everything here rests on Cursor's documentation and its users' reports. None of it has been run in Cursor.

export const cursorProtocol: Protocol = {
  agent: "cursor",
  hookFile: CURSOR_HOOK_FILE,
  contextSize: 9500,
  reportsVerdicts: false,

  // Its variables leak into whatever it starts, so only the payload tells.
  callsThrough: (hookFile, payload) => hookFile === COMMON_SETTINGS && "cursor_version" in payload,

  caller(payload) {
    const roots = Array.isArray(payload.workspace_roots) ? payload.workspace_roots : [];
    const cwd = firstText(payload, "cwd") ?? roots.find((root): root is string => typeof root === "string");
    const name = firstText(payload, "subagent_type");
    return {
      session: firstText(payload, "conversation_id", "session_id"),
      cwd: cwd && nativePath(cwd),
      subagent: name === undefined ? undefined : { id: name, name },
    };
  },

  decode(event, payload) {
    const cutShort = payload.status === "aborted" || payload.status === "error";
    // A follow-up would restart an agent that the user has just halted.
    if (cutShort && (event === "before_done" || event === "subagent_done")) {
      return { kind: event, pause: "the turn was cut short" };
    }
    if (event === "before_tool" && payload.hook_event_name === "beforeShellExecution") {
      return { kind: event, call: { tool: "shell", command: firstText(payload, "command") ?? "" } };
    }
    // Cursor does not wait for this hook.
    if (event === "session_start") return { kind: event, origin: "new", isAwaited: false };
    const mcpTool = /^MCP:(.+)/.exec(firstText(payload, "tool_name") ?? "")?.[1];
    if (mcpTool && (event === "before_tool" || event === "after_tool"))
      return { kind: event, call: { tool: "mcp", name: mcpTool, input: toolInputIn(payload) } };
    return commonRequest(event, payload, CURSOR_TOOLS);
  },

  encode(answer, { kind }, payload) {
    // Only the shell event enforces "ask".
    const reply = payload.hook_event_name === "beforeShellExecution" ? answer : askAsDenial(answer);
    if (kind === "message_submit") return { continue: true };
    if (kind === "before_done" || kind === "subagent_done") {
      return reply.kind === "block" ? { followup_message: reply.text } : { user_message: reply.notice };
    }
    if (reply.kind === "pass") return undefined;
    if (reply.kind === "context") return { additional_context: reply.text };
    return {
      permission: reply.kind === "ask" ? "ask" : "deny",
      user_message: reply.text,
      agent_message: reply.text,
    };
  },
};
