import { Panel, useReactFlow } from "@xyflow/react";
import { IconButton } from "../ui/Button.js";

export function Controls({ onTidy }: { onTidy(): void }) {
  const flow = useReactFlow();
  return (
    <Panel position="bottom-right" className="canvas-controls" role="group" aria-label="Canvas">
      <IconButton icon="add" label="Zoom in" onClick={() => void flow.zoomIn()} />
      <IconButton icon="minus" label="Zoom out" onClick={() => void flow.zoomOut()} />
      <IconButton icon="fit" label="Show everything" onClick={() => void flow.fitView({ maxZoom: 1 })} />
      <IconButton icon="tidy" label="Tidy up" onClick={onTidy} />
    </Panel>
  );
}
