import type { ImportRecipe } from "../../engine/data/recipe.ts";
import type { BaseRecord } from "./base.ts";

/** A data set is kept as its source and its recipe; `loadDataset` makes the columns again. */
export interface DatasetRecord extends BaseRecord {
  kind: "dataset";
  source: { name: string; blob: Blob };
  recipe: ImportRecipe;
}
