import { Plus, Workflow } from "lucide-react";
import { useMemo, useState, type KeyboardEvent, type ReactElement } from "react";
import { addArc } from "../../engine/network/edit.ts";
import { graphOf } from "../../project/graphs.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/feedback.tsx";
import { select, useCanvas } from "../canvas/canvas-store.ts";
import { GraphCanvas } from "../canvas/graph-canvas.tsx";
import { placingOf } from "../canvas/placing.ts";
import { JOINING_HINT, ToolSwitch } from "../canvas/tool-switch.tsx";
import { withQuantumLooks } from "../quantum/decoration.ts";
import { arbitraryArcs } from "./arbitrary-arcs.ts";
import { ArcEditor, ArbitraryArcList } from "./arc-editor.tsx";
import { createNode, deleteSelected, editNetwork } from "./edits.ts";
import styles from "./model.module.css";
import { NodeEditor } from "./node-editor.tsx";

function Editor({ model }: { model: ModelRecord }): ReactElement {
  const { network } = model;
  const [isJoining, setJoining] = useState(false);
  const decoration = useMemo(() => withQuantumLooks(network, arbitraryArcs(network)), [network]);
  const selection = useCanvas((state) => state.selection);
  // Undo can take away what is selected.
  const node = network.nodes.find(({ name }) =>
    selection?.kind === "node"
      ? name === selection.name
      : selection?.edge.fromMark === "arrow" && name === selection.edge.from,
  );
  const edge = selection?.kind === "edge" ? selection.edge : undefined;
  const child = network.nodes.find(({ name, parents }) => name === edge?.to && parents.includes(edge.from));

  function join(from: string, to: string): void {
    if (editNetwork(model, `Add ${from} → ${to}`, (current) => addArc(current, from, to)))
      select({ kind: "node", name: to });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.target instanceof HTMLInputElement && event.target.type !== "radio") return;
    if (event.key === "Escape") setJoining(false);
    if ((event.key === "Delete" || event.key === "Backspace") && (edge ? child : node))
      deleteSelected(model, selection!);
  }

  return (
    <div className={styles.editor}>
      <div
        className={styles.canvas}
        tabIndex={-1}
        onKeyDown={onKeyDown}
        onPointerUp={(event) => event.target instanceof HTMLCanvasElement && event.currentTarget.focus()}
      >
        <GraphCanvas
          graph={graphOf(model)!}
          decoration={decoration}
          {...placingOf(model)}
          onConnect={isJoining ? join : undefined}
          onDoubleClickBackground={(point) => createNode(model, point)}
          hint={isJoining ? JOINING_HINT : undefined}
          toolbar={
            <>
              <ToolSwitch isJoining={isJoining} onChange={setJoining} />
              <Button variant="quiet" icon={Plus} onPress={() => createNode(model)}>
                Add node
              </Button>
            </>
          }
        />
      </div>
      <div className={styles.details}>
        {node ? (
          <NodeEditor model={model} node={node} />
        ) : child ? (
          <ArcEditor model={model} from={edge!.from} child={child} />
        ) : (
          <ArbitraryArcList model={model} />
        )}
      </div>
    </div>
  );
}

export default function EditView(): ReactElement | null {
  const item = useOpenItem();
  if (item?.kind !== "model") return null;
  if (item.network.nodes.length > 0) return <Editor model={item} />;
  return (
    <EmptyState
      icon={Workflow}
      title="Build a network"
      action={
        <Button variant="primary" icon={Plus} onPress={() => createNode(item)}>
          Add node
        </Button>
      }
    >
      Add a node for each variable, draw an arc from each cause to its effects, and type the probabilities. No data is
      needed.
    </EmptyState>
  );
}
