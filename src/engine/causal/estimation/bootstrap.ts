import type { Random } from "../../numeric/random.ts";
import type { Sample } from "./sample.ts";

/**
 * The row weights of one bootstrap resample. Each case, or each subject, is drawn a Poisson(1) number of times,
 * which lets a row that stands for many cases be drawn in one step.
 */
export function resampleWeights({ counts, weights, subjects }: Sample, random: Random): Float64Array {
  const resampled = new Float64Array(weights.length);
  const draws = new Map<number, number>();
  for (let row = 0; row < weights.length; row++) {
    if (subjects && subjects[row] >= 0) {
      if (!draws.has(subjects[row])) draws.set(subjects[row], random.poisson(1));
      resampled[row] = weights[row] * draws.get(subjects[row])!;
    } else resampled[row] = (weights[row] / counts[row]) * random.poisson(counts[row]);
  }
  return resampled;
}

/** The central 95%. The k-th of n values stands at k/(n + 1), which keeps the coverage for small n. */
export function centralInterval(values: readonly number[]): [number, number] {
  const sorted = Float64Array.from(values).sort();
  const quantile = (share: number): number => {
    const place = Math.min(Math.max(share * (sorted.length + 1) - 1, 0), sorted.length - 1);
    const [below, above] = [sorted[Math.floor(place)], sorted[Math.ceil(place)]];
    return below + (above - below) * (place % 1);
  };
  return [quantile(0.025), quantile(0.975)];
}
