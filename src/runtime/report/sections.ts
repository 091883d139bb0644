import { cutMiddle, listSome } from "./excerpt.js";

/** One part of a message for an agent. Only the body shrinks to make the message fit. */
export interface Section {
  name: string;
  head: string;
  body: string;
  /** Returns at most `size` characters of the body. */
  shorten(body: string, size: number): string;
}

const SMALLEST_BODY = 200;
const OMISSION_NOTE = 600;

export const wholeText = (sections: Section[]): string =>
  sections.map(({ head, body }) => (body ? `${head}\n${body}` : head)).join("\n\n");

/** Shares `size` characters fairly: short bodies stay whole, and the long ones split what is left. */
export function fitSections(sections: Section[], size: number): string {
  const whole = wholeText(sections);
  if (whole.length <= size) return whole;

  let room = size - OMISSION_NOTE;
  const least = ({ body }: Section) => Math.min(body.length, SMALLEST_BODY);
  const kept: Section[] = [];
  for (const section of sections) {
    const cost = section.head.length + least(section) + "\n\n\n".length;
    if (cost > room) break;
    kept.push(section);
    room -= cost;
  }

  const bodies = new Map<Section, string>();
  for (const section of [...kept].sort((a, b) => a.body.length - b.body.length)) {
    const share = least(section) + Math.floor(room / (kept.length - bodies.size));
    const body = section.body.length <= share ? section.body : section.shorten(section.body, share);
    bodies.set(section, body);
    room -= body.length - least(section);
  }

  const text = wholeText(kept.map((section) => ({ ...section, body: bodies.get(section) ?? "" })));
  const omitted = sections.slice(kept.length).map(({ name }) => name);
  if (omitted.length === 0) return text;
  return text + cutMiddle(`\n\nLeft out for lack of room: ${listSome(omitted, 20)}.`, OMISSION_NOTE);
}
