import type { PreparationPreview } from "../../../engine/data/prepare/preview.ts";
import type { ImportRecipe, VariableRecipe } from "../../../engine/data/recipe.ts";
import type { VariableType } from "../../../engine/data/variable-type.ts";

export interface Column {
  name: string;
  type: VariableType;
}

/** Calls a method of the preview, in the worker that holds the table. */
export type Ask = <Name extends keyof PreparationPreview>(
  question: Name,
  inputs: Parameters<PreparationPreview[Name]>,
  signal?: AbortSignal,
) => Promise<ReturnType<PreparationPreview[Name]>>;

/** What every panel of this step works with. `ask` changes when the recipe does. */
export interface Editing {
  recipe: ImportRecipe;
  columns: readonly Column[];
  ask: Ask;
  onChange: (recipe: ImportRecipe) => void;
}

export function withoutUndefined<Settings extends object>(settings: Settings): Settings {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined)) as Settings;
}

/** The recipe with some fields of some variables changed. A field set to undefined is removed. */
export function withEdits(
  recipe: ImportRecipe,
  edits: Iterable<readonly [name: string, edit: VariableRecipe]>,
): ImportRecipe {
  const variables = new Map(Object.entries(recipe.variables ?? {}));
  for (const [name, edit] of edits) {
    const edited = withoutUndefined({ ...variables.get(name), ...edit });
    if (Object.keys(edited).length > 0) variables.set(name, edited);
    else variables.delete(name);
  }
  return { ...recipe, variables: Object.fromEntries(variables) };
}

export function isCategorical({ type }: Column): boolean {
  return type === "discrete" || type === "ordinal";
}
