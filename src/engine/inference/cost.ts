import type { InferenceAlgorithm } from "./query.ts";

export interface Cost {
  /** Multiplications or draws. For an iterative method, if it uses all its iterations. */
  operations: number;
  bytes: number;
  /** A rough guide, for one core of a present-day laptop. */
  seconds: number;
  /** Whether it is within the limits on memory and qubits. */
  fits: boolean;
}

export interface InferenceEstimate {
  /** What `auto` would start with. */
  auto: InferenceAlgorithm;
  /** Absent when no exact route fits. */
  exact?: Cost & { route: "junction-tree" | "pruned" | "conditioned" };
  "belief-propagation": Cost;
  sampling: Cost;
  variational: Cost;
}
