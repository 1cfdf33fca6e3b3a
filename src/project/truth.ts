import type { DatasetRecord, KnownTruth } from "./records/dataset.ts";
import type { GraphRecord } from "./records/graph.ts";
import { editItem, findItem, useProject } from "./store.ts";

/** The graph that a data set is known to come from. */
export function useTruth(datasetId: string | undefined): KnownTruth | undefined {
  return useProject((state) => findItem("dataset", datasetId, state)?.truth);
}

export function setTruth(record: DatasetRecord, { id, name, graph }: GraphRecord, isLiteral: boolean): void {
  editItem(record, `Set the true graph of ${record.name}`, (draft) => {
    draft.truth = { itemId: id, name, graph, isLiteral };
  });
}
