import { useViewport } from "@xyflow/react";
import { Icon } from "../ui/Icon.js";
import type { CardNode } from "./elements.js";
import { HEIGHT, WIDTHS, type Placed } from "./layout.js";

/** The strip along the canvas's top that the signposts stand in, in pixels. */
const STRIP = 40;

/** Names the branches that have scrolled off the top, beside the wires that still come down from them. */
export function Signposts({ placed, nodes }: { placed: Placed[]; nodes: CardNode[] }) {
  const { x, y, zoom } = useViewport();
  const [top, bottom] = [-y / zoom, (STRIP - y) / zoom];
  const parents = placed.filter((node) => node.y + HEIGHT / 2 > bottom).map(({ parent }) => parent?.id);
  const passed = nodes.filter(({ id, position }) => position.y + HEIGHT <= top && parents.includes(id));
  return passed.map(({ id, position, data }) => (
    <span
      key={id}
      className="signpost chip"
      data-hue={data.kind}
      aria-hidden="true"
      style={{ left: (position.x + WIDTHS[data.kind] + 14) * zoom + x, maxWidth: WIDTHS[data.kind] * zoom }}
    >
      <Icon name={data.icon} />
      <span>{data.title}</span>
    </span>
  ));
}
