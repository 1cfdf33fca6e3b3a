import { tidy } from "../../../engine/data/prepare/intervals.ts";

export type Span = readonly [low: number, high: number];

/** Round numbers within the span, about `count` of them. */
export function ticksOf([low, high]: Span, count: number): number[] {
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power * 1.5 >= rough) ?? 10);
  const first = Math.ceil(low / step);
  const length = Math.floor(high / step) - first + 1;
  return length > 0 && length <= 3 * count
    ? Array.from({ length }, (_, index) => tidy((first + index) * step) + 0)
    : [];
}

/** The value without the digits that are finer than `resolution`. */
export function roundTo(value: number, resolution: number): number {
  const step = 10 ** Math.floor(Math.log10(resolution));
  return tidy(Math.round(value / step) * step) + 0;
}

/** The span with some air at each end, and never of zero width. */
export function padded([low, high]: Span): Span {
  const air = (high - low) * 0.03 || Math.abs(low) * 0.1 || 1;
  return [low - air, high + air];
}

/** A span `factor` times as wide, around `centre` as far as `whole` allows. Absent when that is all of `whole`. */
export function zoomed(span: Span, factor: number, centre: number, whole: Span): Span | undefined {
  const width = Math.max((span[1] - span[0]) * factor, Math.abs(centre) * 1e-12);
  if (width >= whole[1] - whole[0]) return undefined;
  const low = Math.min(Math.max(centre - width / 2, whole[0]), whole[1] - width);
  return [low, low + width];
}
