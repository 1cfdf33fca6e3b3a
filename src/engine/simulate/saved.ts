import { type Dataset, isModelled } from "../data/dataset.ts";
import type { ImportRecipe, VariableRecipe } from "../data/recipe.ts";
import { WRITTEN_FORM } from "../data/save/saved-recipe.ts";
import { csvParts } from "../data/view/table-csv.ts";
import type { RunOptions } from "../run.ts";

const DIGITS = 8;

/** Simulated data as CSV, with the recipe that reads it back with the same types and states. */
export function savedForm(data: Dataset, options?: RunOptions): { parts: string[]; recipe: ImportRecipe } {
  const variables = data.variables.map((variable) => ({
    ...variable,
    values: variable.values?.map((value) => Number(value.toPrecision(DIGITS))),
  }));
  const settings = variables.map((variable): [string, VariableRecipe] => {
    const { name, type, states } = variable;
    return [name, { type, missingCodes: [], ...(isModelled(variable) && states && { order: states }) }];
  });
  const recipe: ImportRecipe = {
    ...WRITTEN_FORM,
    variables: Object.fromEntries(settings),
  };
  return { parts: [...csvParts({ ...data, variables }, options)], recipe };
}
