import { WhenceError } from "../errors.ts";
import { listOf } from "../wording.ts";

export interface Indicator {
  variable: string;
  /** Never 0. Only its sign is used: it says which way the factor points. */
  loading: number;
}

export interface Factor {
  name: string;
  indicators: Indicator[];
}

/** Which variables measure which construct. A variable that it leaves out is a factor of its own. */
export interface FactorModel {
  factors: Factor[];
}

export function variablesOf({ factors }: FactorModel): string[] {
  return factors.flatMap(({ indicators }) => indicators.map(({ variable }) => variable));
}

export function ownFactor(variable: string): Factor {
  return { name: variable, indicators: [{ variable, loading: 1 }] };
}

/** Whether the factor is just a variable under its own name. */
export function isOwnFactor({ name, indicators }: Factor): boolean {
  return indicators.length === 1 && indicators[0].variable === name;
}

/** The model over exactly these variables: those that it does not list become their own factors. */
export function completedModel(model: FactorModel, variables: readonly string[]): FactorModel {
  const present = new Set(variables);
  const listed = new Set(variablesOf(model));
  const factors = model.factors
    .map(({ name, indicators }) => ({ name, indicators: indicators.filter(({ variable }) => present.has(variable)) }))
    .filter(({ indicators }) => indicators.length > 0);
  return { factors: [...factors, ...variables.filter((name) => !listed.has(name)).map(ownFactor)] };
}

/** Whether most of the model's variables are among `names`, so that it was evidently written for them. */
export function isModelFor(model: FactorModel, names: readonly string[]): boolean {
  const present = new Set(names);
  const variables = variablesOf(model);
  return 2 * variables.filter((name) => present.has(name)).length > variables.length;
}

/** Refuses a model that contradicts itself. `subject` says where it came from. */
export function checkFactorModel(model: FactorModel, subject: string): void {
  const refuse = (code: string, causeAndRemedy: string): never => {
    throw new WhenceError(code, `${subject}: ${causeAndRemedy}`);
  };
  if (!Array.isArray(model?.factors) || model.factors.some((factor) => !Array.isArray(factor?.indicators)))
    refuse("invalid-factor-model", "it is not a list of factors with indicators. Read it with readFactorModel.");
  const homes = new Map<string, string[]>();
  for (const { name, indicators } of model.factors) {
    for (const { variable, loading } of indicators) {
      homes.set(variable, [...(homes.get(variable) ?? []), name]);
      if (!Number.isFinite(loading) || loading === 0)
        refuse("invalid-factor-model", `the loading of ${variable} is ${loading}. Give a number other than 0.`);
    }
  }
  const shared = [...homes]
    .filter(([, factors]) => factors.length > 1)
    .map(([variable, factors]) =>
      new Set(factors).size > 1
        ? `${variable} is in ${listOf([...new Set(factors)])}`
        : `${variable} is listed twice under ${factors[0]}`,
    );
  if (shared.length > 0) {
    const remedy = "A variable can measure only one factor: keep it in one and remove it from the others.";
    refuse("variable-in-two-factors", `${shared.slice(0, 8).join("; ")}. ${remedy}`);
  }
  const names = new Set<string>();
  for (const factor of model.factors) {
    if (names.has(factor.name))
      refuse("factor-name-taken", `two factors are named ${factor.name}. Merge them, or rename one.`);
    if (homes.has(factor.name) && !isOwnFactor(factor))
      refuse("factor-name-taken", `${factor.name} names both a factor and a variable. Rename the factor.`);
    names.add(factor.name);
  }
}

/** One model from several, as for tables that are joined. Factors of the same name merge. */
export function mergeFactorModels(models: readonly FactorModel[], subject: string = "The factor models"): FactorModel {
  const merged = new Map<string, Indicator[]>();
  for (const { name, indicators } of models.flatMap(({ factors }) => factors))
    merged.set(name, [...(merged.get(name) ?? []), ...indicators]);
  const model = { factors: [...merged].map(([name, indicators]) => ({ name, indicators })) };
  checkFactorModel(model, subject);
  return model;
}
