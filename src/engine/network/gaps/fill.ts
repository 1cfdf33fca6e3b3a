import { Random } from "../../numeric/random.ts";
import { indexOfMost } from "../../numeric/vectors.ts";
import type { RunOptions } from "../../run.ts";
import { readRow, type Cases } from "../cases.ts";
import type { Tables } from "../layout.ts";
import type { GapFinder } from "./gap-finder.ts";
import { type Chooser } from "./solver.ts";

/**
 * "draw" takes each row's gaps from their joint posterior; "most-probable" gives each gap its own most probable
 * state; "explanation" gives a row its most probable completion. The entropy modes fix one gap at a time, the most
 * certain first, each given the ones before. "standard-most-probable" does so in a random order; drawing in a random
 * order is the same as "draw".
 */
export const FILL_MODES = [
  "most-probable",
  "explanation",
  "entropy-most-probable",
  "draw",
  "entropy-draw",
  "standard-most-probable",
] as const;

export type FillMode = (typeof FILL_MODES)[number];

function entropyOf(probabilities: Float64Array): number {
  return probabilities.reduce(
    (sum, probability) => (probability > 0 ? sum - probability * Math.log(probability) : sum),
    0,
  );
}

function fillByEntropy(finder: GapFinder, tables: Tables, states: Int32Array, choose: Chooser): void {
  // A group of one is a gap whose Markov blanket is known. Fixing a gap changes nothing outside its group.
  for (let groups = finder.groupsOf(states, "all"); groups.length > 0; groups = finder.groupsOf(states, "all")) {
    for (const group of groups) {
      const solver = finder.solverOf(group);
      solver.solve(states, tables);
      const marginals = group.gaps.map((gap) => solver.marginal(gap));
      const entropies = marginals.map(entropyOf);
      const surest = entropies.indexOf(Math.min(...entropies));
      states[group.gaps[surest]] = choose(marginals[surest], group.gaps[surest]);
    }
  }
}

function fillInRandomOrder(finder: GapFinder, tables: Tables, states: Int32Array, random: Random): void {
  for (let groups = finder.groupsOf(states, "all"); groups.length > 0; groups = finder.groupsOf(states, "all")) {
    for (const group of groups) {
      const solver = finder.solverOf(group);
      solver.solve(states, tables);
      const gap = group.gaps[random.below(group.gaps.length)];
      states[gap] = indexOfMost(solver.marginal(gap));
    }
  }
}

/** Fills the gaps of one row in place. False, with nothing filled, when the network rules out the states around a gap. */
export function fillRow(
  finder: GapFinder,
  tables: Tables,
  states: Int32Array,
  mode: FillMode,
  random: Random,
): boolean {
  const choose: Chooser =
    mode === "draw" || mode === "entropy-draw" ? (weights) => random.choose(weights) : indexOfMost;
  // The groups of one row are distinct, so each has a solver of its own.
  const solvers = finder.groupsOf(states, "all").map((group) => finder.solverOf(group));
  if (solvers.some((solver) => solver.solve(states, tables, mode === "explanation") === -Infinity)) return false;
  if (mode === "entropy-draw" || mode === "entropy-most-probable") fillByEntropy(finder, tables, states, choose);
  else if (mode === "standard-most-probable") fillInRandomOrder(finder, tables, states, random);
  else {
    for (const solver of solvers) {
      if (mode !== "most-probable") solver.fill(states, choose);
      else for (const gap of solver.group.gaps) states[gap] = indexOfMost(solver.marginal(gap));
    }
  }
  return true;
}

/** The cases with the gaps of `nodes` filled. A row that the network rules out keeps its gaps. */
export function fillCases(
  finder: GapFinder,
  tables: Tables,
  cases: Cases,
  {
    nodes,
    mode,
    random,
    signal,
    onProgress,
  }: { nodes: readonly number[]; mode: FillMode; random: Random } & RunOptions,
): Cases {
  if (nodes.length === 0) return cases;
  const columns = [...cases.columns];
  for (const node of nodes) columns[node] = columns[node].slice();
  const states = new Int32Array(columns.length);
  for (let row = 0; row < cases.rows; row++) {
    if (row % 1024 === 0) {
      signal?.throwIfAborted();
      onProgress?.({ stage: "Filling the gaps", fraction: row / cases.rows });
    }
    if (!readRow(cases, row, states) || !fillRow(finder, tables, states, mode, random)) continue;
    for (const node of nodes) columns[node][row] = states[node];
  }
  return { ...cases, columns };
}

function quantileOf(weights: Float64Array, share: number): number {
  let left = share * weights.reduce((sum, weight) => sum + weight, 0);
  let state = 0;
  while (state < weights.length - 1 && (left -= weights[state]) > 0) state++;
  return state;
}

const MOST_COMPLETIONS = 16;
const MOST_COMPLETED_CELLS = 3e7;

/**
 * Complete cases whose counts stand for the expected counts of any family: each row's weight is spread over
 * completions at evenly spaced quantiles of its posterior. The quantiles depend on the seed and the row alone, so
 * the result settles when the tables do.
 */
export function spreadOverCompletions(finder: GapFinder, tables: Tables, cases: Cases, seed: number): Cases {
  const size = cases.columns.length;
  const copies = Math.max(1, Math.min(MOST_COMPLETIONS, Math.floor(MOST_COMPLETED_CELLS / (cases.rows * size))));
  const columns = cases.columns.map(() => new Int32Array(cases.rows * copies));
  const weights = new Float64Array(cases.rows * copies);
  const states = new Int32Array(size);
  const quantiles = cases.columns.map(() => new Float64Array(copies));
  let rows = 0;
  for (let row = 0; row < cases.rows; row++) {
    const hasGaps = readRow(cases, row, states);
    const groups = hasGaps ? finder.groupsOf(states, "all") : [];
    const solvers = groups.map((group) => finder.solverOf(group));
    for (const solver of solvers) solver.solve(states, tables);
    const gaps = groups.flatMap((group) => group.gaps).sort((a, b) => a - b);
    const random = new Random(seed, row);
    for (const gap of gaps) {
      const offset = random.uniform();
      for (let copy = 0; copy < copies; copy++) quantiles[gap][copy] = (copy + offset) / copies;
      random.shuffle(quantiles[gap]);
    }
    const first = rows;
    const count = hasGaps ? copies : 1;
    for (let copy = 0; copy < count; copy++) {
      for (const solver of solvers)
        solver.fill(states, (posterior, gap) => quantileOf(posterior, quantiles[gap][copy]));
      let twin = first;
      while (twin < rows && gaps.some((gap) => columns[gap][twin] !== states[gap])) twin++;
      if (twin === rows) {
        for (let node = 0; node < size; node++) columns[node][rows] = states[node];
        rows++;
      }
      weights[twin] += (cases.weights?.[row] ?? 1) / count;
    }
  }
  return { rows, columns: columns.map((column) => column.subarray(0, rows)), weights: weights.subarray(0, rows) };
}
