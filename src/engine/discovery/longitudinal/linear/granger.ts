import betainc from "@stdlib/math-base-special-betainc";
import { dot } from "../../../numeric/vectors.ts";
import { standardisedOverAll, type Cohort } from "../cohort.ts";
import type { PairTests } from "../stages.ts";
import { invert, Products, range, rowOf, submatrix, times, zeros, type Matrix } from "./algebra.ts";
import { groupsOf, inverseOf, lagsOf, takeObserved, windowsOf, type Windows } from "./windows.ts";

export interface GrangerTests extends PairTests {
  /** How much the mean squared residual grows without the cause, in standardised units. */
  deltas: Float64Array;
  /** The share of the effect's residual variance, without the cause, that the cause explains. */
  shares: Float64Array;
  /** Per effect that was fitted, the rows and the subjects behind its regression. */
  samples: { effect: number; rows: number; subjects: number; isTested: boolean }[];
}

/** Below this, a residual or its growth is rounding. */
const LEAST_VARIANCE = 1e-13;
/** The fit passes through a rare or extreme value, which leaves the sandwich no residual to see. */
const FEWEST_EFFECTIVE_SUBJECTS = 10;

/** P(F > statistic). */
function fisherP(statistic: number, above: number, below: number): number {
  return betainc(below / (below + above * statistic), below / 2, above / 2);
}

/** Each gap takes the subject's last value, or the mean before the first. */
function carriedForward({ times: slots, variables }: Cohort, values: Float64Array): Float64Array {
  const size = variables.length;
  const filled = values.slice();
  for (let at = 0; at < filled.length; at++) {
    if (Number.isNaN(filled[at])) filled[at] = at % (slots * size) < size ? 0 : filled[at - size];
  }
  return filled;
}

/** Per subject, the sum over its rows of residual × influence: what it adds to the error of each coefficient. */
function subjectScores(
  windows: Windows,
  rows: Int32Array,
  influence: Matrix,
  residuals: Float64Array,
  count: number,
): Matrix {
  const { columns, cells } = influence;
  const scores = zeros(count, columns);
  for (let index = 0, at = -columns; index < rows.length; index++) {
    if (index === 0 || windows.subjects[rows[index]] !== windows.subjects[rows[index - 1]]) at += columns;
    for (let column = 0; column < columns; column++)
      scores.cells[at + column] += residuals[index] * cells[index * columns + column];
  }
  return scores;
}

/** Per coefficient, how many subjects it rests on, if each counts by its share of the squared influence. */
function effectiveSubjects(windows: Windows, rows: Int32Array, influence: Matrix, count: number): Float64Array {
  const squared = { ...influence, cells: influence.cells.map((value) => value * value) };
  const { columns, cells } = subjectScores(windows, rows, squared, new Float64Array(rows.length).fill(1), count);
  const [sums, squares] = [new Float64Array(columns), new Float64Array(columns)];
  cells.forEach((share, at) => {
    sums[at % columns] += share;
    squares[at % columns] += share * share;
  });
  return sums.map((sum, column) => (sum * sum) / squares[column]);
}

/** The sandwich covariance of some coefficients, times N / (N − 1). */
function clusteredCovariance({ rows, columns, cells }: Matrix, lags: readonly number[]): Matrix {
  const covariance = zeros(lags.length, lags.length);
  lags.forEach((a, i) =>
    lags.forEach((b, j) => {
      let sum = 0;
      for (let at = 0; at < cells.length; at += columns) sum += cells[at + a] * cells[at + b];
      covariance.cells[i * lags.length + j] = (sum * rows) / (rows - 1);
    }),
  );
  return covariance;
}

/** Regresses each variable on all variables at the `order` slots before, pooling subjects, and tests each cause. */
export function grangerTests(cohort: Cohort, order: number, isClustered: boolean): GrangerTests {
  const size = cohort.variables.length;
  const values = standardisedOverAll(cohort);
  const windows = windowsOf(cohort, order, carriedForward(cohort, values), values);
  const { matrix, regressors } = windows;
  const observed = takeObserved(windows);
  const products = new Products();
  const [statistics, p, deltas, shares] = Array.from({ length: 4 }, () => new Float64Array(size * size).fill(NaN));
  const samples: GrangerTests["samples"] = [];

  for (const effects of groupsOf(observed, cohort.isFixed)) {
    const rows = range(matrix.rows).filter((row) => observed.cells[row * size + effects[0]] > 0);
    const subjects = new Set(rows.map((row) => windows.subjects[row])).size;
    const gram = products.gram(matrix, rows);
    const inverse = inverseOf(gram, regressors);
    const isKept = (column: number): boolean => inverse.cells[column * (regressors + 1)] > 0;
    const freedom = rows.length - range(regressors).filter(isKept).length;
    const isTested = freedom > 0 && (!isClustered || subjects > order);
    samples.push(...effects.map((effect) => ({ effect, rows: rows.length, subjects, isTested })));
    if (!isTested) continue;
    const influence = isClustered ? products.project(matrix, rows, inverse) : undefined;
    const support = influence && effectiveSubjects(windows, rows, influence, subjects);

    for (const effect of effects) {
      const coefficients = times(inverse, rowOf(gram, regressors + effect));
      const residuals = Float64Array.from(
        rows,
        (row) => matrix.cells[row * matrix.columns + regressors + effect] - dot(coefficients, rowOf(matrix, row)),
      );
      const squares = dot(residuals, residuals);
      const scores = influence && subjectScores(windows, rows, influence, residuals, subjects);
      for (let cause = 0; cause < size; cause++) {
        const lags = lagsOf(cause, size, order).filter(isKept);
        if (cause === effect || lags.length === 0) continue;
        const tested = Float64Array.from(lags, (lag) => coefficients[lag]);
        const formOf = (covariance: Matrix): number => dot(tested, times(invert(covariance), tested));
        const growth = formOf(submatrix(inverse, lags, lags));
        const plain = (growth * freedom) / squares;
        const clustered = scores ? formOf(clusteredCovariance(scores, lags)) : plain;
        const isThin = lags.some((lag) => support && support[lag] < FEWEST_EFFECTIVE_SUBJECTS);
        const wald = isThin ? Math.min(plain, clustered) : clustered;
        const pair = cause * size + effect;
        const isReal = growth / rows.length > LEAST_VARIANCE;
        statistics[pair] = isReal ? wald / lags.length : 0;
        p[pair] = fisherP(statistics[pair], lags.length, scores ? subjects - 1 : freedom);
        deltas[pair] = growth / rows.length;
        shares[pair] = isReal ? growth / (growth + squares) : 0;
      }
    }
  }
  return { statistics, p, deltas, shares, samples };
}
