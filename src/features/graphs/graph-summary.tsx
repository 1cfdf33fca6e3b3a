import type { ReactElement } from "react";
import { isModelled, type Dataset } from "../../engine/data/dataset.ts";
import { listOf } from "../../engine/wording.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import { editItem, setView, useItems } from "../../project/store.ts";
import { Notice } from "../../ui/feedback.tsx";
import { optionsOf, Select } from "../../ui/fields.tsx";
import { Stack } from "../../ui/layout.tsx";
import { addNode } from "./edits.ts";
import styles from "./graphs.module.css";

/** A drawn or imported graph, and the data set that it is read against. */
export function GraphSummary({ item, data }: { item: GraphRecord; data?: Dataset }): ReactElement {
  const datasets = useItems("dataset");
  const { nodes, latents = [] } = item.graph;
  const columns = new Set(data?.variables.filter(isModelled).map(({ name }) => name));
  const strangers = data ? nodes.filter((node) => !columns.has(node) && !latents.includes(node)) : [];
  const drawn = new Set(nodes);
  const undrawn = [...columns].filter((name) => !drawn.has(name));
  function attach(datasetId: string): void {
    editItem(item, "Change the data set", (draft) => void (draft.datasetId = datasetId));
    setView({ datasetId });
  }
  return (
    <Stack gap={4}>
      <h2 className={styles.title}>{item.name}</h2>
      <p className="muted">
        Click a variable or an edge to explain or change it. Double-click the background to add a variable.
      </p>
      {datasets.length > 0 && (
        <Select
          label="Data set"
          help="Questions about this graph are answered from it."
          value={item.datasetId}
          options={datasets.map(({ id, name }) => ({ value: id, label: name }))}
          onChange={attach}
        />
      )}
      {strangers.length > 0 && (
        <Notice tone="warning">
          The data set has no variable for {listOf(strangers)}. Rename them, or mark them as latent.
        </Notice>
      )}
      {undrawn.length > 0 && (
        <Select
          label="Add a variable of the data set"
          selfEvident
          value={undefined}
          options={optionsOf(undrawn)}
          onChange={(name) => addNode(item, { name })}
        />
      )}
    </Stack>
  );
}
