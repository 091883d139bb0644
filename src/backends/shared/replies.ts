import type { Reply, Request } from "../../runtime/protocol.js";
import { NAMED_IN_REPLY } from "./names.js";
import { firstText } from "./payload.js";

/**
 * Always JSON with exit code 0, and no key beyond these. One agent ignores exit code 2 when stderr mentions a
 * missing file, and another ignores a reply that has any key it does not know.
 */
export function commonReply(
  reply: Reply,
  { kind }: Request,
  hookEventName = firstText(NAMED_IN_REPLY, kind),
): object | undefined {
  const notice = reply.notice === undefined ? undefined : { systemMessage: reply.notice };
  const specific = (fields: object) => ({ hookSpecificOutput: { hookEventName, ...fields }, ...notice });
  if (reply.kind === "pass") return notice;
  if (reply.kind === "context") return specific({ additionalContext: reply.text });
  if (kind !== "before_tool") return { decision: "block", reason: reply.text, ...notice };
  return specific({
    permissionDecision: reply.kind === "ask" ? "ask" : "deny",
    permissionDecisionReason: reply.text,
  });
}

/** For a host where asking would hang or be ignored. */
export function askAsDenial(reply: Reply): Reply {
  if (reply.kind !== "ask") return reply;
  const advice =
    "This needs the user's approval, which cannot be asked for here. Tell the user, who can do it by hand.";
  return { ...reply, kind: "block", text: `${reply.text}\n\n${advice}` };
}
