import { scanFile } from "../../platform/files.js";
import { isRecord, parseJson } from "../../platform/json.js";
import { sleep } from "../../platform/sleep.js";
import type { Payload } from "../../runtime/protocol.js";
import { firstText } from "../shared/payload.js";

/** The few kinds of event, one a line, that bear on a pause. */
const TELLING_EVENT =
  /^\{"type":"(?:session\.(?:mode_changed|resume)"|user\.message"|subagent\.|hook\.start".{0,100}"agentStop").*/gm;

const CATCH_UP_STEP_MS = 50;
/** How long the transcript may lag: briefly on an ordinary stop, longer where it already shows a pause. */
const PATIENCE_MS = { ordinary: 250, paused: 3000 };

/**
 * Why a stop is not the end of the work. Copilot 1.0.102 leaves plan mode and background subagents out of the
 * payload, but its transcript has both. Whatever cannot be read there counts as no pause, so the gate holds.
 */
export function copilotPause(payload: Payload): string | undefined {
  const path = firstText(payload, "transcriptPath");
  if (path === undefined) return undefined;
  for (let waited = 0; ; waited += CATCH_UP_STEP_MS) {
    const events = tellingEvents(path);
    if (!events) return undefined;
    const pause = pauseAfter(events);
    // The file is written only after a moment of quiet, so it is believed once it holds this very stop.
    const isThisStop = ({ data }: Payload) =>
      isRecord(data) && isRecord(data.input) && data.input.timestamp === payload.timestamp;
    if (events.some(isThisStop)) return pause;
    if (waited >= PATIENCE_MS[pause === undefined ? "ordinary" : "paused"]) return undefined;
    sleep(CATCH_UP_STEP_MS);
  }
}

function tellingEvents(path: string): Payload[] | undefined {
  const lines: string[] = [];
  let unfinished = "";
  try {
    scanFile(path, (piece) => {
      const end = piece.lastIndexOf("\n") + 1;
      if (end > 0) {
        lines.push(...((unfinished + piece.toString("latin1", 0, end)).match(TELLING_EVENT) ?? []));
        unfinished = "";
      }
      unfinished += piece.toString("latin1", end);
    });
  } catch {
    return undefined;
  }
  return lines.map(parseJson).filter(isRecord);
}

function pauseAfter(events: Payload[]): string | undefined {
  let mode: string | undefined;
  const running = new Set<string | undefined>();
  for (const { type, data, agentId } of events) {
    const call = firstText(data, "toolCallId");
    if (type === "session.mode_changed" && agentId === undefined) mode = firstText(data, "newMode");
    if (type === "subagent.started" && firstText(data, "executionMode") === "background") running.add(call);
    if (type === "subagent.completed" || type === "subagent.failed") running.delete(call);
    // A subagent whose end went unrecorded must not excuse the stops of later prompts.
    if (type === "session.resume" || (type === "user.message" && agentId === undefined)) running.clear();
  }
  if (mode === "plan") return "plan mode";
  return running.size > 0 ? "background subagents are running" : undefined;
}
