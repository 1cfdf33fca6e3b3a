import { momentsOf, quantileOf, totalOf, withCut } from "./sample.ts";
import type { Sample } from "./sample.ts";

const GRID_POINTS = 512;
/** In bandwidths: how far the grid extends past the data, and how far a kernel reaches. */
const MARGIN = 3;
const REACH = 6;

export interface DensityCurve {
  start: number;
  step: number;
  heights: Float64Array;
}

/** Silverman's rule of thumb. */
function bandwidthOf(sample: Sample): number {
  const deviation = Math.sqrt(momentsOf(sample).squares / totalOf(sample));
  const spread = (quantileOf(sample, 0.75) - quantileOf(sample, 0.25)) / 1.34;
  return 0.9 * Math.min(deviation, spread || deviation) * Math.max(totalOf(sample), sample.values.length) ** -0.2;
}

/** A Gaussian kernel estimate from linearly binned weights. The sample needs two distinct values. */
export function densityCurve(sample: Sample): DensityCurve {
  const { values, before } = sample;
  const range = values[values.length - 1] - values[0];
  // A kernel narrower than the grid would fall between its points.
  const bandwidth = Math.max(bandwidthOf(sample), range / GRID_POINTS);
  const start = values[0] - MARGIN * bandwidth;
  const step = (range + 2 * MARGIN * bandwidth) / (GRID_POINTS - 1);

  const binned = new Float64Array(GRID_POINTS);
  for (let index = 0; index < values.length; index++) {
    const position = (values[index] - start) / step;
    const point = Math.floor(position);
    const share = (before[index + 1] - before[index]) / totalOf(sample);
    binned[point] += share * (point + 1 - position);
    binned[point + 1] += share * (position - point);
  }
  const reach = Math.min(Math.ceil((REACH * bandwidth) / step) || 0, GRID_POINTS);
  const kernel = Float64Array.from(
    { length: reach + 1 },
    (_, offset) => Math.exp(-0.5 * ((offset * step) / bandwidth) ** 2) / (bandwidth * Math.sqrt(2 * Math.PI)),
  );
  const heights = binned.map((_, point) => {
    let height = 0;
    for (let other = Math.max(point - reach, 0); other <= Math.min(point + reach, GRID_POINTS - 1); other++) {
      height += binned[other] * kernel[Math.abs(other - point)];
    }
    return height;
  });
  return { start, step, heights };
}

/** The steepest point of each rise and each fall of the density, steepest first, while the intervals stay heavy enough. */
export function densityCuts(sample: Sample, intervals: number, least: number): number[] {
  const { start, step, heights } = densityCurve(sample);
  const flanks: { cut: number; slope: number }[] = [];
  for (let point = 1; point < heights.length; point++) {
    const here = { cut: start + (point - 0.5) * step, slope: heights[point] - heights[point - 1] };
    const flank = flanks.at(-1);
    if (!here.slope) continue;
    if (!flank || Math.sign(flank.slope) !== Math.sign(here.slope)) flanks.push(here);
    else if (Math.abs(here.slope) > Math.abs(flank.slope)) flanks[flanks.length - 1] = here;
  }
  let thresholds: number[] = [];
  for (const { cut } of flanks.sort((a, b) => Math.abs(b.slope) - Math.abs(a.slope))) {
    if (thresholds.length < intervals - 1) thresholds = withCut(sample, thresholds, cut, least) ?? thresholds;
  }
  return thresholds;
}
