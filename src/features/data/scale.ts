import type { Variable } from "../../engine/data/dataset.ts";
import { formatNumber } from "../../ui/format.ts";
import { padded, ticksOf, type Span } from "../wizard/discretize/axis.ts";

const DAY_MILLISECONDS = 86_400_000;

export function titleOf({ name, unit }: Variable): string {
  return unit ? `${name} (${unit})` : name;
}

/** Writes values with enough digits to tell apart those within the span. */
export function formatterOf({ timeScale }: Variable, [low, high]: Span): (value: number) => string {
  if (timeScale === "days") {
    const [start, end] = high - low < 1 ? [11, 19] : [0, high - low < 7 ? 16 : 10];
    return (days) => new Date(Math.round(days * DAY_MILLISECONDS)).toISOString().slice(start, end).replace("T", " ");
  }
  // Years are not grouped in thousands.
  if (low >= 1000 && high < 3000 && high - low >= 1) return (value) => formatNumber(value, 5).replace(",", "");
  const offset = high > low ? Math.log10(Math.max(Math.abs(low), Math.abs(high)) / (high - low)) : 0;
  return (value) => formatNumber(value, Math.min(15, 4 + Math.max(0, Math.floor(offset))));
}

export interface Scale {
  /** From 0 to 100 along the axis. */
  place: (value: number) => number;
  format: (value: number) => string;
  ticks: { place: number; label: string }[];
}

export function scaleOf(variable: Variable, range: Span, isUpright: boolean = false): Scale {
  const [low, high] = padded(range);
  const place = (value: number): number => (100 * (value - low)) / (high - low);
  const format = formatterOf(variable, range);
  const isWordy = !isUpright && ticksOf([low, high], 4).some((tick) => format(tick).length > 7);
  const ticks = ticksOf([low, high], isWordy ? 2 : 4).map((tick) => ({ place: place(tick), label: format(tick) }));
  return { place, format, ticks };
}
