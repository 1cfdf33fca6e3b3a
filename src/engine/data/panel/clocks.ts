import type { Visits } from "./visits.ts";

/** Whether the values advance in proportion to time within every subject, as age does. Such a column measures nothing. */
export function isClock(values: Float64Array, { subject, time }: Visits): boolean {
  const firstRows = new Map<number, number>();
  let rate: number | undefined;
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    const first = firstRows.get(subject[row]);
    if (first === undefined) {
      firstRows.set(subject[row], row);
      continue;
    }
    const own = (values[row] - values[first]) / (time[row] - time[first]);
    rate ??= own;
    if (!(own > 0 && Math.abs(own / rate - 1) < 1e-6)) return false;
  }
  return rate !== undefined;
}
