import { InferenceError } from "./errors.ts";
import { nodeIndex, type IndexedNetwork } from "./indexed-network.ts";
import type { InferenceAlgorithm, InferenceQuery } from "./query.ts";

export interface InferenceSettings {
  algorithm: "auto" | InferenceAlgorithm;
  seed: number;
  samples: number;
  maxIterations: number;
  tolerance: number;
}

export const DEFAULT_SETTINGS: InferenceSettings = {
  algorithm: "auto",
  seed: 1,
  samples: 100_000,
  maxIterations: 100,
  tolerance: 1e-6,
};

export const MOST_SAMPLES = 1e9;
export const MOST_ITERATIONS = 100_000;

const ALGORITHMS: readonly string[] = ["auto", "exact", "belief-propagation", "sampling"];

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
  } = query;
  if (algorithm === "variational" || !ALGORITHMS.includes(algorithm)) {
    const remedy = `Use one of ${ALGORITHMS.join(", ")}.`;
    throw new InferenceError("unknown-algorithm", `This release has no inference algorithm "${algorithm}". ${remedy}`);
  }
  const isCount = (count: number, most: number): boolean => Number.isInteger(count) && count >= 1 && count <= most;
  if (!Number.isSafeInteger(seed)) refuse("seed", seed, "a whole number");
  if (!isCount(samples, MOST_SAMPLES)) refuse("samples", samples, "a whole number from 1 to 1,000,000,000");
  if (!isCount(maxIterations, MOST_ITERATIONS))
    refuse("maxIterations", maxIterations, "a whole number from 1 to 100,000");
  if (!Number.isFinite(tolerance) || tolerance < 0) refuse("tolerance", tolerance, "a number of 0 or more");
  return { algorithm, seed, samples, maxIterations, tolerance };
}

export function targetsOf(model: IndexedNetwork, { query }: InferenceQuery): number[] {
  if (query === undefined) return model.sizes.map((_, node) => node);
  if (!Array.isArray(query)) refuse("query", query, "a list of node names");
  return query.map((name) => nodeIndex(model, name));
}
