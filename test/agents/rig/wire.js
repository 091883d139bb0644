import { randomUUID } from "node:crypto";

export const newId = (prefix) => `${prefix}_${randomUUID().replaceAll("-", "")}`;

export const jsonReply = (value) => ({ type: "application/json", body: JSON.stringify(value) });

/** Server-sent events, each named after its `type` if it has one. */
export function streamReply(events, trailer = "") {
  const frame = (event) => `${event.type ? `event: ${event.type}\n` : ""}data: ${JSON.stringify(event)}\n\n`;
  return { type: "text/event-stream", body: events.map(frame).join("") + trailer };
}

/** All the strings in a part of a request, wherever its API nests them. */
export function textIn(value) {
  if (typeof value === "string") return value;
  if (value === null || typeof value !== "object") return "";
  return Object.values(value).map(textIn).filter(Boolean).join("\n");
}

/** Cuts a conversation into what came before the model's first reply and what came after its last. */
export function readConversation(messages, isReply) {
  const first = messages.findIndex(isReply);
  return {
    opening: textIn(first < 0 ? messages : messages.slice(0, first)),
    news: textIn(messages.slice(messages.findLastIndex(isReply) + 1)),
    everything: textIn(messages),
  };
}

/** The `apply_patch` text that creates `files`. */
export function patchAdding(files) {
  const section = ([path, content]) => [
    `*** Add File: ${path}`,
    ...content
      .trimEnd()
      .split("\n")
      .map((line) => `+${line}`),
  ];
  return ["*** Begin Patch", ...Object.entries(files).flatMap(section), "*** End Patch"].join("\n");
}
