import { countBelow, countUpTo, tidy } from "../intervals.ts";
import { cutAfter, mergeLight, quantileOf, totalOf } from "./sample.ts";
import type { Sample } from "./sample.ts";

function divide(low: number, high: number, intervals: number): number[] {
  const width = high / intervals - low / intervals;
  // A cut that should be 0 comes out of the sum as rounding error, which `tidy` cannot tell from a small number.
  const cuts = Array.from({ length: intervals - 1 }, (_, index) => low + (index + 1) * width).map((cut) =>
    Math.abs(cut) < width * 1e-12 ? 0 : tidy(cut),
  );
  return [...new Set(cuts)].filter((cut) => cut >= low && cut < high);
}

export function equalDistanceCuts(sample: Sample, intervals: number, least: number): number[] {
  return mergeLight(sample, divide(sample.values[0], sample.values[sample.values.length - 1], intervals), least);
}

/** Equal widths over the values inside Tukey's fences; the outer intervals take in the rest. */
export function normalizedEqualDistanceCuts(sample: Sample, intervals: number, least: number): number[] {
  const { values } = sample;
  const lower = quantileOf(sample, 0.25);
  const upper = quantileOf(sample, 0.75);
  const reach = 1.5 * (upper - lower);
  const low = values[countBelow(values, lower - reach)];
  const high = values[countUpTo(values, upper + reach) - 1];
  return mergeLight(sample, divide(low, high, intervals), least);
}

/** Cuts at the gap between distinct values that is nearest each weighted quantile. */
export function equalFrequencyCuts(sample: Sample, intervals: number, least: number): number[] {
  const { values, before } = sample;
  if (values.length < 2) return [];
  const gaps = Array.from({ length: intervals - 1 }, (_, index) => {
    const wanted = (totalOf(sample) * (index + 1)) / intervals;
    const above = countBelow(before, wanted);
    const nearest = wanted - before[above - 1] <= before[above] - wanted ? above - 1 : above;
    return Math.min(Math.max(nearest, 1), values.length - 1);
  });
  const cuts = [...new Set(gaps)].map((gap) => cutAfter(sample, gap));
  return mergeLight(sample, cuts, least);
}
