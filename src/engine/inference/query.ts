import type { Backend } from "../run.ts";

/**
 * What is known of one node. A string is hard evidence on that state. `probabilities` and `mean` fix the node's
 * posterior, whatever else is observed. States left out of a list get 0.
 */
export type Finding =
  | string
  | { likelihood: Record<string, number> }
  | { probabilities: Record<string, number> }
  | {
      mean: number;
      /** "tilt" (the default) takes the closest distribution; "split" uses only the two states around the mean. */
      method?: "tilt" | "split";
    };

export type Evidence = Record<string, Finding>;

export interface Conditions {
  evidence?: Evidence;
  /** Interventions. The evidence then holds in the changed network. */
  do?: Record<string, string>;
}

export type InferenceAlgorithm = "exact" | "belief-propagation" | "sampling";

export interface InferenceQuery extends Conditions {
  /** The nodes to answer for. Default: every node. */
  query?: string[];
  /** Default "auto". */
  algorithm?: "auto" | InferenceAlgorithm | "variational";
  /** For sampling. Default 1. */
  seed?: number;
  /** For sampling. Default 100,000. */
  samples?: number;
  /** For belief propagation. Default 100. */
  maxIterations?: number;
  /** For belief propagation. Default 1e-6. */
  tolerance?: number;
}

/** A number per node and state. */
export type Marginals = Record<string, Record<string, number>>;

export interface InferenceResult {
  marginals: Marginals;
  /** Likelihoods enter as given; those fitted to fixed probabilities and means, with a greatest item of 1. */
  evidenceProbability: number;
  /** The natural logarithm, which stays finite where `evidenceProbability` underflows to 0. */
  logEvidenceProbability: number;
  /** The algorithm that gave the answer. */
  algorithm: InferenceAlgorithm;
  isExact: boolean;
  warnings: string[];
  /** The likelihoods that bring about the fixed probabilities and means, if any were given. */
  fittedLikelihoods?: Marginals;
  sampling?: { samples: number; effectiveSamples: number; standardErrors: Marginals; backend: Backend };
  /** `changes` holds the largest change of any message, per iteration. */
  convergence?: { isConverged: boolean; changes: number[] };
}
