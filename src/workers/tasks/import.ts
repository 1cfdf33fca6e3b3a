import type { Dataset } from "../../engine/data/dataset.ts";
import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { WhenceError } from "../../engine/errors.ts";

export function importSource({ source }: { source: { name: string; blob: Blob }; recipe: ImportRecipe }): Dataset {
  throw new WhenceError("unsupported-file", `${source.name} cannot be read by this build.`);
}
