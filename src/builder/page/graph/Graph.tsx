import { Background, Panel, ReactFlow, ReactFlowProvider, useReactFlow } from "@xyflow/react";
import type { OnConnectEnd, OnNodesChange, XYPosition } from "@xyflow/react";
import { useRef, useState, type KeyboardEvent } from "react";
import { connect, disconnect } from "../model/wiring.js";
import { addCheck, deleteItem, rewire, selectionOf } from "../state/actions.js";
import { notify, select, setState } from "../state/store.js";
import { IconButton } from "../ui/Button.js";
import { CardView } from "./CardView.js";
import { pinOf, type CardNode, type Wire } from "./elements.js";
import { GesturesContext, type Gestures } from "./gestures.js";
import { neighbour, widthOf } from "./layout.js";
import { useCamera } from "./useCamera.js";
import { useGraph } from "./useGraph.js";
import { WireView } from "./WireView.js";

const NODE_TYPES = { card: CardView };
const EDGE_TYPES = { wire: WireView };
const KEYS =
  "Arrow keys move between nodes. Enter edits one, Delete removes it, and C on one and then on another connects them.";
const LABELS = { "node.a11yDescription.default": KEYS, "node.a11yDescription.keyboardDisabled": KEYS };
/** Past this many nodes, only those in view are drawn. */
const CROWD = 400;

export const Graph = () => (
  <ReactFlowProvider>
    <Canvas />
  </ReactFlowProvider>
);

const nodeIdAt = (element: EventTarget | null) =>
  (element as Element | null)?.closest<HTMLElement>(".react-flow__node")?.dataset.id;

function Canvas() {
  const flow = useReactFlow();
  const canvas = useRef<HTMLDivElement>(null);
  const [moved, setMoved] = useState<ReadonlyMap<string, XYPosition>>(new Map());
  const [selectedWire, setSelectedWire] = useState<string>();
  const [linking, setLinking] = useState<string>();
  const { nodes, wires, placed, selected, query } = useGraph({ selectedWire, linking, moved });
  const firstLit = nodes.find(({ data, className }) => data.kind === "check" && className === "lit");
  const goToTop = useCamera(canvas, {
    nodes,
    query,
    width: widthOf(placed),
    target: selected ?? firstLit?.id,
  });

  const latest = useRef(placed);
  latest.current = placed;
  const find = (id: string | undefined) => latest.current.find(({ item }) => item.id === id);

  function join(how: typeof connect, sourceId: string | undefined, targetId: string | undefined) {
    const [source, target] = [find(sourceId)?.item, find(targetId)?.item];
    if (source && target) rewire(how(source, target), source, target);
    setSelectedWire(undefined);
    setLinking(undefined);
  }
  const [gestures] = useState<Gestures>(() => ({
    cut: (source, target) => join(disconnect, source, target),
    addCheckTo(id) {
      const item = find(id)?.item;
      if (item && item.kind !== "check") addCheck("cmd", item.route);
    },
  }));

  function choose(id: string | undefined) {
    const item = find(id)?.item;
    setSelectedWire(undefined);
    select(item && selectionOf(item));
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
    if (fromHandle?.type === "source") join(connect, fromNode?.id, other);
    else join(connect, other, fromNode?.id);
  };

  function onKeyDown(event: KeyboardEvent) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLButtonElement) return;
    const node = find(nodeIdAt(event.target));
    const wire = wires.find(({ id }) => id === selectedWire);
    const isDelete = event.key === "Delete" || event.key === "Backspace";
    const next = node
      ? neighbour(placed, node, event.key)
      : event.key.startsWith("Arrow") && (find(selected) ?? placed[0]);
    if (next) focusNode(next.item.id);
    else if (event.key === "Escape") (linking ? setLinking : choose)(undefined);
    else if (isDelete && wire) gestures.cut(wire.source, wire.target);
    else if (!node) return;
    else if (isDelete) deleteItem(node.item);
    else if (linking && ["c", "Enter"].includes(event.key)) join(connect, linking, node.item.id);
    else if (event.key === "Enter" || event.key === " ")
      setState({ selection: selectionOf(node.item), focus: { on: "panel" } });
    else if (event.key === "c") {
      setLinking(node.item.id);
      notify("done", "Move to another node and press C to connect. Esc cancels.");
    } else return;
    if (isDelete) canvas.current?.focus();
    event.preventDefault();
  }

  function focusNode(id: string) {
    choose(id);
    const element = canvas.current?.querySelector<HTMLElement>(
      `.react-flow__node[data-id="${CSS.escape(id)}"]`,
    );
    (element ?? canvas.current)?.focus({ preventScroll: true });
  }

  function tidy() {
    setMoved(new Map());
    goToTop();
  }

  return (
    <div ref={canvas} className="canvas" tabIndex={-1} onKeyDown={onKeyDown}>
      <GesturesContext value={gestures}>
        <ReactFlow<CardNode, Wire>
          aria-label="Graph of the checks"
          nodes={nodes}
          edges={wires}
          nodeTypes={NODE_TYPES}
          edgeTypes={EDGE_TYPES}
          onInit={goToTop}
          onNodesChange={onNodesChange}
          onNodeClick={(_, { id }) => choose(id)}
          onEdgeClick={(_, { id }) => setSelectedWire(id)}
          onPaneClick={() => choose(undefined)}
          onConnect={({ source, target }) => join(connect, source, target)}
          onConnectEnd={onConnectEnd}
          ariaLabelConfig={LABELS}
          disableKeyboardA11y
          edgesFocusable={false}
          deleteKeyCode={null}
          selectionKeyCode={null}
          multiSelectionKeyCode={null}
          panActivationKeyCode={null}
          onlyRenderVisibleElements={nodes.length > CROWD}
          panOnScroll
          panOnScrollSpeed={1}
          zoomOnDoubleClick={false}
          attributionPosition="bottom-left"
          minZoom={0.05}
          maxZoom={1.6}
        >
          <Background gap={20} size={1.2} />
          <Panel position="bottom-right" className="canvas-controls" role="group" aria-label="Canvas">
            <IconButton icon="add" label="Zoom in" onClick={() => void flow.zoomIn()} />
            <IconButton icon="minus" label="Zoom out" onClick={() => void flow.zoomOut()} />
            <IconButton
              icon="fit"
              label="Show everything"
              onClick={() => void flow.fitView({ maxZoom: 1 })}
            />
            <IconButton icon="tidy" label="Tidy up" onClick={tidy} />
          </Panel>
        </ReactFlow>
      </GesturesContext>
      {nodes.length === 0 && <p className="empty">No check matches “{query}”.</p>}
    </div>
  );
}
