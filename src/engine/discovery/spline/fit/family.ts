import { momentsOf, splinesAt, type Column, type Range } from "../score/basis.ts";
import { LOG_LAMBDAS } from "../score/regressor.ts";
import type { SplineScore } from "../score/spline-score.ts";

/** A curve is nearly straight when a line misses less than this share of its variation. */
export const NEARLY_STRAIGHT = 0.03;

/** One parent's part in a numeric child. */
export interface Term {
  /** Per spline, or per level of a discrete parent. */
  coefficients: Float64Array;
  /** The parent's centred contribution in each sample. */
  contributions: Float64Array;
  /** For a numeric parent: the chosen smoothing, and the share of the curve's variation that a line misses. */
  log10Lambda?: number;
  bend?: number;
}

/** A node fitted to its parents. */
export interface FamilyFit {
  /** One per parent. A discrete child has a table instead, and no terms. */
  terms: Term[];
  /** For a numeric child: y = mean + the contributions + the residual, whose standard deviation is `noise`. */
  regression?: { mean: number; noise: number; residuals: Float64Array };
  logLikelihoods: Float64Array;
}

const weights = new Float64Array(4);

/** A fitted curve at `x`. It is flat outside its range. */
export function curveAt(coefficients: ArrayLike<number>, range: Range, x: number): number {
  const first = splinesAt(x, range, weights, 0);
  let sum = 0;
  for (let spline = 0; spline < 4; spline++) sum += weights[spline] * coefficients[first + spline];
  return sum;
}

function termOf(column: Column, { step, coefficients }: { step: number; coefficients: Float64Array }): Term {
  if ("codes" in column)
    return { coefficients, contributions: Float64Array.from(column.codes, (code) => coefficients[code]) };
  const { values, range } = column;
  const contributions = values.map((x) => curveAt(coefficients, range, x));
  const [ofX, ofCurve] = [momentsOf(values), momentsOf(contributions)];
  const covariance = values.reduce((sum, x, row) => sum + (x - ofX.mean) * contributions[row], 0) / values.length;
  const bend = Math.max(0, 1 - (covariance / (ofX.deviation * ofCurve.deviation)) ** 2) || 0;
  return { coefficients, contributions, log10Lambda: LOG_LAMBDAS[step], bend };
}

/** Under the posterior means of the table of a discrete child. */
function tableLogLikelihoods(score: SplineScore, child: number, parents: readonly number[]): Float64Array {
  const { codes, states } = score.data.targets[child] as { codes: Int32Array; states: string[] };
  const { cells, rows, configurations } = score.counts(child, parents);
  const totals = new Float64Array(cells.length / states.length);
  for (const row of rows) totals[row]++;
  const prior = 1 / configurations;
  return Float64Array.from(codes, (code, sample) =>
    Math.log((cells[rows[sample] * states.length + code] + prior / states.length) / (totals[rows[sample]] + prior)),
  );
}

/** `parents` must rise. */
export function fitFamily(score: SplineScore, child: number, parents: readonly number[]): FamilyFit {
  const target = score.data.targets[child];
  if ("codes" in target) return { terms: [], logLikelihoods: tableLogLikelihoods(score, child, parents) };
  const curves = parents.length > 0 ? score.curves(child, parents) : [];
  const terms = curves.map((curve, index) => termOf(score.data.inputs[parents[index]], curve));
  const { mean } = momentsOf(target.values);
  const residuals = target.values.map((y, row) =>
    terms.reduce((left, term) => left - term.contributions[row], y - mean),
  );
  const noise = Math.sqrt(residuals.reduce((sum, residual) => sum + residual ** 2, 0) / residuals.length);
  const logLikelihoods = residuals.map(
    (residual) => -0.5 * (Math.log(2 * Math.PI * noise ** 2) + (residual / noise) ** 2),
  );
  return { terms, regression: { mean, noise, residuals }, logLikelihoods };
}
