import { isModelled, splitRows, type Dataset, type Variable } from "../data/dataset.ts";
import { leaveOut } from "../data/leave-out.ts";
import { WhenceError } from "../errors.ts";
import type { FactorModel } from "../factors/factor-model.ts";
import { resolveFactors } from "../factors/resolve.ts";
import type { Graph } from "../graph/graph.ts";
import type { Knowledge } from "../knowledge/knowledge.ts";
import { hasLeanings, LEANINGS_NEED_MDL, weighsLeanings } from "../knowledge/leanings.ts";
import { resolveKnowledge } from "../knowledge/resolve.ts";
import { timeWarnings } from "../knowledge/time-order.ts";
import { countOf } from "../wording.ts";
import { checkBootstrap } from "./bootstrap/bootstrap.ts";
import { unusedInferenceWarnings } from "./climbing/inference-choice.ts";
import { validate, type Validation } from "./diagnosis/validation.ts";
import type { Learner, LearnerInput, LearnerResult } from "./learner.ts";
import { panelColumnsOf, panelShapeOf } from "./panel-columns.ts";
import { resolveParameters } from "./parameters.ts";
import { learnerOf } from "./registry.ts";
import { shapeOf } from "./shape.ts";
import { VERSION } from "../version.ts";

export interface DiscoveryJob {
  /** The id of a learner, such as "fges", "pc", "hill-climbing" or "glacial". */
  method: string;
  /** What is left out takes its default; the score and the test follow the data's types. */
  parameters?: Record<string, unknown>;
  knowledge?: Knowledge;
  /** For "copula-factor-pc", whose nodes and knowledge are then the factors. */
  factorModel?: FactorModel;
  bootstrap?: { replicates: number };
  /** Default 1, or 999 for the original profile of GLACIAL. */
  seed?: number;
  /** A graph for hill climbing or tabu search to start from. */
  start?: Graph;
  /** Turns on the checks of the CCD causal REST API. Without it, what they find is only warned of. */
  validation?: Validation;
}

/** What it takes to repeat a run. */
export interface Provenance {
  method: string;
  /** With the defaults written out. */
  parameters: Record<string, unknown>;
  seed: number;
  /** Of the data's source file. */
  checksum?: string;
  version: string;
}

export interface PreparedJob {
  learner: Learner;
  input: LearnerInput<Record<string, unknown>>;
  warnings: string[];
  knowledge?: Knowledge;
}

const DEFAULT_SEED = 1;
const FEWEST_ROWS = 4;

/** A recipe that lists its variables, as a GLACIAL config does, also sets their order in every result. */
function inListedOrder(variables: Variable[], { recipe }: Dataset): Variable[] {
  if (!recipe?.only) return variables;
  const places = new Map(recipe.only.map((name, place) => [name, place]));
  return variables.toSorted((a, b) => (places.get(a.name) ?? places.size) - (places.get(b.name) ?? places.size));
}

/** The learning rows of the modelled variables. */
export function learningData(data: Dataset): Dataset {
  const variables = data.variables.filter(isModelled);
  if (!data.covariance) return splitRows({ ...data, variables: inListedOrder(variables, data) }, "learning");
  const kept = data.variables.flatMap((variable, index) => (isModelled(variable) ? [index] : []));
  const cells = kept.length === data.variables.length ? data.covariance : new Float64Array(kept.length ** 2);
  if (cells !== data.covariance) {
    kept.forEach((a, row) =>
      cells.set(
        kept.map((b) => data.covariance![a * data.variables.length + b]),
        row * kept.length,
      ),
    );
  }
  return { ...data, variables, covariance: cells };
}

function checkSize({ name, rows, variables }: Dataset): void {
  if (variables.length < 2) {
    throw new WhenceError(
      "too-few-variables",
      `${name} has ${countOf(variables.length, "variable")} to model, and a graph needs at least two columns. Check the delimiter and the columns' types, or open a wider table.`,
    );
  }
  if (rows < FEWEST_ROWS) {
    throw new WhenceError(
      "too-few-rows",
      `${name} has ${countOf(rows, "row")} to learn from, and no relation can be judged on fewer than ${FEWEST_ROWS} rows. Loosen the filters, or open a longer table.`,
    );
  }
}

/** Checks everything that can be checked without a search. */
export function prepareJob(source: Dataset, job: DiscoveryJob): PreparedJob {
  const learner = learnerOf(job.method);
  const { seed = learner.defaultSeed?.(job.parameters ?? {}) ?? DEFAULT_SEED, start } = job;
  if (!Number.isSafeInteger(seed))
    throw new WhenceError("invalid-parameter", `The seed is ${seed}. Give a whole number.`);
  const factors = learner.usesFactorModel ? resolveFactors(source, job.factorModel) : undefined;
  let data = learningData(factors?.identifier === undefined ? source : leaveOut(source, [factors.identifier]));
  checkSize(data);
  const shape = { ...shapeOf(data), panel: panelShapeOf(source) };
  const parameters = resolveParameters(learner, shape, job.parameters);
  const unfit = learner.whyUnfit(shape, parameters);
  if (unfit) throw new WhenceError("method-unfit", `${learner.label} cannot take ${data.name}. ${unfit}`);
  if (start && !learner.acceptsStart) {
    throw new WhenceError(
      "invalid-parameter",
      `${learner.label} cannot start from a graph. Leave the start out, or use hill climbing or tabu search.`,
    );
  }
  if (job.bootstrap) checkBootstrap(data, job.bootstrap.replicates);
  const warnings = validate(data, parameters, job.validation);
  if (data.weights && !learner.usesWeights) {
    warnings.push(`${learner.label} does not use row weights, so every row counted once.`);
    data = { ...data, weights: undefined };
  }
  warnings.push(...unusedInferenceWarnings(data, learner, parameters));
  warnings.push(...(factors?.problems.map(({ message }) => message) ?? []));
  if (job.factorModel && !factors)
    warnings.push(`${learner.label} does not use a factor model, so every variable is a node.`);
  if (hasLeanings(job.knowledge) && !weighsLeanings(learner.id, parameters))
    warnings.push(`${LEANINGS_NEED_MDL} This search ignored them.`);
  const knowledge = resolveKnowledge(
    learner.resolvesKnowledge ? undefined : job.knowledge,
    (factors?.model.factors ?? data.variables).map(({ name }) => name),
  );
  const input: PreparedJob["input"] = {
    data,
    panel: panelColumnsOf(source),
    parameters,
    constraints: knowledge.constraints,
    seed,
    start,
    factorModel: factors?.model,
  };
  if (learner.resolvesKnowledge) input.knowledge = job.knowledge;
  return { learner, input, warnings: [...warnings, ...knowledge.warnings], knowledge: job.knowledge };
}

/** A learner's result with the job's own warnings and its provenance. */
export function finishJob<Result extends LearnerResult>(
  { learner, input, warnings, knowledge }: PreparedJob,
  result: Result,
): Result & Provenance {
  const { parameters, seed, data } = input;
  return {
    ...result,
    warnings: [...new Set([...warnings, ...result.warnings, ...timeWarnings(result.graph, knowledge)])],
    method: learner.id,
    parameters,
    seed,
    checksum: data.checksum,
    version: VERSION,
  };
}
