import { countBelow, countUpTo, midpoint } from "../intervals.ts";
import { momentsOf, sliceOf, totalOf, withinSquares } from "./sample.ts";
import type { Cutter, Sample } from "./sample.ts";

/** The zero interval reaches this far below 0, unless a negative value lies closer. */
const BELOW_ZERO = -1e-7;

export interface CutOptions {
  intervals: number;
  log?: boolean;
  isolateZeros?: boolean;
  /** Lets a penalty choose the number of intervals, up to `intervals`. */
  chooseCount?: boolean;
}

/** A stretch of the values that is cut on its own: all of them, or one side of zero. */
interface Stretch {
  original: Sample;
  scaled: Sample;
  plan(intervals: number): { cuts: number[]; squares: number };
}

interface Scale {
  to(value: number): number;
  from(value: number): number;
}

function logScale(min: number): Scale {
  if (min > 0) return { to: Math.log, from: Math.exp };
  return { to: (value) => Math.log1p(value - min), from: (value) => Math.expm1(value) + min };
}

function stretchOf(original: Sample, scale: Scale | undefined, cutterOf: (sample: Sample) => Cutter): Stretch {
  const scaled = scale ? { ...original, values: original.values.map((value) => scale.to(value)) } : original;
  const cutter = original.values.length > 1 ? cutterOf(scaled) : () => [];
  const plans: ReturnType<Stretch["plan"]>[] = [];
  function plan(intervals: number): ReturnType<Stretch["plan"]> {
    const cuts = intervals > 1 ? cutter(intervals) : [];
    return { cuts, squares: withinSquares(scaled, cuts) };
  }
  return { original, scaled, plan: (intervals) => (plans[intervals] ??= plan(intervals)) };
}

/** A cut back on the original scale, with the same values on each side whatever the rounding. */
function unscale({ original: { values }, scaled }: Stretch, scale: Scale, cut: number): number {
  // A value that lies on the cut but for rounding, as 100 does between 1 and 1,000, belongs on its left.
  const rounding = (scaled.values[values.length - 1] - scaled.values[0]) * 1e-13;
  const count = countUpTo(scaled.values, cut + rounding);
  const value = scale.from(cut);
  if (count === 0 || count === values.length) return value;
  return value >= values[count] ? midpoint(values[count - 1], values[count]) : Math.max(value, values[count - 1]);
}

/** Runs a single-variable method under the options that such methods share. */
export function cutSample(sample: Sample, options: CutOptions, cutterOf: (sample: Sample) => Cutter): number[] {
  const { values } = sample;
  const zero = countBelow(values, 0);
  const isolates = options.isolateZeros === true && values[zero] === 0;
  const parts = isolates
    ? [sliceOf(sample, 0, zero), sliceOf(sample, zero + 1, values.length)].filter((part) => part.values.length > 0)
    : [sample];
  const scale = options.log ? logScale(parts[0].values[0]) : undefined;
  const stretches = parts.map((part) => stretchOf(part, scale, cutterOf));

  const zeroCuts: number[] = [];
  if (isolates && zero > 0) zeroCuts.push(Math.max(BELOW_ZERO, midpoint(values[zero - 1], 0)));
  if (isolates && zero + 1 < values.length) zeroCuts.push(0);

  /** The best way to share `intervals` among the stretches. */
  function plan(intervals: number): { cuts: number[][]; squares: number } {
    const free = Math.max(intervals - (isolates ? 1 : 0), stretches.length);
    const shares =
      stretches.length === 1 ? [[free]] : Array.from({ length: free - 1 }, (_, left) => [left + 1, free - left - 1]);
    return shares
      .map((counts) => counts.map((count, index) => stretches[index].plan(count)))
      .map((plans) => ({
        cuts: plans.map(({ cuts }) => cuts),
        squares: plans.reduce((sum, { squares }) => sum + squares, 0),
      }))
      .reduce((best, other) => (other.squares < best.squares ? other : best));
  }

  let chosen = plan(options.intervals);
  if (options.chooseCount) {
    // An isolated zero has no logarithm when the other values are positive: the total is then theirs alone.
    const whole = scale && isolates && zero === 0 ? parts[0] : sample;
    const total = momentsOf(scale ? { ...whole, values: whole.values.map((value) => scale.to(value)) } : whole).squares;
    const penalized = ({ cuts, squares }: typeof chosen): number =>
      squares / total + cuts.flat().length / Math.sqrt(totalOf(sample));
    for (let intervals = options.intervals - 1; intervals >= 2; intervals--) {
      const fewer = plan(intervals);
      if (penalized(fewer) <= penalized(chosen)) chosen = fewer;
    }
  }
  const cuts = chosen.cuts.flatMap((own, index) =>
    scale ? own.map((cut) => unscale(stretches[index], scale, cut)) : own,
  );
  return [...new Set([...cuts, ...zeroCuts])].filter(Number.isFinite).sort((a, b) => a - b);
}
