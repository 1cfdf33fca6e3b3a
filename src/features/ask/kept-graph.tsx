import type { ReactElement } from "react";
import { useOpenItem } from "../../project/store.ts";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { placingOf } from "../canvas/placing.ts";

/** The graph as it was when an answer was kept. */
export default function KeptGraph(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "answer" ? <GraphCanvas graph={item.graph} {...placingOf(item)} /> : null;
}
