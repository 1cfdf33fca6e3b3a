import type { Dataset } from "../../engine/data/dataset.ts";
import { leaveOut } from "../../engine/data/leave-out.ts";
import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { csvParts } from "../../engine/data/view/table-csv.ts";
import { factorScores, mergedData } from "../../engine/discovery/copula/scores.ts";
import type { DiscoveryJob } from "../../engine/discovery/job.ts";
import type { Factor, FactorModel } from "../../engine/factors/factor-model.ts";
import { proposeFactors } from "../../engine/factors/propose.ts";
import { examineFactors, type FactorReport } from "../../engine/factors/resolve.ts";
import type { RunOptions } from "../../engine/run.ts";

interface Request {
  data: Dataset;
  model?: FactorModel;
  leftOut?: string[];
}

function csvOf(data: Dataset, options: RunOptions): Blob {
  return new Blob([...csvParts(data, options)], { type: "text/csv" });
}

export function examine({ data, model, leftOut }: Request): FactorReport {
  return examineFactors(leaveOut(data, leftOut), model);
}

export function propose({ data, model }: Request): Factor[] {
  return proposeFactors(data, model);
}

export function merged({ data, model, leftOut }: Request, options: RunOptions): Blob {
  return csvOf(mergedData(leaveOut(data, leftOut), model), options);
}

/** The scores as a file, with the recipe that reads each column as what it is. */
export async function scores(
  { data, job }: { data: Dataset; job: DiscoveryJob & { leftOut?: string[] } },
  options: RunOptions,
): Promise<{ csv: Blob; recipe: ImportRecipe }> {
  const table = await factorScores(leaveOut(data, job.leftOut), job, options);
  const variables = table.variables.map(({ name, type, states }) => [
    name,
    type === "ordinal" ? { type, order: states } : { type },
  ]);
  return { csv: csvOf(table, {}), recipe: { variables: Object.fromEntries(variables) } };
}
