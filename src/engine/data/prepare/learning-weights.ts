import type { Dataset } from "../dataset.ts";

/** What each row counts for in a decision made from the data: test rows count for 0. Absent when all count once. */
export function learningWeights({ rows, weights, isTest }: Dataset): Float64Array | undefined {
  if (!isTest) return weights;
  const learning = new Float64Array(rows);
  for (let row = 0; row < rows; row++) learning[row] = isTest[row] ? 0 : (weights?.[row] ?? 1);
  return learning;
}

/** The weight of the rows in each of `stateCount` states. */
export function weighStates(codes: Int32Array, stateCount: number, weights?: Float64Array): Float64Array {
  const totals = new Float64Array(stateCount);
  for (let row = 0; row < codes.length; row++) if (codes[row] >= 0) totals[codes[row]] += weights ? weights[row] : 1;
  return totals;
}
