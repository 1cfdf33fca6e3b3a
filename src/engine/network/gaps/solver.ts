import type { Tables } from "../layout.ts";

/** Gaps of one row that depend on each other, and on no other gap, given the row's known states. */
export interface GapGroup {
  /** Parents before children. */
  gaps: number[];
  /** The nodes whose tables hold one of the gaps. */
  factors: number[];
}

/** Picks a state of `node` from weights that need not sum to 1. */
export type Chooser = (weights: Float64Array, node: number) => number;

/** The posterior of a group's gaps. `solve` comes first; the other methods answer for its row. */
export interface GapSolver {
  readonly group: GapGroup;
  readonly isExact: boolean;
  /** About how many numbers the solver keeps. */
  readonly footprint: number;
  /** The logarithm of the product of the group's tables, summed over the gaps. With `maximize`, its largest term. */
  solve(states: Int32Array, tables: Tables, maximize?: boolean): number;
  /** Spreads `weight` over the cells of each table by their posterior. */
  addCounts(counts: Tables, weight: number): void;
  marginal(node: number): Float64Array;
  /** Fills the gaps of `states` jointly. */
  fill(states: Int32Array, choose: Chooser): void;
}
