import type { ImportRecipe } from "../engine/data/recipe.ts";
import { fittedDatasetId } from "./attach.ts";
import type { DatasetRecord } from "./records/dataset.ts";
import { editItems } from "./store.ts";

/** All in a recipe that decides which rows are test rows. */
function splitOf({ split, sample, variables = {} }: ImportRecipe): string {
  const columns = Object.entries(variables).flatMap(([name, { type, testCode }]) =>
    type === "split" ? [name, testCode] : [],
  );
  return JSON.stringify([split, sample, columns]);
}

/** Gives a data set a new recipe, as one undo step. Models that may have learned from its new test rows are marked. */
export function reviseDataset(record: DatasetRecord, label: string, recipe: ImportRecipe): void {
  const isSplitAnew = splitOf(recipe) !== splitOf(record.recipe);
  editItems(label, (items) => {
    for (const item of Object.values(items)) {
      if (item.kind === "dataset" && item.id === record.id) item.recipe = recipe;
      if (isSplitAnew && item.kind === "model" && fittedDatasetId(item) === record.id) item.fit!.predatesSplit = true;
    }
  });
}
