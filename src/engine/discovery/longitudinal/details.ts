import type { LossCurve } from "./network/training.ts";
import type { Candidate } from "./stages.ts";

/** What the longitudinal learners keep for their views. Matrices are [cause × variables + effect], in the graph's order. */
export interface GrangerDetails {
  kind: "granger";
  /** The statistic's name. */
  test: "t" | "F";
  /** The significance level of one pair. */
  level: number;
  statistics: Float64Array;
  p: Float64Array;
  /** ΔMSE, in standardised units. */
  deltas: Float64Array;
  /** Per pair, the `strength` of its edge. */
  shares: Float64Array;
  candidates: Candidate[];
  subjects: number;
  timeStep: number;
  /** The earlier steps that the linear forecast read. */
  order?: number;
  /** One per fold. */
  curves?: LossCurve[];
  /** Per effect, the network's share of the forecast, averaged over the folds. */
  networkShares?: Float64Array;
}
