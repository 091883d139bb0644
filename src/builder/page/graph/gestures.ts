import type { OnConnectEnd, OnNodesChange, XYPosition } from "@xyflow/react";
import { createContext, type Dispatch, type SetStateAction } from "react";
import { connect, disconnect } from "../model/wiring.js";
import { addCheck, rewire, selectionOf } from "../state/actions.js";
import { select } from "../state/store.js";
import { pinOf, type CardNode } from "./elements.js";
import type { Placed } from "./layout.js";

export type Moved = ReadonlyMap<string, XYPosition>;

interface Canvas {
  placed(): Placed[];
  setMoved: Dispatch<SetStateAction<Moved>>;
  setSelectedWire(id: string | undefined): void;
  setLinking(id: string | undefined): void;
}

export const nodeIdAt = (element: EventTarget | null): string | undefined =>
  (element as Element | null)?.closest<HTMLElement>(".react-flow__node")?.dataset.id;

/** What can be done on the canvas, by node id. It is made once: a new handler would render every node again. */
export function createGestures({ placed, setMoved, setSelectedWire, setLinking }: Canvas) {
  const find = (id: string | undefined) => placed().find(({ item }) => item.id === id);

  const joinWith = (how: typeof connect) => (sourceId: string | undefined, targetId: string | undefined) => {
    const [source, target] = [find(sourceId)?.item, find(targetId)?.item];
    if (source && target) rewire(how(source, target), source, target);
    setSelectedWire(undefined);
    setLinking(undefined);
  };
  const link = joinWith(connect);

  function choose(id: string | undefined) {
    const item = find(id)?.item;
    setSelectedWire(undefined);
    select(item && selectionOf(item));
  }

  function addCheckTo(id: string) {
    const item = find(id)?.item;
    if (item && item.kind !== "check") addCheck("cmd", item.route);
  }

  const onNodesChange: OnNodesChange<CardNode> = (changes) => {
    for (const { id, position } of changes.getByType("position")) {
      const item = find(id)?.item;
      if (item && position) setMoved((places) => new Map(places).set(pinOf(item), position));
    }
  };

  /** A wire may be dropped anywhere on a node, not only on its handle. */
  const onConnectEnd: OnConnectEnd = (event, { isValid, fromNode, fromHandle }) => {
    const point = "changedTouches" in event ? event.changedTouches[0] : event;
    const other = point && nodeIdAt(document.elementFromPoint(point.clientX, point.clientY));
    if (isValid || other === fromNode?.id) return;
    if (fromHandle?.type === "source") link(fromNode?.id, other);
    else link(other, fromNode?.id);
  };

  const handlers = {
    onNodesChange,
    onConnectEnd,
    onConnect: ({ source, target }: { source: string; target: string }) => link(source, target),
    onNodeClick: (_: unknown, { id }: { id: string }) => choose(id),
    onEdgeClick: (_: unknown, { id }: { id: string }) => setSelectedWire(id),
    onPaneClick: () => choose(undefined),
  };
  return { find, choose, link, cut: joinWith(disconnect), setLinking, addCheckTo, handlers };
}

export type Gestures = ReturnType<typeof createGestures>;

export const GesturesContext = createContext<Gestures | undefined>(undefined);
