import type { KeyboardEvent } from "react";

/** Moves the focus among the elements that match `selector`, for the arrow keys, Home and End. */
export function followArrows(event: KeyboardEvent, selector: string): HTMLElement | undefined {
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>(selector)];
  const at = items.indexOf(event.target as HTMLElement);
  const moves = {
    ArrowDown: at + 1,
    ArrowRight: at + 1,
    ArrowUp: at - 1,
    ArrowLeft: at - 1,
    Home: 0,
    End: -1,
  };
  if (at < 0 || !(event.key in moves)) return undefined;
  event.preventDefault();
  const next = items.at(moves[event.key as keyof typeof moves] % items.length);
  next?.focus();
  return next;
}
