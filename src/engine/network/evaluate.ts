import { MISSING, splitRows, type Dataset } from "../data/dataset.ts";
import { WhenceError } from "../errors.ts";
import { indexOfMost } from "../numeric/vectors.ts";
import type { RunOptions } from "../run.ts";
import { listOf } from "../wording.ts";
import { associate } from "./associate.ts";
import { readRow, type Cases } from "./cases.ts";
import { GapFinder, SAMPLED_WARNING } from "./gaps/gap-finder.ts";
import { cellOf, layoutOf, tablesOf, type Layout, type Tables } from "./layout.ts";
import type { Network } from "./network.ts";
import { validateNetwork } from "./validate.ts";

export interface CalibrationBin {
  /** The mean probability that the network gave the state, over the cases in the bin. */
  predicted: number;
  /** The share of them that had the state. */
  observed: number;
  cases: number;
}

/** How well the other nodes predict the target. Counts are sums of weights. */
export interface TargetFit {
  name: string;
  states: string[];
  /** The cases where the target is known and the network allows the other values. */
  cases: number;
  /** `confusion[actual][predicted]`, where the prediction is the most probable state. */
  confusion: number[][];
  accuracy: number;
  /** The accuracy of always predicting the state that is commonest in these cases. */
  baselineAccuracy: number;
  /** Per state, the tenths of predicted probability that hold any case. */
  calibration: CalibrationBin[][];
}

export interface NetworkFit {
  rows: number;
  /** The rows' total weight. */
  cases: number;
  /** The natural logarithm of the probability of the known cells. −∞ when there are impossible rows. */
  logLikelihood: number;
  /** The rows to which the network gives probability 0. */
  impossibleRows: number;
  /** The log-likelihood per case, without the impossible rows. NaN when all are impossible. */
  meanLogLikelihood: number;
  target?: TargetFit;
  warnings: string[];
}

const BINS = 10;

/** The logarithm of the tables that have no gap in this row. */
function logKnownTables(layout: Layout, tables: Tables, states: Int32Array): number {
  let sum = 0;
  for (let node = 0; node < states.length; node++) {
    if (layout.families[node].every((member) => states[member] >= 0))
      sum += Math.log(tables[node][cellOf(layout, node, states)]);
  }
  return sum;
}

function predictTarget(
  network: Network,
  cases: Cases,
  target: number,
  warnings: Set<string>,
  options: RunOptions,
): TargetFit {
  const { name, states: names } = network.nodes[target];
  const layout = layoutOf(network);
  // The target is hidden, not missing, so it may be in its filtered state.
  layout.gapSizes[target] = names.length;
  const [finder, tables] = [new GapFinder(layout), tablesOf(network)];
  const confusion = names.map(() => names.map(() => 0));
  const sums = names.map(() => Array.from({ length: BINS }, () => ({ predicted: 0, observed: 0, cases: 0 })));
  const states = new Int32Array(network.nodes.length);
  for (let row = 0; row < cases.rows; row++) {
    if (row % 1024 === 0) options.signal?.throwIfAborted();
    const [actual, weight] = [cases.columns[target][row], cases.weights?.[row] ?? 1];
    if (actual === MISSING || weight === 0) continue;
    readRow(cases, row, states);
    states[target] = MISSING;
    const solvers = finder.groupsOf(states, target).map((group) => finder.solverOf(group));
    const logProbability = solvers.reduce(
      (sum, solver) => sum + solver.solve(states, tables),
      logKnownTables(layout, tables, states),
    );
    if (logProbability === -Infinity) continue;
    const posterior = solvers.find((solver) => solver.group.gaps.includes(target))!.marginal(target);
    confusion[actual][indexOfMost(posterior)] += weight;
    posterior.forEach((probability, state) => {
      const bin = sums[state][Math.min(BINS - 1, Math.floor(probability * BINS))];
      bin.cases += weight;
      bin.predicted += weight * probability;
      if (state === actual) bin.observed += weight;
    });
  }
  if (finder.hasSampled) warnings.add(SAMPLED_WARNING);
  const totals = confusion.map((counts) => counts.reduce((sum, count) => sum + count));
  const total = totals.reduce((sum, count) => sum + count);
  if (total === 0) {
    throw new WhenceError(
      "unfit-data",
      `No row both gives ${name} and is possible in the network. Choose another target, or other rows.`,
    );
  }
  return {
    name,
    states: names,
    cases: total,
    confusion,
    accuracy: confusion.reduce((sum, counts, state) => sum + counts[state], 0) / total,
    baselineAccuracy: Math.max(...totals) / total,
    calibration: sums.map((bins) =>
      bins
        .filter((bin) => bin.cases > 0)
        .map((bin) => ({ predicted: bin.predicted / bin.cases, observed: bin.observed / bin.cases, cases: bin.cases })),
    ),
  };
}

/** How well a network describes rows of data: by default the test rows, or all rows where there is no split. */
export async function evaluateNetwork(
  network: Network,
  data: Dataset,
  settings: { target?: string; rows?: "test" | "learning" | "all" } = {},
  options: RunOptions = {},
): Promise<NetworkFit> {
  validateNetwork(network);
  const { rows = data.isTest?.includes(1) ? "test" : "all" } = settings;
  const names = network.nodes.map((node) => node.name);
  if (settings.target !== undefined && !names.includes(settings.target)) {
    throw new WhenceError(
      "unknown-node",
      `${network.name} has no node ${settings.target}. Its nodes are ${listOf(names, 40)}.`,
    );
  }
  const part = rows === "all" ? data : splitRows(data, rows);
  if (part.rows === 0)
    throw new WhenceError(
      "unfit-data",
      `${data.name} has no ${rows} rows. Set a learning/test split when importing it.`,
    );
  const association = associate(network, part);
  const { cases } = association;
  const warnings = new Set(association.warnings);
  const layout = layoutOf(network);
  const [finder, tables] = [new GapFinder(layout), tablesOf(network)];
  const states = new Int32Array(names.length);
  let [total, possible, sum, impossibleRows] = [0, 0, 0, 0];
  for (let row = 0; row < cases.rows; row++) {
    if (row % 1024 === 0) options.signal?.throwIfAborted();
    const weight = cases.weights?.[row] ?? 1;
    if (weight === 0) continue;
    const groups = readRow(cases, row, states) ? finder.groupsOf(states, "none") : [];
    let logProbability = logKnownTables(layout, tables, states);
    for (const group of groups) logProbability += finder.solverOf(group).solve(states, tables);
    total += weight;
    if (logProbability === -Infinity) impossibleRows++;
    else [possible, sum] = [possible + weight, sum + weight * logProbability];
  }
  if (finder.hasSampled) warnings.add(SAMPLED_WARNING);
  const target =
    settings.target === undefined
      ? undefined
      : predictTarget(network, cases, names.indexOf(settings.target), warnings, options);
  return {
    rows: cases.rows,
    cases: total,
    logLikelihood: impossibleRows > 0 ? -Infinity : sum,
    impossibleRows,
    meanLogLikelihood: sum / possible,
    ...(target && { target }),
    warnings: [...warnings],
  };
}
