/** The time from one slot of the grid to the next. */
export interface Step {
  step: number;
  /** Every visit falls on a slot, so binning moves none. */
  isRegular: boolean;
}

/** A common gap that fewer visits than this keep would leave the grid mostly empty. */
const LEAST_SHARE = 0.2;
/** Times such as 0.083 and 0.167 years are a month apart but for their rounding. */
const TOLERANCE = 0.02;

function medianOf(sorted: Float64Array): number {
  return sorted[(sorted.length - 1) >> 1];
}

function isMultiple(gap: number, step: number): boolean {
  return Math.round(gap / step) >= 1 && Math.abs(gap / step - Math.round(gap / step)) <= TOLERANCE;
}

/** The mean of the gaps near `rough`. Months of 28 to 31 days give 30.4, so that long series do not drift off the grid. */
function refined(gaps: Float64Array, rough: number): number {
  const near = gaps.filter((gap) => Math.abs(gap / rough - 1) <= 0.25);
  const mean = near.reduce((sum, gap) => sum + gap, 0) / near.length;
  return near[0] === near.at(-1) ? near[0] : Number(mean.toPrecision(5));
}

/**
 * The step that suits the given times between consecutive visits: their common gap when they keep a schedule, and
 * otherwise the usual one.
 */
export function proposeStep(between: readonly number[]): Step {
  const gaps = Float64Array.from(between, (gap) => Number(gap.toPrecision(10)))
    .filter((gap) => gap > 0)
    .toSorted();
  if (gaps.length === 0) return { step: 1, isRegular: true };
  const shortest = gaps.filter((gap) => gap <= gaps[0] * 1.25);
  if (shortest.length >= LEAST_SHARE * gaps.length) {
    const step = refined(gaps, gaps[0]);
    if (gaps.every((gap) => isMultiple(gap, step))) return { step, isRegular: true };
  }
  return { step: refined(gaps, medianOf(gaps)), isRegular: false };
}
