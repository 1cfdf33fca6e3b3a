import { MOST_QUBITS, qubitLimitText } from "../network/quantum/parts.ts";
import { InferenceError } from "./errors.ts";
import { nodeIndex, type IndexedNetwork } from "./indexed-network.ts";
import type { InferenceAlgorithm, InferenceQuery } from "./query.ts";

export interface InferenceSettings {
  algorithm: "auto" | InferenceAlgorithm;
  seed: number;
  samples: number;
  maxIterations: number;
  tolerance: number;
  cliques: boolean;
  /** Absent, it follows the size of each circuit. */
  layers?: number;
  optimizer: "adam" | "sgd";
  learningRate: number;
  loss: "forward" | "reverse";
  restarts: number;
  qubitsPerCircuit: number;
}

export const DEFAULT_SETTINGS: InferenceSettings = {
  algorithm: "auto",
  seed: 1,
  samples: 100_000,
  maxIterations: 100,
  tolerance: 1e-6,
  cliques: true,
  optimizer: "adam",
  learningRate: 0.1,
  loss: "forward",
  restarts: 5,
  qubitsPerCircuit: 3,
};

export const MOST_SAMPLES = 1e9;
export const MOST_ITERATIONS = 100_000;
export const MOST_LAYERS = 200;
export const MOST_RESTARTS = 100;

const ALGORITHMS: readonly string[] = ["auto", "exact", "belief-propagation", "sampling", "variational"];

function refuse(name: string, value: unknown, wanted: string): never {
  throw new InferenceError("invalid-query", `${name} cannot be ${JSON.stringify(value)}. Give ${wanted}.`);
}

/** The query's settings, checked, with the defaults filled in. */
export function settingsOf(query: InferenceQuery): InferenceSettings {
  const {
    algorithm = DEFAULT_SETTINGS.algorithm,
    seed = DEFAULT_SETTINGS.seed,
    samples = DEFAULT_SETTINGS.samples,
    maxIterations = DEFAULT_SETTINGS.maxIterations,
    tolerance = DEFAULT_SETTINGS.tolerance,
    cliques = DEFAULT_SETTINGS.cliques,
    optimizer = DEFAULT_SETTINGS.optimizer,
    learningRate = DEFAULT_SETTINGS.learningRate,
    loss = DEFAULT_SETTINGS.loss,
    restarts = DEFAULT_SETTINGS.restarts,
    qubitsPerCircuit = DEFAULT_SETTINGS.qubitsPerCircuit,
    layers,
  } = query;
  if (!ALGORITHMS.includes(algorithm)) {
    const remedy = `Use one of ${ALGORITHMS.join(", ")}.`;
    throw new InferenceError("unknown-algorithm", `This release has no inference algorithm "${algorithm}". ${remedy}`);
  }
  const isCount = (count: number, most: number): boolean => Number.isInteger(count) && count >= 1 && count <= most;
  if (!Number.isSafeInteger(seed)) refuse("seed", seed, "a whole number");
  if (!isCount(samples, MOST_SAMPLES)) refuse("samples", samples, "a whole number from 1 to 1,000,000,000");
  if (!isCount(maxIterations, MOST_ITERATIONS))
    refuse("maxIterations", maxIterations, "a whole number from 1 to 100,000");
  if (!Number.isFinite(tolerance) || tolerance < 0) refuse("tolerance", tolerance, "a number of 0 or more");
  if (typeof cliques !== "boolean") refuse("cliques", cliques, "true or false");
  if (layers !== undefined && layers !== 0 && !isCount(layers, MOST_LAYERS))
    refuse("layers", layers, `a whole number from 0 to ${MOST_LAYERS}`);
  if (optimizer !== "adam" && optimizer !== "sgd") refuse("optimizer", optimizer, '"adam" or "sgd"');
  if (!Number.isFinite(learningRate) || learningRate <= 0) refuse("learningRate", learningRate, "a number above 0");
  if (loss !== "forward" && loss !== "reverse") refuse("loss", loss, '"forward" or "reverse"');
  if (restarts !== 0 && !isCount(restarts, MOST_RESTARTS))
    refuse("restarts", restarts, `a whole number from 0 to ${MOST_RESTARTS}`);
  if (!isCount(qubitsPerCircuit, Infinity)) refuse("qubitsPerCircuit", qubitsPerCircuit, "a whole number from 1 to 20");
  if (qubitsPerCircuit > MOST_QUBITS)
    throw new InferenceError(
      "limit-exceeded",
      qubitLimitText("Such a circuit", qubitsPerCircuit, "Allow fewer qubits to a circuit."),
    );
  return {
    algorithm,
    seed,
    samples,
    maxIterations,
    tolerance,
    cliques,
    layers,
    optimizer,
    learningRate,
    loss,
    restarts,
    qubitsPerCircuit,
  };
}

export function targetsOf(model: IndexedNetwork, { query }: InferenceQuery): number[] {
  if (query === undefined) return model.sizes.map((_, node) => node);
  if (!Array.isArray(query)) refuse("query", query, "a list of node names");
  return query.map((name) => nodeIndex(model, name));
}
