import type { Extremes } from "./extremes.ts";

const ALL_NINES = /^-?9+(?:\.9+)?$/;
/** Among fewer values, any one may seem far from the rest. */
const LEAST_ROWS = 20;

interface Extent {
  least: number;
  most: number;
}

function extentOf(values: Float64Array, without: readonly number[]): Extent {
  let least = Infinity;
  let most = -Infinity;
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (value < least && !without.includes(value)) least = value;
    if (value > most && !without.includes(value)) most = value;
  }
  return { least, most };
}

function countNines(value: number): number {
  const size = Math.abs(value);
  if (size < 9 || Math.trunc(size) % 10 !== 9) return 0;
  const text = String(value);
  return ALL_NINES.test(text) ? text.replace(/\D/g, "").length : 0;
}

function isOutlying(candidate: number, values: Float64Array, { least, most }: Extent): boolean {
  const nines = countNines(candidate);
  if (least > most) return candidate < 0 && nines > 2;
  const repeats = values.indexOf(candidate) !== values.lastIndexOf(candidate);
  const range = most - least;
  if (candidate < 0) {
    if (least >= 0) return nines > 1 || (repeats && Number.isInteger(least) && Number.isInteger(most) && range > 0);
    const gap = least - candidate;
    return nines > 1 && gap > (repeats ? 0.5 : 1) * range && gap > -least;
  }
  // 9 is an everyday value, and 99.99 among 19.99 and 4.99 is a price.
  if (nines < 2 || range === 0 || (!Number.isInteger(candidate) && /\.9+$/.test(String(most)))) return false;
  return candidate - most > (repeats ? 1.5 : 4) * range && candidate > 2 * most;
}

/** The all-nines values, such as -9999 or 99.99, that lie far outside the rest of the column. */
export function findSentinels(values: Float64Array, extremes: Extremes): number[] {
  const candidates: number[] = [];
  let rest: Extent = extremes;
  for (;;) {
    const ends = [...new Set([rest.least, rest.most])].filter((end) => countNines(end) > (end < 0 ? 0 : 1));
    if (ends.length === 0) break;
    candidates.push(...ends);
    rest = extentOf(values, candidates);
  }
  return candidates.filter((candidate) => isOutlying(candidate, values, rest));
}

/** A lowest or highest value, such as -888 or 1e30, so far from all the others that it may be a code. Never 0. */
export function farValue(values: Float64Array, { least, nextLeast, nextMost, most }: Extremes): number | undefined {
  const range = nextMost - nextLeast;
  if (!(range > 0) || values.length < LEAST_ROWS) return undefined;
  const isFar = (value: number, gap: number): boolean =>
    value !== 0 && gap > 10 * range && (gap > 1000 * range || values.indexOf(value) !== values.lastIndexOf(value));
  return isFar(least, nextLeast - least) ? least : isFar(most, most - nextMost) ? most : undefined;
}
