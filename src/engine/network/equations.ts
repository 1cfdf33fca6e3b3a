import type { Dataset, Variable } from "../data/dataset.ts";
import type { Graph } from "../graph/graph.ts";
import type { RunOptions } from "../run.ts";
import { codesWithGaps, learningData } from "./nodes.ts";
import { orient } from "./orient.ts";

/** node = intercept + Σ slope · parent + normal noise, among the cases where its discrete parents are as `given`. */
export interface Equation {
  node: string;
  given: Record<string, string>;
  /** The total weight of those cases. */
  cases: number;
  intercept: number;
  slopes: Record<string, number>;
  /** Of the noise, with one degree of freedom taken off for each coefficient. */
  standardDeviation: number;
}

/** A column whose spread falls below this share, once the earlier ones are taken out, only repeats them. */
const LEAST_OWN_SPREAD = 1e-14;

/** Weighted least squares by modified Gram-Schmidt. Undefined when the cases do not fix the coefficients. */
function regress(
  inputs: Float64Array[],
  outcome: Float64Array,
  weights: Float64Array,
): { coefficients: number[]; cases: number; standardDeviation: number } | undefined {
  const columns = [weights.map(() => 1), ...inputs, outcome];
  const terms = columns.length - 1;
  const dot = (a: Float64Array, b: Float64Array): number =>
    a.reduce((sum, cell, row) => sum + weights[row] * cell * b[row], 0);
  const cases = dot(columns[0], columns[0]);
  if (cases <= terms || inputs.some((input) => input.every((cell) => cell === input[0]))) return undefined;
  const shares: number[][] = [];
  let spreads: number[] = [];
  for (let term = 0; term < terms; term++) {
    const basis = columns[term];
    const spread = dot(basis, basis);
    if (spread <= LEAST_OWN_SPREAD * (spreads[term] ?? 0)) return undefined;
    shares[term] = columns.map((column, later) => (later > term ? dot(column, basis) / spread : 0));
    for (let later = term + 1; later <= terms; later++) {
      columns[later] = columns[later].map((cell, row) => cell - shares[term][later] * basis[row]);
    }
    if (term === 0) spreads = columns.map((column) => dot(column, column));
  }
  const coefficients = shares.map((row) => row[terms]);
  for (let term = terms - 1; term >= 0; term--) {
    for (let later = term + 1; later < terms; later++) coefficients[term] -= shares[term][later] * coefficients[later];
  }
  return { coefficients, cases, standardDeviation: Math.sqrt(dot(columns[terms], columns[terms]) / (cases - terms)) };
}

function equationsOf(data: Dataset, child: Variable, parents: readonly Variable[]): Equation[] {
  const numeric = parents.filter(({ type }) => type === "continuous");
  const discrete = parents.filter(({ type }) => type !== "continuous");
  const codes = discrete.map(codesWithGaps);
  const measured = [child, ...numeric];
  const groups = new Map<string, number[]>();
  for (let row = 0; row < data.rows; row++) {
    const states = codes.map((column) => column[row]);
    const hasGap =
      states.includes(-1) || measured.some(({ values, isImputed }) => Number.isNaN(values![row]) || isImputed?.[row]);
    if (hasGap || data.weights?.[row] === 0) continue;
    const key = states.join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(row);
  }
  const inStateOrder = (a: number[], b: number[]): number =>
    codes.reduce((order, column) => order || column[a[0]] - column[b[0]], 0);
  return [...groups.values()].sort(inStateOrder).flatMap((rows) => {
    const [outcome, ...inputs] = measured.map(({ values }) => Float64Array.from(rows, (row) => values![row]));
    const fit = regress(
      inputs,
      outcome,
      Float64Array.from(rows, (row) => data.weights?.[row] ?? 1),
    );
    if (!fit) return [];
    const [intercept, ...slopes] = fit.coefficients;
    return {
      node: child.name,
      given: Object.fromEntries(discrete.map(({ name, states }, parent) => [name, states![codes[parent][rows[0]]]])),
      cases: fit.cases,
      intercept,
      slopes: Object.fromEntries(numeric.map(({ name }, parent) => [name, slopes[parent]])),
      standardDeviation: fit.standardDeviation,
    };
  });
}

/**
 * The conditional linear Gaussian parameters of the continuous nodes, from their raw values in the learning rows.
 * A configuration of the discrete parents whose cases do not fix an equation has none.
 */
export async function fitEquations(graph: Graph, data: Dataset, options: RunOptions = {}): Promise<Equation[]> {
  const { parents } = orient(graph);
  const learning = learningData(data, graph.nodes);
  return learning.variables.flatMap((variable, node) => {
    options.signal?.throwIfAborted();
    const own = parents[node].map((parent) => learning.variables[parent]);
    return variable.type === "continuous" ? equationsOf(learning, variable, own) : [];
  });
}
