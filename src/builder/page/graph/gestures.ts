import { createContext } from "react";

/** What the buttons on nodes and wires do, by node id. The object never changes, so no node renders because of it. */
export interface Gestures {
  addCheckTo(id: string): void;
  cut(source: string, target: string): void;
}

export const GesturesContext = createContext<Gestures | undefined>(undefined);
