import { askAsDenial, commonReply } from "../shared/replies.js";
import type { Protocol } from "../../runtime/protocol.js";
import { CODEX_HOOK_FILE, CODEX_SESSION_END_SECONDS, CODEX_TOOLS } from "./names.js";
import { commonRequest, subagentIn, firstText } from "../shared/payload.js";

export const codexProtocol: Protocol = {
  agent: "codex",
  hookFile: CODEX_HOOK_FILE,
  // 0.177.3 cuts the middle out of anything above about 10,000 characters.
  contextSize: 9500,
  sessionEndSeconds: CODEX_SESSION_END_SECONDS,
  reportsVerdicts: true,

  caller: (payload) => ({
    session: firstText(payload, "session_id"),
    cwd: firstText(payload, "cwd"),
    subagent: subagentIn(payload),
  }),

  decode: (event, payload) => commonRequest(event, payload, CODEX_TOOLS),

  // 0.177.3 takes "ask" for a failed hook and runs the tool.
  encode: (reply, request) => commonReply(askAsDenial(reply), request),
};
