import { isModelled, type Dataset, type Variable } from "../dataset.ts";
import type { ImportRecipe, VariableRecipe } from "../recipe.ts";
import { DEFAULT_FILTERED_CODES, DEFAULT_MAX_STATES, DEFAULT_MISSING_CODES } from "../table/defaults.ts";
import { FILTERED_CODE } from "../view/table-csv.ts";

/** How our CSV is written. Nothing is left to detection, which names such as 1 and 2, or rows of empty cells, would mislead. */
export const WRITTEN_FORM: ImportRecipe = {
  text: { encoding: "utf-8", separators: [","] },
  layout: { titleLines: 0, headerRows: 1, rowNames: false, footerLines: 0, skipNotes: false, transpose: false },
  decimalMark: ".",
};

/** The states that are written as words. */
export function writtenStates({ type, values, states = [], filteredState }: Variable): string[] {
  return type === "continuous" && values ? [] : states.filter((_, state) => state !== filteredState);
}

function settingsOf(variable: Variable): VariableRecipe {
  const { type, thresholds, discretization, inferMissing } = variable;
  const settings: VariableRecipe = { type, missingCodes: [] };
  if (inferMissing) settings.whenMissing = { action: "infer", method: inferMissing };
  if (type === "continuous")
    settings.discretization = thresholds ? { method: "manual", thresholds } : discretization?.asked;
  else if (isModelled(variable)) settings.order = writtenStates(variable);
  return settings;
}

/** The recipe that reads a table's CSV back with the same types, states, thresholds, weights and split. */
export function savedRecipe({ variables, isTest, recipe }: Dataset): ImportRecipe {
  const splitSettings = ({ codes, states }: Variable): VariableRecipe => ({
    type: "split",
    testCode: states![codes![isTest?.indexOf(1) ?? -1]],
  });
  const mostStates = variables.reduce(
    (most, variable) => Math.max(most, isModelled(variable) ? writtenStates(variable).length : 0),
    0,
  );
  const isFilteredCodeData = variables.some((variable) => writtenStates(variable).includes(FILTERED_CODE));
  return {
    version: 1,
    missingCodes: [""],
    filteredCodes: isFilteredCodeData ? [] : [FILTERED_CODE],
    ...WRITTEN_FORM,
    typing: { maxStates: Math.max(DEFAULT_MAX_STATES, mostStates + 1) },
    normalizeWeights: recipe?.normalizeWeights,
    variables: Object.fromEntries(
      variables.map((variable) => [
        variable.name,
        variable.type === "split" ? splitSettings(variable) : settingsOf(variable),
      ]),
    ),
  };
}

/** States that an import with the default codes would not take as data. */
export function codeWarnings(variables: readonly Variable[]): string[] {
  const codes = new Set([...DEFAULT_MISSING_CODES, ...DEFAULT_FILTERED_CODES]);
  return variables.filter(isModelled).flatMap((variable) =>
    writtenStates(variable)
      .filter((state) => codes.has(state))
      .map(
        (state) =>
          `“${state}” is a state of ${variable.name}, and also a default missing or filtered code. Remove that code when you import the file.`,
      ),
  );
}
