import type { ReducedState } from "./density.ts";

export interface GroupState {
  members: string[];
  /** Absent when the joint state is too large to work out. */
  purity?: number;
  /** Of a pure group: each member's entropy, in bits. */
  entropies?: number[];
  /** Of a pair. Above 0 it is entangled. */
  negativity?: number;
}

export interface QuantumDetails {
  /** Of each quantum or hybrid node asked for, as it comes about: before anything later acts or is seen. */
  states: Record<string, ReducedState>;
  groups: GroupState[];
  /** The carried nodes. Their marginals are what a measurement there would show, and none is made. */
  ifMeasured: string[];
}
