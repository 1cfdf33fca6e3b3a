import { indicator, normalise, zeros } from "./distribution.ts";
import { InferenceError } from "./errors.ts";
import { nodeIndex, stateIndex, type IndexedNetwork, type Model } from "./indexed-network.ts";
import type { Conditions, Finding, InferenceQuery, InferenceResult } from "./query.ts";
import { stateValues } from "./state-values.ts";

/** A query on node indices, with every finding reduced to a likelihood. */
export interface Question {
  likelihoods: Map<number, number[]>;
  /** The state that each intervened node is set to. */
  forced: ReadonlyMap<number, number>;
  targets: readonly number[];
}

export interface Answer {
  /** In the order of the targets. */
  marginals: number[][];
  logEvidence: number;
}

/** An answer with how it was found. */
export interface Approximation {
  answer: Answer;
  details: Pick<InferenceResult, "algorithm" | "warnings" | "sampling" | "convergence" | "variational">;
}

/** A finding that fixes a posterior: its likelihood depends on the other evidence, and has to be fitted. */
export type Constraint = { node: number; probabilities: number[] } | { node: number; mean: number; values: number[] };

function invalid(message: string): InferenceError {
  return new InferenceError("invalid-evidence", message);
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Map);
}

function vectorOf(model: IndexedNetwork, node: number, numbers: Record<string, number>, what: string): number[] {
  const { name } = model.network.nodes[node];
  if (!isRecord(numbers)) throw invalid(`The ${what} of ${name} must be given by state, as in { yes: 0.8, no: 0.2 }.`);
  const vector = zeros(model.sizes[node]);
  for (const [state, number] of Object.entries(numbers)) {
    vector[stateIndex(model, node, state)] = number;
    if (Number.isFinite(number) && number >= 0) continue;
    throw invalid(`The ${what} of ${name} hold ${number} for "${state}". Give a number of 0 or more.`);
  }
  if (vector.some((number) => number > 0)) return vector;
  throw new InferenceError(
    "impossible-evidence",
    `This evidence is impossible: the ${what} of ${name} are all 0. Give at least one state more than 0.`,
  );
}

function meanConstraint(model: IndexedNetwork, node: number, mean: number, method: string = "tilt"): Constraint {
  const { name } = model.network.nodes[node];
  const values = stateValues(model.network.nodes[node]);
  const numbers = values.filter((value) => !Number.isNaN(value));
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  if (typeof mean !== "number" || !(mean >= least && mean <= most)) {
    throw invalid(`${name} cannot have a mean of ${mean}. Give a number from ${least} to ${most}, its states' range.`);
  }
  if (method === "tilt") return { node, mean, values };
  if (method !== "split") throw invalid(`"${method}" is no way to set the mean of ${name}. Use "tilt" or "split".`);
  const below = Math.max(...numbers.filter((value) => value <= mean));
  const above = Math.min(...numbers.filter((value) => value >= mean));
  const probabilities = zeros(values.length);
  const upperShare = above === below ? 0 : (mean - below) / (above - below);
  probabilities[values.indexOf(above)] = upperShare;
  probabilities[values.indexOf(below)] = 1 - upperShare;
  return { node, probabilities };
}

/** Checks one finding, and gives its likelihood or the constraint that it stands for. */
export function resolveFinding(model: IndexedNetwork, node: number, finding: Finding): number[] | Constraint {
  if (typeof finding === "string") return indicator(model.sizes[node], stateIndex(model, node, finding));
  const { name, states } = model.network.nodes[node];
  if (isRecord(finding)) {
    if ("likelihood" in finding) return vectorOf(model, node, finding.likelihood, "likelihoods");
    if ("mean" in finding) return meanConstraint(model, node, finding.mean, finding.method);
    if ("probabilities" in finding) {
      const probabilities = vectorOf(model, node, finding.probabilities, "probabilities");
      const sum = probabilities.reduce((total, probability) => total + probability);
      if (Math.abs(sum - 1) <= 1e-3 + 1e-12) return { node, probabilities: normalise(probabilities) };
      throw invalid(`The probabilities of ${name} sum to ${Number(sum.toPrecision(6))}. Make them sum to 1.`);
    }
  }
  throw invalid(
    `The evidence on ${name} must be a state's name, such as "${states[0]}", or hold a likelihood, probabilities or a mean.`,
  );
}

const QUERY_FIELDS = Object.keys({
  evidence: true,
  do: true,
  query: true,
  algorithm: true,
  seed: true,
  samples: true,
  maxIterations: true,
  tolerance: true,
  prepare: true,
  cliques: true,
  layers: true,
  optimizer: true,
  learningRate: true,
  loss: true,
  restarts: true,
  qubitsPerCircuit: true,
} satisfies Record<keyof InferenceQuery, true>);
/** A stored scenario may be asked as it is. */
const SCENARIO_FIELDS = ["name", "weight", "step"];

/** Findings under a wrong key would be ignored, and the prior would pass for an answer. */
export function checkFields(query: Conditions): void {
  const example = 'as in { evidence: { Smoking: "yes" } }';
  if (!isRecord(query)) throw new InferenceError("invalid-query", `A query is an object, ${example}.`);
  for (const field in query) {
    if (QUERY_FIELDS.includes(field) || ("evidence" in query && SCENARIO_FIELDS.includes(field))) continue;
    const message = `A query has no field "${field}". Use ${QUERY_FIELDS.join(", ")}, ${example}.`;
    throw new InferenceError("invalid-query", message);
  }
}

export function resolveQuestion(
  model: IndexedNetwork,
  conditions: Conditions,
  targets: readonly number[],
): { question: Question; constraints: Constraint[] } {
  const { evidence = {}, do: interventions = {} } = conditions;
  if (!isRecord(evidence) || !isRecord(interventions)) {
    throw invalid('Evidence and interventions are given by node, as in { Smoking: "yes" }.');
  }
  const likelihoods = new Map<number, number[]>();
  const forced = new Map<number, number>();
  const constraints: Constraint[] = [];
  for (const name of Object.keys(evidence)) {
    const node = nodeIndex(model, name);
    const resolved = resolveFinding(model, node, evidence[name]);
    if (Array.isArray(resolved)) likelihoods.set(node, resolved);
    else constraints.push(resolved);
  }
  for (const name of Object.keys(interventions)) {
    const node = nodeIndex(model, name);
    forced.set(node, stateIndex(model, node, interventions[name]));
  }
  return { question: { likelihoods, forced, targets }, constraints };
}

/** The model after the interventions: each forced node loses its parents and is sure of its state. */
export function cutArcs(model: Model, forced: Question["forced"]): Model {
  const parents = [...model.parents];
  const tables = [...model.tables];
  for (const [node, state] of forced) {
    parents[node] = [];
    tables[node] = Float64Array.from(indicator(model.sizes[node], state));
  }
  return { sizes: model.sizes, parents, tables };
}

/** The question as it will stand once the constraints have their likelihoods, for judging its cost beforehand. */
export function withPlaceholders(question: Question, constraints: readonly Constraint[]): Question {
  if (constraints.length === 0) return question;
  const likelihoods = new Map(question.likelihoods);
  for (const { node } of constraints) likelihoods.set(node, [1, 1]);
  return { ...question, likelihoods };
}
