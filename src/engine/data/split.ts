import type { ImportRecipe, RowChoice } from "./recipe.ts";

/** A resolved recipe with other test rows, or with none. A learning/test column would overrule them, so it becomes unused. */
export function withSplit({ split: _split, ...recipe }: ImportRecipe, split: RowChoice | undefined): ImportRecipe {
  const variables = Object.entries(recipe.variables ?? {}).map(
    ([name, settings]) => [name, settings.type === "split" ? { type: "unused" as const } : settings] as const,
  );
  return { ...recipe, ...(split && { split }), variables: Object.fromEntries(variables) };
}
