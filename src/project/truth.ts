import type { KnownTruth } from "./records/dataset.ts";
import { findItem, useProject } from "./store.ts";

/** The graph that a data set is known to come from. */
export function useTruth(datasetId: string | undefined): KnownTruth | undefined {
  return useProject((state) => findItem("dataset", datasetId, state)?.truth);
}
