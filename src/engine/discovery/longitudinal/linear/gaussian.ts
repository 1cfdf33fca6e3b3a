import { dot } from "../../../numeric/vectors.ts";
import { invert, range, rowOf, submatrix, times, zeros, type Matrix, type Products } from "./algebra.ts";

export interface Gaussian {
  means: Float64Array;
  covariance: Matrix;
}

const EM_ROUNDS = 25;
/** Keeps the covariance invertible when a variable repeats itself. */
const RIDGE = 1e-8;
/** The multiplications that one round of EM may spend on gaps. Past it, only every so many rows are used. */
const ROUND_BUDGET = 2e7;
const FEWEST_ROWS_PER_COLUMN = 10;

/** The columns that a row lacks, and their covariance given the others. */
interface Pattern {
  gaps: number[];
  doubt: Matrix;
}

function patternOf(gaps: number[], precision: Matrix): Pattern {
  return { gaps, doubt: invert(submatrix(precision, gaps, gaps)) };
}

function gapsOf(row: Float64Array, columns: number): number[] {
  const gaps: number[] = [];
  for (let column = 0; column < columns; column++) if (Number.isNaN(row[column])) gaps.push(column);
  return gaps;
}

/** Replaces the row's gaps by their expectation. */
function fillRow(row: Float64Array, { gaps, doubt }: Pattern, means: Float64Array, precision: Matrix): void {
  const { columns, cells } = precision;
  const pulls = new Float64Array(gaps.length);
  for (const gap of gaps) row[gap] = means[gap];
  for (let index = 0; index < gaps.length; index++) {
    const start = gaps[index] * columns;
    let pull = 0;
    for (let column = 0; column < columns; column++) pull += cells[start + column] * (row[column] - means[column]);
    pulls[index] = pull;
  }
  const shifts = times(doubt, pulls);
  for (let index = 0; index < gaps.length; index++) row[gaps[index]] -= shifts[index];
}

/** The mean and covariance of standardised rows with gaps, by EM. Column `ones` holds 1 in every row. */
export function fitGaussian(data: Matrix, ones: number, products: Products): Gaussian {
  const { columns } = data;
  const gapCounts = Array.from({ length: data.rows }, (_, row) => rowOf(data, row).filter(Number.isNaN).length);
  const cost = gapCounts.reduce((sum, gaps) => sum + gaps ** 3 / 2 + gaps * columns, 0);
  const count = Math.min(
    data.rows,
    Math.max(FEWEST_ROWS_PER_COLUMN * columns, Math.floor((data.rows * ROUND_BUDGET) / cost)),
  );
  const chosen = range(count).map((index) => Math.floor((index * data.rows) / count));
  let means: Float64Array = new Float64Array(columns);
  let covariance = zeros(columns, columns);
  for (let column = 0; column < columns; column++) covariance.cells[column * (columns + 1)] = 1;

  for (let round = 0; round < (cost > 0 ? EM_ROUNDS : 1); round++) {
    const precision = invert(covariance);
    const filled = submatrix(data, chosen, range(columns));
    const doubts = new Float64Array(columns * columns);
    for (let row = 0; row < count; row++) {
      if (gapCounts[chosen[row]] === 0) continue;
      const { gaps, doubt } = patternOf(gapsOf(rowOf(filled, row), columns), precision);
      fillRow(rowOf(filled, row), { gaps, doubt }, means, precision);
      for (let i = 0, at = 0; i < gaps.length; i++) {
        for (let j = 0; j < gaps.length; j++) doubts[gaps[i] * columns + gaps[j]] += doubt.cells[at++];
      }
    }
    covariance = products.gram(filled, range(count));
    means = rowOf(covariance, ones).map((sum) => sum / count);
    for (let i = 0, at = 0; i < columns; i++) {
      for (let j = 0; j < columns; j++, at++) {
        covariance.cells[at] =
          (covariance.cells[at] + doubts[at]) / count - means[i] * means[j] + (i === j ? RIDGE : 0);
      }
    }
  }
  return { means, covariance };
}

/** The regression of each column from `first` on, on the first `count` columns. */
export function regressionsOf(
  { covariance }: Gaussian,
  count: number,
  first: number,
): { precision: Matrix; regressions: { slopes: Float64Array; variance: number }[] } {
  const precision = invert(submatrix(covariance, range(count), range(count)));
  const regressions = Array.from({ length: covariance.columns - first }, (_, index) => {
    const row = rowOf(covariance, first + index);
    const slopes = times(precision, row);
    return { slopes, variance: Math.max(RIDGE, row[first + index] - dot(slopes, row)) };
  });
  return { precision, regressions };
}

/**
 * Fills the gaps among the first `regressors` columns from those columns alone, never from the ones to be forecast.
 * Gives the variance of each forecast from what its row had, as [row][forecast column].
 */
export function fillRegressors(data: Matrix, regressors: number, gaussian: Gaussian): Matrix {
  const { precision, regressions } = regressionsOf(gaussian, regressors, regressors);
  const variances = zeros(data.rows, regressions.length);
  const rowsByGaps = new Map<string, number[]>();
  for (let row = 0; row < data.rows; row++) {
    const key = gapsOf(rowOf(data, row), regressors).join();
    if (!rowsByGaps.get(key)?.push(row)) rowsByGaps.set(key, [row]);
  }
  for (const rows of rowsByGaps.values()) {
    const pattern = patternOf(gapsOf(rowOf(data, rows[0]), regressors), precision);
    const onGaps = new Float64Array(pattern.gaps.length);
    const own = regressions.map(({ slopes, variance }) => {
      for (let index = 0; index < onGaps.length; index++) onGaps[index] = slopes[pattern.gaps[index]];
      return variance + Math.max(0, dot(onGaps, times(pattern.doubt, onGaps)));
    });
    for (const row of rows) {
      fillRow(rowOf(data, row), pattern, gaussian.means, precision);
      rowOf(variances, row).set(own);
    }
  }
  return variances;
}
