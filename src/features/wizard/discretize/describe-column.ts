import { DEFAULT_INTERVALS, METHODS } from "../../../engine/data/prepare/discretize/methods.ts";
import { DEFAULT_DISCRETIZATION } from "../../../engine/data/prepare/recipe.ts";
import { variableRecipe, type ImportRecipe } from "../../../engine/data/recipe.ts";
import { TYPE_LABELS } from "../../../engine/data/variable-type.ts";
import { countOf } from "../../../engine/wording.ts";
import { isCategorical, type Column } from "./editing.ts";

export function hasOptions(column: Column): boolean {
  return isCategorical(column) || column.type === "continuous" || column.type === "weight" || column.type === "split";
}

/** What the recipe does with a column, in a few words for a list. */
export function describeColumn(column: Column, recipe: ImportRecipe): { text: string; tone?: "manual" | "idle" } {
  const { discretization = recipe.defaultDiscretization ?? DEFAULT_DISCRETIZATION, aggregates } = variableRecipe(
    recipe,
    column.name,
  );
  if (column.type === "continuous") {
    if (discretization.method === "manual")
      return { text: `Manual · ${discretization.thresholds.length + 1}`, tone: "manual" };
    return { text: `${METHODS[discretization.method].label} · ${discretization.intervals ?? DEFAULT_INTERVALS}` };
  }
  if (isCategorical(column) && aggregates?.length) return { text: countOf(aggregates.length, "aggregate") };
  return { text: TYPE_LABELS[column.type], tone: hasOptions(column) ? undefined : "idle" };
}
