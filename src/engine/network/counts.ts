import { normalizeRows, productOf } from "./tables.ts";

/** The weight of each configuration of `columns`, the last fastest, over the rows that have a state in all of them. */
export function countFamily(
  columns: readonly Int32Array[],
  sizes: readonly number[],
  weights?: Float64Array,
): Float64Array {
  const counts = new Float64Array(productOf(sizes));
  const rows = columns[0].length;
  eachRow: for (let row = 0; row < rows; row++) {
    let cell = 0;
    for (let member = 0; member < columns.length; member++) {
      const state = columns[member][row];
      if (state < 0) continue eachRow;
      cell = cell * sizes[member] + state;
    }
    counts[cell] += weights ? weights[row] : 1;
  }
  return counts;
}

/**
 * The posterior mean under a Dirichlet prior that spreads `equivalentSampleSize` cases evenly over the table.
 * With 0 it is the maximum-likelihood estimate, and a row that no case reached is uniform.
 */
export function tableOfCounts(counts: Float64Array, size: number, equivalentSampleSize: number): Float64Array {
  const prior = equivalentSampleSize / counts.length;
  return normalizeRows(
    counts.map((count) => count + prior),
    size,
  );
}
