import { ArrowLeft } from "lucide-react";
import type { ReactElement } from "react";
import { edgeKey } from "../../engine/graph/graph.ts";
import { graphOf } from "../../project/graphs.ts";
import type { ModelRecord } from "../../project/records/model.ts";
import { useOpenItem } from "../../project/store.ts";
import { Button } from "../../ui/button.tsx";
import { optionsOf, Select, TextField } from "../../ui/fields.tsx";
import { Row, Stack } from "../../ui/layout.tsx";
import { select } from "../canvas/canvas-store.ts";
import { useSelectionIn } from "../graphs/selection.ts";
import { ArcProperties } from "./arc-properties.tsx";
import { setProperty } from "./edits.ts";
import { NetworkOverview } from "./network-overview.tsx";
import { NodeProperties } from "./node-properties.tsx";
import { useSheet } from "./sheets.ts";
import { StatesSection } from "./states-section.tsx";

function Inspector({ model }: { model: ModelRecord }): ReactElement {
  const { sheet, data } = useSheet(model);
  const graph = graphOf(model)!;
  const selection = useSelectionIn(graph);
  const node = model.network.nodes.find(({ name }) => selection?.kind === "node" && name === selection.name);
  const edge = selection?.kind === "edge" ? selection.edge : undefined;
  const arcs = node ? graph.edges.filter(({ from, to }) => from === node.name || to === node.name) : graph.edges;
  return (
    <Stack gap={4}>
      <Stack gap={2}>
        <Select
          label="Node to inspect"
          hideLabel
          placeholder="Choose a node, or click one"
          value={node?.name}
          options={optionsOf(graph.nodes)}
          onChange={(name) => select({ kind: "node", name })}
        />
        {arcs.length > 0 && (
          <Select
            label="Arc to inspect"
            hideLabel
            placeholder={node ? "Or one of its arcs" : "Or an arc"}
            value={edge && edgeKey(edge)}
            options={arcs.map((arc) => ({ value: edgeKey(arc), label: `${arc.from} → ${arc.to}` }))}
            onChange={(key) => select({ kind: "edge", edge: arcs.find((arc) => edgeKey(arc) === key)! })}
          />
        )}
      </Stack>
      {node && (
        <Stack gap={4} key={model.network.nodes.indexOf(node)}>
          <TextField
            label="Name"
            selfEvident
            value={node.name}
            help={node.column && `It reads the column ${node.column}.`}
            onCommit={(text) => setProperty(model, "name", { node: node.name }, text.trim())}
          />
          <StatesSection {...{ model, node, data }} />
          <NodeProperties item={model} {...{ sheet, node }} />
        </Stack>
      )}
      {edge && <ArcProperties key={edgeKey(edge)} item={model} {...{ sheet, edge }} />}
      {selection ? (
        <Row>
          <Button variant="quiet" icon={ArrowLeft} onPress={() => select(undefined)}>
            About the whole network
          </Button>
        </Row>
      ) : (
        <NetworkOverview {...{ model, sheet, data }} />
      )}
    </Stack>
  );
}

export default function ModelInspector(): ReactElement | null {
  const item = useOpenItem();
  return item?.kind === "model" ? <Inspector model={item} /> : null;
}
