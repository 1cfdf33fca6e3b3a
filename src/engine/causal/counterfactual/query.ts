import type { Dataset } from "../../data/dataset.ts";
import type { Edge } from "../../graph/graph.ts";
import type { Explained } from "../wording.ts";
import type { CausationBounds } from "./bounds.ts";

export interface CounterfactualQuery {
  /** What happened: states for a network, numbers or states for a graph with data. These override `row`. */
  factual?: Record<string, string | number>;
  /** Takes what happened from this row of `data`, counted from 0. */
  row?: number;
  data?: Dataset;
  /** What is imagined instead. */
  do: Record<string, string | number>;
  outcome: string;
  /** The state that the bounds speak of. Default: the one that happened, else "yes" or the like, else the last. */
  outcomeState?: string;
}

export interface DiscreteCounterfactual extends Explained {
  kind: "discrete";
  /** Holds whatever the mechanisms are. Present when one node is set to another state than it had. */
  bounds?: CausationBounds & {
    cause: { node: string; state: string; alternative: string };
    outcome: { node: string; state: string };
  };
  /** The outcome's probabilities in the imagined world. */
  distribution: Record<string, number>;
  /** The same for the world as it was. */
  factualDistribution: Record<string, number>;
  /** What `distribution` rests on beyond the tables. Absent when they fix it. */
  pointAssumption?: "order-preserving-noise";
  /** The arcs that bear on the answer although their direction was only picked. */
  supposedArcs?: Edge[];
}

export interface LinearCounterfactual extends Explained {
  kind: "linear";
  factualValue: number;
  /** Absent when it depends on directions that the graph leaves open. */
  value?: number;
  range: [number, number];
  /** For each way to read the graph, the change in each replayed node, ending with the outcome. */
  candidates: { directions: Edge[]; value: number; changes: { node: string; change: number }[] }[];
}

export type Counterfactual = DiscreteCounterfactual | LinearCounterfactual;
