import { ArrowLeft, MousePointerClick } from "lucide-react";
import type { ReactElement } from "react";
import { useDataset } from "../../project/datasets.ts";
import { graphOf } from "../../project/graphs.ts";
import { useItem, useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { EmptyState } from "../../ui/feedback.tsx";
import { Row, Stack } from "../../ui/layout.tsx";
import { select } from "../canvas/canvas-store.ts";
import { RunSummary } from "../runs/run-summary.tsx";
import { EdgeInspector } from "./edge-inspector.tsx";
import { GraphSummary } from "./graph-summary.tsx";
import { NodeInspector } from "./node-inspector.tsx";
import { useSelectionIn } from "./selection.ts";

export default function Inspector(): ReactElement {
  const item = useOpenItem();
  const { data } = useDataset(useItem("dataset", item?.kind === "dataset" ? item.id : item?.datasetId));
  const graph = graphOf(item) ?? { nodes: data?.variables.map(({ name }) => name) ?? [], edges: [] };
  const selection = useSelectionIn(graph);

  if (item?.kind !== "run" && item?.kind !== "graph") {
    if (item && selection?.kind === "node")
      return <NodeInspector item={item} graph={graph} name={selection.name} data={data} />;
    return (
      <EmptyState icon={MousePointerClick} title="Nothing is selected">
        Click a variable to see its values.
      </EmptyState>
    );
  }
  if (!selection) return item.kind === "run" ? <RunSummary run={item} /> : <GraphSummary item={item} data={data} />;
  return (
    <Stack>
      {selection.kind === "edge" ? (
        <EdgeInspector item={item} edge={selection.edge} data={data} />
      ) : (
        <NodeInspector item={item} graph={graph} name={selection.name} data={data} />
      )}
      <Row>
        <Button variant="quiet" icon={ArrowLeft} onPress={() => select(undefined)}>
          About the whole {item.kind}
        </Button>
      </Row>
    </Stack>
  );
}
