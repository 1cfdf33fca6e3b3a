import { CircleDashed, Plus } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { arc } from "../../engine/graph/graph.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import { useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { placingOf } from "../canvas/placing.ts";
import { JOINING_HINT, ToolSwitch } from "../canvas/tool-switch.tsx";
import { addNode, removeEdge, removeNode, setEdge } from "./edits.ts";
import { inspect, useSelectionIn } from "./selection.ts";

function Editor({ item }: { item: GraphRecord }): ReactElement {
  const [isJoining, setJoining] = useState(false);
  const selection = useSelectionIn(item.graph);
  useEffect(() => {
    function removeByKey({ key, target }: KeyboardEvent): void {
      if (
        (key !== "Delete" && key !== "Backspace") ||
        (target as Element).closest("input, select, textarea, [role=dialog]")
      )
        return;
      if (selection?.kind === "node") removeNode(item, selection.name);
      else if (selection) removeEdge(item, selection.edge);
    }
    window.addEventListener("keydown", removeByKey);
    return () => window.removeEventListener("keydown", removeByKey);
  }, [item, selection]);

  const emptyHint = item.graph.nodes.length === 0 ? "Double-click anywhere to add a variable" : undefined;
  return (
    <GraphCanvas
      graph={item.graph}
      {...placingOf(item)}
      onSelect={inspect}
      onConnect={isJoining ? (from, to) => setEdge(item, arc(from, to)) : undefined}
      onDoubleClickBackground={(point) => addNode(item, { point })}
      hint={emptyHint ?? (isJoining ? JOINING_HINT : undefined)}
      toolbar={
        <>
          <ToolSwitch isJoining={isJoining} onChange={setJoining} />
          <Button variant="quiet" icon={Plus} aria-label="Add a variable" onPress={() => addNode(item)}>
            Variable
          </Button>
          <Button
            variant="quiet"
            icon={CircleDashed}
            aria-label="Add a latent variable"
            onPress={() => addNode(item, { isLatent: true })}
          >
            Latent
          </Button>
        </>
      }
    />
  );
}

export default function DrawnGraphView(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "graph" ? <Editor item={item} /> : null;
}
