import type { Point } from "../graph/graph.ts";

export interface NetworkNode {
  name: string;
  states: string[];
  parents: string[];
  /** P(node | parents): the first parent varies slowest, the node itself fastest. Each row sums to 1. */
  table: Float64Array;
  /** The number that each state stands for, in means and effects. */
  values?: number[];
  /** The cuts between the states of a discretized variable. */
  thresholds?: number[];
  /** The index of the state that means "no value can exist". */
  filteredState?: number;
  /** The parents whose arcs the data could not orient: their direction was picked to get a DAG. */
  arbitraryParents?: string[];
  label?: string;
  position?: Point;
}

/** A discrete Bayesian network. Plain data, treated as immutable: an edit makes a new object. */
export interface Network {
  name: string;
  nodes: NetworkNode[];
  /** What reading or fitting it changed, assumed or left out, in words for the user. */
  warnings?: string[];
}
