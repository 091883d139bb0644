import type { Call, Failure, Replies, Request } from "../../protocol.js";
import { getState, setState } from "./store.js";

export type Reply<Name extends Call> =
  { value: Replies[Name]; failure?: never } | { value?: never; failure: Failure };

const STOPPED =
  "The builder has stopped. Your edits are still here: export them, or start it again and open its new address in this tab.";

export async function call<Name extends Call>(name: Name, request: Request<Name>): Promise<Reply<Name>> {
  // Read each time, so that a new launch's address can be pasted over the old without a reload.
  const token = new URLSearchParams(location.hash.slice(1)).get("token") ?? "";
  try {
    const response = await fetch(`/api/${name}`, {
      method: "POST",
      headers: { authorization: `Bearer ${encodeURIComponent(token)}`, "content-type": "application/json" },
      body: JSON.stringify(request),
    });
    const body = await response.json();
    setOutage(response.status === 401 ? body.error : undefined);
    return response.ok ? { value: body } : { failure: body };
  } catch {
    setOutage(STOPPED);
    return { failure: { error: STOPPED } };
  }
}

function setOutage(outage: string | undefined): void {
  if (outage !== getState().outage) setState({ outage });
}
