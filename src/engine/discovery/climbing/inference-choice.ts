import type { Dataset, Variable } from "../../data/dataset.ts";
import { listOf } from "../../wording.ts";
import type { Learner } from "../learner.ts";

/** The variables whose gaps the import left for a network to infer. */
export function inferredVariables(data: Dataset): Variable[] {
  return data.variables.filter(
    ({ inferMissing, codes, values, isFiltered }) =>
      inferMissing &&
      (codes ? codes.includes(-1) : values?.some((value, row) => Number.isNaN(value) && !isFiltered?.[row])),
  );
}

/** Whether the score counts states, so that a network over them can infer the gaps. */
export function countsStates(data: Dataset, score: unknown): boolean {
  return (
    score === "bdeu" ||
    score === "mdl" ||
    (score === "bic" && data.variables.every(({ type }) => type !== "continuous"))
  );
}

/** Says so when a search will not infer the gaps that the import asked it to. */
export function unusedInferenceWarnings(
  data: Dataset,
  learner: Learner,
  parameters: Record<string, unknown>,
): string[] {
  const isClimbing = learner.id === "hill-climbing" || learner.id === "tabu";
  const names =
    isClimbing && countsStates(data, parameters.score) ? [] : inferredVariables(data).map(({ name }) => name);
  if (names.length === 0) return [];
  return [
    `This search did not infer the missing values of ${listOf(names)}; it used the known values alone. Hill climbing and tabu search infer them with the BDeu or MDL score, or BIC on discrete data. So does fitting a network.`,
  ];
}
