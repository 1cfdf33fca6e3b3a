import tCdf from "@stdlib/stats-base-dists-t-cdf";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { twoSidedNormalP } from "../numeric/distributions.ts";
import { meanAndVariance, type Score } from "./scores.ts";

/** A mean with its 95% confidence interval. NaN where there are too few values. */
export interface Interval {
  count: number;
  mean: number;
  low: number;
  high: number;
}

/** Student's interval, cut to the values that a mean can have. */
export function intervalOf(values: readonly number[], least: number = -Infinity, most: number = Infinity): Interval {
  const count = values.length;
  const { mean, variance } = meanAndVariance(values);
  const half = count < 2 ? NaN : tQuantile(0.975, count - 1) * Math.sqrt(variance / count);
  return { count, mean, low: Math.max(least, mean - half), high: Math.min(most, mean + half) };
}

/** The two-sided p of a paired t test. Where all differences are equal, t is undefined and the sign test stands in. */
export function pairedP(differences: readonly number[]): number {
  const count = differences.length;
  if (count < 2) return NaN;
  const { mean, variance } = meanAndVariance(differences);
  if (variance < 1e-24) return Math.abs(mean) < 1e-12 ? 1 : 2 ** (1 - count);
  return 2 * tCdf(-Math.abs(mean) / Math.sqrt(variance / count), count - 1);
}

/**
 * The one-sided p that scores are better than their shuffles', from the normal approximation to the permutation
 * distribution of their sum. `sign` is −1 when lower is better.
 */
export function chanceP(scores: readonly Score[], sign: number): number {
  if (scores.length < 2) return NaN;
  const lead = sign * scores.reduce((sum, { value, chance }) => sum + value - chance.mean, 0);
  const variance = scores.reduce((sum, { chance }) => sum + chance.variance, 0);
  if (variance < 1e-24) return 1;
  const tail = twoSidedNormalP(lead / Math.sqrt(variance)) / 2;
  return lead > 0 ? tail : 1 - tail;
}

/** Holm's adjustment for testing several hypotheses at once. NaN stays NaN, and does not count. */
export function holm(values: readonly number[]): number[] {
  const order = [...values.keys()]
    .filter((index) => !Number.isNaN(values[index]))
    .sort((a, b) => values[a] - values[b]);
  const adjusted = values.map(() => NaN);
  let highest = 0;
  order.forEach((index, rank) => {
    adjusted[index] = highest = Math.max(highest, Math.min(1, (order.length - rank) * values[index]));
  });
  return adjusted;
}
