import type { RunRecord } from "../../project/records/run.ts";
import { findItem } from "../../project/store.ts";

/** Whether the run's data set has been imported differently since, or is gone. */
export function hasOwnRecipe({ datasetId, data }: RunRecord): boolean {
  return JSON.stringify(findItem("dataset", datasetId)?.recipe) !== JSON.stringify(data.recipe);
}
