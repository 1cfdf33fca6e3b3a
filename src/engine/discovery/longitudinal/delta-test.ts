import tCdf from "@stdlib/stats-base-dists-t-cdf";
import type { PairTests } from "./stages.ts";

/** One fold's mean squared errors on its test subjects. NaN where nothing was scored. */
export interface FoldErrors {
  /** Per effect, with nothing hidden. */
  main: Float64Array;
  /** [hidden × variables + effect]. */
  aux: Float64Array;
}

export interface DeltaTests extends PairTests {
  /** The mean over folds of ΔMSE. */
  deltas: Float64Array;
  /** The share of folds in which ΔMSE is above 0. */
  shares: Float64Array;
}

/** In standardised units. A smaller difference is rounding, which can be steady enough to pass a t test. */
const LEAST_DELTA = 1e-13;

/** Student's test of each pair's ΔMSE, with the folds as the sample. */
export function deltaTests(folds: readonly FoldErrors[]): DeltaTests {
  const size = folds[0].main.length;
  const count = folds.length;
  const [statistics, p, deltas, shares] = Array.from({ length: 4 }, () => new Float64Array(size * size));
  for (let pair = 0; pair < size * size; pair++) {
    const sample = folds
      .map(({ main, aux }) => aux[pair] - main[pair % size])
      .map((delta) => (Math.abs(delta) > LEAST_DELTA ? delta : 0));
    const mean = sample.reduce((sum, delta) => sum + delta, 0) / count;
    const variance = sample.reduce((sum, delta) => sum + (delta - mean) ** 2, 0) / (count - 1);
    statistics[pair] = mean / Math.sqrt(variance / count);
    p[pair] = 2 * tCdf(-Math.abs(statistics[pair]), count - 1);
    deltas[pair] = mean;
    shares[pair] = sample.filter((delta) => delta > 0).length / count;
  }
  return { statistics, p, deltas, shares };
}
