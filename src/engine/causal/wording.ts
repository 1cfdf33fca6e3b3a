/** Three significant digits, without an exponent for everyday sizes. */
export function numberText(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-5 || size >= 1e15)) return value.toExponential(2).replace(/^-/, "−");
  const digits = size >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return (value + 0).toLocaleString("en-US", digits).replace(/^-/, "−");
}

/** A share in hundredths: one decimal, or two significant digits where that would round to nothing. */
export function pointsText(share: number): string {
  const points = Math.abs(share) < 1e-12 ? 0 : 100 * share;
  return Math.abs(points) < 0.1 ? numberText(Number(points.toPrecision(2))) : numberText(Number(points.toFixed(1)));
}

export function percentText(share: number): string {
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
