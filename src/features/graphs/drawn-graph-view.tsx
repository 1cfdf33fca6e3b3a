import type { ReactElement } from "react";
import { useOpenItem } from "../../project/store.ts";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { placingOf } from "../canvas/placing.ts";

export default function DrawnGraphView(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "graph" ? <GraphCanvas graph={item.graph} {...placingOf(item)} /> : null;
}
