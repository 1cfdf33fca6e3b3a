import type { Amplitude } from "../numeric/complex.ts";
import type { Backend } from "../run.ts";
import type { QuantumDetails } from "./quantum/details.ts";
import type { VariationalReport } from "./variational/report.ts";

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

export type InferenceAlgorithm = "exact" | "belief-propagation" | "sampling" | "variational";

export interface InferenceQuery extends Conditions {
  /** The nodes to answer for. Default: every node. */
  query?: string[];
  /** Default "auto". */
  algorithm?: "auto" | InferenceAlgorithm;
  /** For sampling and variational inference. Default 1. */
  seed?: number;
  /** For sampling. Default 100,000. */
  samples?: number;
  /** For belief propagation and variational inference. Default 100. */
  maxIterations?: number;
  /** For belief propagation and variational inference. Default 1e-6. */
  tolerance?: number;
  /** In a quantum network: interventions that prepare a node in any state, given by its amplitudes. */
  prepare?: Record<string, Amplitude[]>;
  /** In a quantum network, belief propagation passes its messages between cliques when they fit. Default true. */
  cliques?: boolean;
  /** For variational inference, as are those below. Default 3, and up to 12 for a circuit of over three qubits. */
  layers?: number;
  /** Default "adam". */
  optimizer?: "adam" | "sgd";
  /** Default 0.1. */
  learningRate?: number;
  /** Default "forward". */
  loss?: "forward" | "reverse";
  /** The most fresh starts after a poor fit. Default 5. */
  restarts?: number;
  /** A larger query is split among several circuits. Default 3. */
  qubitsPerCircuit?: number;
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
  convergence?: { isConverged: boolean; changes: number[]; graph?: "cliques" | "factors" };
  variational?: VariationalReport;
  /** Present for a network with quantum nodes. */
  quantum?: QuantumDetails;
}
