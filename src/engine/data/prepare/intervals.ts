import { MISSING } from "../dataset.ts";

/** The name of the state that means "no value can exist". */
export const FILTERED_STATE = "*";

/** How many of the increasing `items` are below `value`. */
export function countBelow(items: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (items[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the increasing `items` are at most `value`. */
export function countUpTo(items: ArrayLike<number>, value: number): number {
  let count = countBelow(items, value);
  while (count < items.length && items[count] === value) count++;
  return count;
}

/** The interval holding `value`. Intervals are closed on the right, to match state names such as "<=22.5". */
export function intervalOf(value: number, thresholds: ArrayLike<number>): number {
  return Number.isNaN(value) ? MISSING : countBelow(thresholds, value);
}

/** Removes the binary noise of arithmetic on decimals: 0.30000000000000004 becomes 0.3. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

/** A threshold halfway between two values, which keeps `low` on its left and `high` on its right. */
export function midpoint(low: number, high: number): number {
  const middle = low / 2 + high / 2;
  return [tidy(middle), middle].find((cut) => cut >= low && cut < high) ?? low;
}

const EXACT_DIGITS = 7;
const LEAST_DIGITS = 4;

/** Short thresholds are written in full; others are rounded, but never so far as to look like a neighbour. */
export function thresholdLabels(thresholds: readonly number[]): string[] {
  return thresholds.map((threshold, index) => {
    if (Number(threshold.toPrecision(EXACT_DIGITS)) === threshold) return String(threshold);
    const gap = Math.min(
      threshold - (thresholds[index - 1] ?? -Infinity),
      (thresholds[index + 1] ?? Infinity) - threshold,
    );
    const tolerance = Math.min(gap / 100, 0.005);
    for (let digits = LEAST_DIGITS; digits < 17; digits++) {
      const rounded = Number(threshold.toPrecision(digits));
      if (Math.abs(rounded - threshold) <= tolerance) return String(rounded);
    }
    return String(threshold);
  });
}

/** "<=1.5", "<=4", ">4". Without thresholds, the one interval is named "any". */
export function intervalNames(thresholds: readonly number[]): string[] {
  const labels = thresholdLabels(thresholds);
  return labels.length === 0 ? ["any"] : [...labels.map((label) => `<=${label}`), `>${labels.at(-1)}`];
}
