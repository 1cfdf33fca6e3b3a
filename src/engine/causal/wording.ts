function withDigits(value: number, digits: number): string {
  const size = Math.abs(value);
  const text =
    size !== 0 && (size < 1e-5 || size >= 1e15)
      ? Number(value.toPrecision(digits)).toExponential()
      : (value + 0).toLocaleString(
          "en-US",
          size >= 10 ** digits ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: digits },
        );
  return text.replace(/^-/, "−");
}

const MOST_DIGITS = 12;

/** Three significant digits, without an exponent for everyday sizes. */
export function numberText(value: number): string {
  return withDigits(value, 3);
}

/** A number that someone chose or measured, which rounding would turn into another. */
export function exactText(value: number): string {
  return withDigits(value, MOST_DIGITS);
}

/** Writes numbers like `values` with enough digits to show the differences among those. */
export function textAmong(values: readonly number[]): (value: number) => string {
  const [size, spread] = [Math.max(...values.map(Math.abs)), Math.max(...values) - Math.min(...values)];
  const extra = spread > 1e-10 * size ? Math.floor(Math.log10(size)) - Math.floor(Math.log10(spread)) : 0;
  return (value) => withDigits(value, Math.min(MOST_DIGITS, Math.max(3, 2 + extra)));
}

/** A share in hundredths: one decimal, or two significant digits where that would round to nothing. */
export function pointsText(share: number): string {
  const points = Math.abs(share) < 1e-12 ? 0 : 100 * share;
  return Math.abs(points) < 0.1 ? numberText(Number(points.toPrecision(2))) : numberText(Number(points.toFixed(1)));
}

/** Only a certainty reads as 100%. */
export function percentText(share: number): string {
  if (share >= 0.9995 && share < 1 - 1e-12) return ">99.9%";
  return `${pointsText(share)}%`;
}

export const GRAPH_IS_RIGHT = "The graph is right: its arrows are causes, and no common cause is left out of it.";

/** What every answer carries beside its numbers. */
export interface Explained {
  /** One plain sentence. */
  summary: string;
  assumptions: string[];
  warnings: string[];
}
