import { BaseEdge, EdgeLabelRenderer, getSmoothStepPath, type EdgeProps } from "@xyflow/react";
import { memo, use } from "react";
import { IconButton } from "../ui/Button.js";
import type { Wire } from "./elements.js";
import { GesturesContext } from "./gestures.js";
import { COLUMN_GAP, WIDTHS } from "./layout.js";

export const WireView = memo(function WireView(props: EdgeProps<Wire>) {
  const { source, target, selected, data } = props;
  const gestures = use(GesturesContext);
  const { path, x, y } = data?.isNeed ? arc(props, data.reach) : elbow(props);
  return (
    <>
      <BaseEdge path={path} className={data?.isNeed ? "need" : undefined} interactionWidth={16} />
      {selected && data?.canCut && (
        <EdgeLabelRenderer>
          <span className="wire-cut nodrag nopan" style={{ translate: `${x}px ${y}px` }}>
            <IconButton
              icon="close"
              label={`Disconnect ${data.name}`}
              onClick={() => gestures?.cut(source, target)}
            />
          </span>
        </EdgeLabelRenderer>
      )}
    </>
  );
});

/** Siblings share a trunk just after their parent, then each runs along its own row. */
function elbow(ends: EdgeProps<Wire>) {
  const trunk = ends.sourceX + COLUMN_GAP / 2 - 9;
  const centerX = trunk < ends.targetX ? trunk : undefined;
  const [path] = getSmoothStepPath({ ...ends, centerX, offset: 6, borderRadius: 8 });
  return { path, x: ends.targetX - 11, y: ends.targetY };
}

/** `needs` joins two checks in one column, so it swings out to the right and comes back with an arrow. */
function arc({ sourceX, sourceY, targetX, targetY }: EdgeProps<Wire>, reach: number) {
  const endX = targetX + WIDTHS.check + 12;
  const x = Math.max(sourceX, endX) + Math.min(20 + reach / 20, 40);
  const path = `M${sourceX},${sourceY} C${x},${sourceY} ${x},${targetY} ${endX},${targetY} m5,-4 l-5,4 l5,4`;
  return { path, x: (sourceX + endX) / 8 + x * 0.75, y: (sourceY + targetY) / 2 };
}
