import { useMemo } from "react";
import { useStore } from "./store.js";

/** The ids of the checks that the path being tried would trigger, if one is being tried. */
export function useTriggered(): Set<string> | undefined {
  const triggered = useStore((state) => state.triggered);
  return useMemo(
    () => (triggered && "checkIds" in triggered ? new Set(triggered.checkIds) : undefined),
    [triggered],
  );
}
