import { edgeKey, type Graph } from "../../engine/graph/graph.ts";
import { setView, useProject } from "../../project/store.ts";
import { select, useCanvas, type Selection } from "../canvas/canvas-store.ts";

/** Shows the selection in the inspector, unless a question is being asked of the graph. */
export function inspect(selection: Selection | undefined): void {
  select(selection);
  if (selection && useProject.getState().project?.view.panel !== "ask") setView({ panel: "inspect" });
}

/** The selection as `graph` has it now: it may have been edited or filtered away since the click. */
export function useSelectionIn(graph: Graph | undefined): Selection | undefined {
  const selection = useCanvas((state) => state.selection);
  if (selection?.kind !== "edge") return selection && graph?.nodes.includes(selection.name) ? selection : undefined;
  const key = edgeKey(selection.edge);
  const edge = graph?.edges.find((other) => edgeKey(other) === key);
  return edge && { kind: "edge", edge };
}
