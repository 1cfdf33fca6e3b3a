import { isModelled } from "../../engine/data/dataset.ts";
import { loadDataset } from "../../project/datasets.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { addItem, currentDataset, openItem } from "../../project/store.ts";

const MOST_READY_NODES = 60;

/** An empty graph, over the current data set's variables when there are few enough to draw by hand. */
export async function drawGraph(): Promise<void> {
  const record = currentDataset();
  const names = record ? (await loadDataset(record)).variables.filter(isModelled).map(({ name }) => name) : [];
  const graph = { nodes: names.length <= MOST_READY_NODES ? names : [], edges: [] };
  openItem(addItem({ kind: "graph", name: "Drawn graph", datasetId: record?.id, graph }), { panel: "inspect" });
}

/** A run stays as it was learned, so that it can be repeated; edits go to a copy. */
export async function editCopy(run: RunRecord): Promise<void> {
  const { name, datasetId, places } = run;
  const graph = (await import("../runs/results.ts")).graphWithoutGuesses(run);
  if (graph)
    openItem(addItem({ kind: "graph", name: `${name}, edited`, datasetId, graph, places }), { panel: "inspect" });
}
