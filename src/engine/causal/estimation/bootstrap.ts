import type { Random } from "../../numeric/random.ts";
import type { Sample } from "./sample.ts";

const NEARLY_NORMAL = 100;

function poisson(random: Random, mean: number): number {
  if (mean > NEARLY_NORMAL) return Math.max(0, Math.round(mean + Math.sqrt(mean) * random.normal()));
  let draw = 0;
  let chance = Math.exp(-mean);
  for (let left = random.uniform() - chance; left > 0 && chance > 0; left -= chance) chance *= mean / ++draw;
  return draw;
}

/**
 * The row weights of one bootstrap resample. Each case, or each subject, is drawn a Poisson(1) number of times,
 * which lets a row that stands for many cases be drawn in one step.
 */
export function resampleWeights({ counts, weights, subjects }: Sample, random: Random): Float64Array {
  const resampled = new Float64Array(weights.length);
  const draws = new Map<number, number>();
  for (let row = 0; row < weights.length; row++) {
    if (subjects && subjects[row] >= 0) {
      if (!draws.has(subjects[row])) draws.set(subjects[row], poisson(random, 1));
      resampled[row] = weights[row] * draws.get(subjects[row])!;
    } else resampled[row] = (weights[row] / counts[row]) * poisson(random, counts[row]);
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
