/** A split R̂ above this says that the chains have not mixed. */
export const MOST_R_HAT = 1.1;

export interface EstimatedFactor {
  name: string;
  /** `loading` is the posterior mean correlation with the factor, and `given` what the factor model said. */
  indicators: { variable: string; loading: number; given: number }[];
}

export interface PairTrace {
  /** Indices of two factors. */
  pair: [number, number];
  rHat: number;
  /** Per chain, the pair's correlation at every `stride`th sweep, burn-in included. */
  chains: Float32Array[];
}

/** What copula factor PC found on the way to its graph. */
export interface FactorDetails {
  kind: "copula-factor";
  factors: EstimatedFactor[];
  /** The posterior means of the factors' correlations, in the order of `factors`. */
  correlation: number[][];
  /** Their posterior standard deviations. */
  deviation: number[][];
  /** The number of complete, continuous rows that would be as informative. */
  effectiveN: number;
  convergence: {
    /** The largest split R̂ of any correlation, had the chains stopped at each of these sweeps. */
    history: { sweep: number; rHat: number }[];
    stride: number;
    /** The pairs that mixed worst, the worst first. */
    traces: PairTrace[];
  };
}
