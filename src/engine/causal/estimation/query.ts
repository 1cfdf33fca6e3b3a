import type { Dataset } from "../../data/dataset.ts";
import type { Edge } from "../../graph/graph.ts";
import type { Explained } from "../wording.ts";
import type { Placebo, Sensitivity } from "./checks.ts";
import type { Wishes } from "./plan.ts";
import type { Contrast, ContrastQuery } from "./question.ts";
import type { Settlement } from "./range.ts";
import type { Route } from "./route.ts";

export interface EffectQuery extends ContrastQuery, Wishes {
  /** Needed with a graph. With a network it gives the interval, and the methods other than "network". */
  data?: Dataset;
  /** Bootstrap resamples. Default 500, or 200 on large data; 0 gives no interval. */
  replicates?: number;
  /** Default 1. */
  seed?: number;
  /** Adds `placebo` and `sensitivity` where they apply. Default false. */
  checks?: boolean;
}

export interface EffectCandidate {
  /** The directions supposed for undirected edges. */
  directions: Edge[];
  method: Route["method"];
  /** What was adjusted for, the mediators, or the instrument followed by what it is conditioned on. */
  variables: string[];
  /** `to` minus `from` of `levels`. */
  estimate: number;
  /** The outcome's mean, or probability, under each of the two settings. */
  levels: { from: number; to: number };
  /** The central 95% of the bootstrap. */
  interval?: [number, number];
  cases?: number;
}

export interface CausalEffect extends Explained {
  contrast: Contrast;
  /** Absent when the effect depends on directions that the graph leaves open. */
  estimate?: number;
  /** The least and the greatest estimate among the candidates. */
  range: [number, number];
  /** Holds the interval of every candidate. */
  interval?: [number, number];
  /** One for each way to read the graph. */
  candidates: EffectCandidate[];
  settlement?: Settlement;
  /** The same comparison with nothing adjusted for: what is seen rather than done. */
  association?: { estimate: number; levels: { from: number; to: number } };
  /** With quantum nodes: P(outcome | do(treatment)) for each state of the treatment. */
  distributions?: Record<string, Record<string, number>>;
  /** With quantum nodes and `adjustFor`: what adjusting gives, beside the true effect, and whether the set is valid. */
  adjusted?: {
    variables: string[];
    estimate?: number;
    levels?: { from: number; to: number };
    isValid: boolean;
    reason: string;
  };
  placebo?: Placebo;
  sensitivity?: Sensitivity;
}
