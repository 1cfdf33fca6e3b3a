import { Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import type { Dataset } from "../../engine/data/dataset.ts";
import { TYPE_LABELS } from "../../engine/data/variable-type.ts";
import { arc, edgeKey, mirrored, symbolOf, type Graph } from "../../engine/graph/graph.ts";
import type { Item } from "../../project/project.ts";
import { isHolder } from "../../project/properties.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import { Button } from "../../ui/button.tsx";
import { Checkbox, optionsOf, Select, TextField } from "../../ui/fields.tsx";
import { Facts, Row, Section, Stack } from "../../ui/layout.tsx";
import { select } from "../canvas/canvas-store.ts";
import { Swatch } from "../canvas/legend.tsx";
import { VariableValues } from "../data/distribution-chart.tsx";
import { FactorLoadings } from "../factors/indicators.tsx";
import { setProperty } from "../properties/edits.ts";
import { SelectionProperties } from "../properties/selection-properties.tsx";
import { removeNode, setEdge, setLatent } from "./edits.ts";
import styles from "./graphs.module.css";

function NodeEditor({ item, name }: { item: GraphRecord; name: string }): ReactElement {
  const { nodes, latents = [] } = item.graph;
  return (
    <>
      <TextField
        label="Name"
        selfEvident
        value={name}
        onCommit={(text) => setProperty(item, "name", { node: name }, text.trim())}
      />
      <Checkbox
        label="Latent"
        help="It was not measured, so it cannot be adjusted for."
        checked={latents.includes(name)}
        onChange={(isLatent) => setLatent(item, name, isLatent)}
      />
      <Select
        label="Add an arrow to"
        selfEvident
        value={undefined}
        options={optionsOf(nodes.filter((node) => node !== name))}
        onChange={(to) => setEdge(item, arc(name, to))}
      />
      <Row>
        <Button variant="danger" icon={Trash2} onPress={() => removeNode(item, name)}>
          Remove variable
        </Button>
      </Row>
    </>
  );
}

export function NodeInspector({
  item,
  graph,
  name,
  data,
}: {
  item: Item;
  graph: Graph;
  name: string;
  data?: Dataset;
}): ReactElement {
  const variable = data?.variables.find((column) => column.name === name);
  const edges = graph.edges.flatMap((edge) => (edge.from === name ? [edge] : edge.to === name ? [mirrored(edge)] : []));
  return (
    <Stack gap={4}>
      <h2 className={styles.title}>{name}</h2>
      {item.kind === "graph" && <NodeEditor item={item} name={name} />}
      {variable && (
        <Facts
          rows={[
            ["Type", TYPE_LABELS[variable.type]],
            ["Unit", variable.unit],
            ["Comment", variable.comment],
          ]}
        />
      )}
      {isHolder(item) && <SelectionProperties item={item} selection={{ kind: "node", name }} />}
      {data && <VariableValues data={data} name={name} />}
      <FactorLoadings item={item} name={name} />
      {item.kind !== "dataset" && (
        <Section title="Edges">
          {edges.length === 0 && <p className="muted">None: it is linked to no other variable.</p>}
          <ul className={styles.links}>
            {edges.map((edge) => (
              <li key={edgeKey(edge)}>
                <button
                  type="button"
                  aria-label={`${name} ${symbolOf(edge)} ${edge.to}`}
                  onClick={() => select({ kind: "edge", edge })}
                >
                  <Swatch marks={[edge.fromMark, edge.toMark]} />
                  <span className="truncate">{edge.to}</span>
                </button>
              </li>
            ))}
          </ul>
        </Section>
      )}
    </Stack>
  );
}
