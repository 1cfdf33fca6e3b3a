import type { Variable } from "../../dataset.ts";
import { countBelow, countUpTo, midpoint } from "../intervals.ts";

/** The distinct values of a column, increasing, so that no cut between two of them can separate equal values. */
export interface Sample {
  values: Float64Array;
  /** `before[i]` is the weight of the first i values, so it is one longer than `values`. */
  before: Float64Array;
}

/** Gives increasing thresholds for at most `intervals` intervals. */
export type Cutter = (intervals: number) => number[];

/** Whether a cell may decide a threshold: observed, finite, and in a row of some weight. */
export function isDeciding({ values, isImputed }: Variable, weights: Float64Array | undefined, row: number): boolean {
  return Number.isFinite(values![row]) && !isImputed?.[row] && (!weights || weights[row] > 0);
}

export function sampleOf(variable: Variable, weights?: Float64Array): Sample {
  const column = variable.values!;
  const sorted = new Float64Array(column.length);
  let size = 0;
  // Adding 0 turns −0 into 0.
  for (let row = 0; row < column.length; row++)
    if (isDeciding(variable, weights, row)) sorted[size++] = column[row] + 0;
  sorted.subarray(0, size).sort();

  const before = new Float64Array(size + 1);
  let distinct = 0;
  for (let index = 0; index < size; index++) {
    if (index === 0 || sorted[index] !== sorted[distinct - 1]) sorted[distinct++] = sorted[index];
    before[distinct] = index + 1;
  }
  const sample = { values: sorted.subarray(0, distinct), before: before.subarray(0, distinct + 1) };
  if (!weights?.some((weight) => weight !== 0 && weight !== 1)) return sample;

  before.fill(0);
  for (let row = 0; row < column.length; row++) {
    if (isDeciding(variable, weights, row)) before[countBelow(sample.values, column[row]) + 1] += weights[row];
  }
  for (let index = 0; index < distinct; index++) before[index + 1] += before[index];
  return sample;
}

export function sliceOf({ values, before }: Sample, start: number, end: number): Sample {
  return {
    values: values.subarray(start, end),
    before: before.slice(start, end + 1).map((weight) => weight - before[start]),
  };
}

export function totalOf(sample: Sample): number {
  return sample.before[sample.values.length];
}

export function weightUpTo(sample: Sample, value: number): number {
  return sample.before[countUpTo(sample.values, value)];
}

/** The least value with at least `share` of the weight at or below it. */
export function quantileOf(sample: Sample, share: number): number {
  const count = countBelow(sample.before, share * totalOf(sample));
  return sample.values[Math.min(Math.max(count, 1), sample.values.length) - 1];
}

/** The threshold that leaves the first `count` distinct values on its left. */
export function cutAfter({ values }: Sample, count: number): number {
  return midpoint(values[count - 1], values[count]);
}

export function intervalWeights(sample: Sample, thresholds: readonly number[]): number[] {
  const edges = [0, ...thresholds.map((threshold) => weightUpTo(sample, threshold)), totalOf(sample)];
  return edges.slice(1).map((edge, index) => edge - edges[index]);
}

/** The weighted mean of the values from `start` up to `end`, and their sum of squares about it. */
export function momentsOf(
  { values, before }: Sample,
  start: number = 0,
  end: number = values.length,
): { mean: number; squares: number } {
  const weight = before[end] - before[start];
  if (!(weight > 0)) return { mean: NaN, squares: 0 };
  let mean = 0;
  for (let index = start; index < end; index++) mean += ((before[index + 1] - before[index]) / weight) * values[index];
  let squares = 0;
  for (let index = start; index < end; index++)
    squares += (before[index + 1] - before[index]) * (values[index] - mean) ** 2;
  return { mean, squares };
}

export function withinSquares(sample: Sample, thresholds: readonly number[]): number {
  const edges = [0, ...thresholds.map((threshold) => countUpTo(sample.values, threshold)), sample.values.length];
  return edges.slice(1).reduce((sum, end, index) => sum + momentsOf(sample, edges[index], end).squares, 0);
}

/** 1 − within-interval / total sum of squares. Absent when the values do not vary. */
export function rSquared(sample: Sample, thresholds: readonly number[]): number | undefined {
  const r2 = 1 - withinSquares(sample, thresholds) / momentsOf(sample).squares;
  return sample.values.length > 1 && Number.isFinite(r2) ? r2 : undefined;
}

/** `thresholds` with `cut` added, unless that leaves an interval empty or lighter than `least`. */
export function withCut(
  sample: Sample,
  thresholds: readonly number[],
  cut: number,
  least: number,
): number[] | undefined {
  const extended = thresholds.toSpliced(countBelow(thresholds, cut), 0, cut);
  return intervalWeights(sample, extended).every((weight) => weight > 0 && weight >= least) ? extended : undefined;
}

/** Merges each interval lighter than `least`, lightest first, into its lighter neighbour. */
export function mergeLight(sample: Sample, thresholds: readonly number[], least: number): number[] {
  const kept = [...thresholds];
  while (kept.length > 0) {
    const weights = intervalWeights(sample, kept);
    const light = weights.indexOf(Math.min(...weights));
    if (weights[light] >= least) break;
    kept.splice((weights[light - 1] ?? Infinity) <= (weights[light + 1] ?? Infinity) ? light - 1 : light, 1);
  }
  return kept;
}
