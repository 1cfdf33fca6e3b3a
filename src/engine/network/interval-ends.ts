import type { Random } from "../numeric/random.ts";
import type { NetworkNode } from "./network.ts";

/**
 * The ends of a discretized node's intervals. Without a range, an outer one is made as wide as puts the state's value
 * in its middle.
 */
export function intervalEnds({ thresholds = [], values, range }: NetworkNode): number[] {
  const [first, last] = [thresholds[0], thresholds[thresholds.length - 1]];
  const usual = thresholds.length > 1 ? (last - first) / (thresholds.length - 1) : 1;
  const below = values ? 2 * (first - values[0]) : usual;
  const above = values ? 2 * (values[thresholds.length] - last) : usual;
  const min = range && range[0] <= first ? range[0] : first - (below >= 0 ? below : usual);
  const max = range && range[1] > last ? range[1] : last + (above > 0 ? above : usual);
  return [min, ...thresholds, max];
}

/** Uniform within an interval, and never on its open lower end. */
export function drawWithin(ends: readonly number[], interval: number, random: Random): number {
  const [low, high] = [ends[interval], ends[interval + 1]];
  const value = high - random.uniform() * (high - low);
  return value > low ? value : high;
}
