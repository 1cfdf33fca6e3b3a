import { splitRows, type Dataset, type Variable } from "../../data/dataset.ts";
import { examineFactors } from "../../factors/resolve.ts";
import { isOwnFactor, type FactorModel } from "../../factors/factor-model.ts";
import type { RunOptions } from "../../run.ts";
import { prepareJob, type DiscoveryJob } from "../job.ts";
import { copulaFactorPc, type CopulaParameters } from "./learner.ts";
import { samplePosterior } from "./posterior.ts";

/** The column that names the rows, or else their numbers. */
function identifierOf(data: Dataset, model: FactorModel | undefined): Variable {
  const { identifier } = examineFactors(data, model);
  const variable = data.variables.find(({ name }) => name === identifier);
  if (variable) return { ...variable, type: "identifier" };
  const names = new Set([...data.variables, ...(model?.factors ?? [])].map(({ name }) => name));
  let name = "Identifier";
  while (names.has(name)) name = `Row ${name}`;
  return { name, type: "identifier", values: Float64Array.from({ length: data.rows }, (_, row) => row + 1) };
}

/** The identifier, then the variables that the factors use. */
export function mergedData(data: Dataset, given: FactorModel | undefined): Dataset {
  const used = new Set(
    examineFactors(data, given).model.factors.flatMap(({ indicators }) => indicators.map(({ variable }) => variable)),
  );
  return {
    name: data.name,
    rows: data.rows,
    variables: [identifierOf(data, given), ...data.variables.filter(({ name }) => used.has(name))],
  };
}

/** Each learning row's posterior mean on each factor. A variable that is its own factor keeps its values. */
export async function factorScores(
  source: Dataset,
  job: Pick<DiscoveryJob, "factorModel" | "parameters" | "seed">,
  options: RunOptions = {},
): Promise<Dataset> {
  const { data, parameters, seed, factorModel } = prepareJob(source, { ...job, method: copulaFactorPc.id }).input;
  const { scores } = samplePosterior(
    data,
    factorModel!,
    { ...(parameters as CopulaParameters), seed, keepsScores: true },
    options,
  );
  const columns = factorModel!.factors.flatMap((factor): Variable[] => {
    if (isOwnFactor(factor)) return data.variables.filter(({ name }) => name === factor.name);
    const values = scores.get(factor.name)?.map((score) => Number(score.toFixed(4)));
    return values ? [{ name: factor.name, type: "continuous", values }] : [];
  });
  const labels = splitRows({ ...source, variables: [identifierOf(source, job.factorModel)] }, "learning").variables;
  return { name: `Factor scores of ${source.name}`, rows: data.rows, variables: [...labels, ...columns] };
}
