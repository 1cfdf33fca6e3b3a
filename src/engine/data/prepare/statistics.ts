import type { Variable } from "../dataset.ts";
import { isGap } from "./filters.ts";

const HISTOGRAM_BINS = 24;

interface CellCounts {
  present: number;
  missing: number;
  filtered: number;
}

export interface DiscreteStatistics extends CellCounts {
  kind: "discrete";
  /** The filtered state is among them, last. */
  states: { name: string; count: number }[];
}

/** The figures are NaN when no value is present. */
export interface ContinuousStatistics extends CellCounts {
  kind: "continuous";
  min: number;
  max: number;
  mean: number;
  standardDeviation: number;
  /** Counts in bins of equal width from `min` to `max`. */
  histogram: number[];
}

export type ColumnStatistics = DiscreteStatistics | ContinuousStatistics;

function countCells(variable: Variable): CellCounts {
  const { values, codes, isFiltered, isImputed, filteredState } = variable;
  const rows = (codes ?? values)?.length ?? 0;
  let missing = 0;
  let filtered = 0;
  for (let row = 0; row < rows; row++) {
    if (isImputed?.[row] || isGap(variable, row)) missing++;
    else if (isFiltered?.[row] || (codes && codes[row] === filteredState)) filtered++;
  }
  return { present: rows - missing - filtered, missing, filtered };
}

function describeNumbers(values: Float64Array, isImputed?: Uint8Array): Omit<ContinuousStatistics, keyof CellCounts> {
  let [count, min, max, mean, squares] = [0, Infinity, -Infinity, 0, 0];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (!Number.isFinite(value) || isImputed?.[row]) continue;
    const change = value - mean;
    mean += change / ++count;
    squares += change * (value - mean);
    if (value < min) min = value;
    if (value > max) max = value;
  }
  if (count === 0) return { kind: "continuous", min: NaN, max: NaN, mean: NaN, standardDeviation: NaN, histogram: [] };
  const histogram = Array.from({ length: max > min ? HISTOGRAM_BINS : 1 }, () => 0);
  for (let row = 0; row < values.length; row++) {
    if (!Number.isFinite(values[row]) || isImputed?.[row]) continue;
    histogram[Math.min(Math.floor(((values[row] - min) / (max - min)) * HISTOGRAM_BINS) || 0, histogram.length - 1)]++;
  }
  return {
    kind: "continuous",
    min,
    max,
    mean,
    standardDeviation: Math.sqrt(squares / Math.max(count - 1, 1)),
    histogram,
  };
}

/** Plain counts over every row, unweighted. An imputed cell counts as missing. */
export function columnStatistics(variable: Variable): ColumnStatistics {
  const { type, values, codes, isImputed } = variable;
  const cells = countCells(variable);
  if (values && (type === "continuous" || type === "weight" || !codes))
    return { ...cells, ...describeNumbers(values, isImputed) };
  const states = (variable.states ?? []).map((name) => ({ name, count: 0 }));
  codes?.forEach((code, row) => {
    if (code >= 0 && !isImputed?.[row]) states[code].count++;
  });
  return { kind: "discrete", ...cells, states };
}
