/** Numeric columns of one length. NaN is a gap. */
export interface Columns {
  columns: readonly Float64Array[];
  rows: number;
  weights?: Float64Array;
}

/** Centres a column and scales it to unit length, so that inner products are correlations. */
export interface Scaling {
  mean: number;
  /** One over the root of the weighted sum of squares; 0 for a constant column. */
  factor: number;
  hasGaps: boolean;
}

export function totalWeight({ rows, weights }: { rows: number; weights?: Float64Array }): number {
  return weights ? weights.reduce((sum, weight) => sum + weight, 0) : rows;
}

export function scalingOf(column: Float64Array, weights: Float64Array | undefined): Scaling {
  // Summing offsets from one of the values makes the mean of a constant column exact.
  const origin = column.find((value, row) => !Number.isNaN(value) && (!weights || weights[row] > 0)) ?? 0;
  let total = 0;
  let sum = 0;
  let hasGaps = false;
  for (let row = 0; row < column.length; row++) {
    const offset = column[row] - origin;
    const weight = weights ? weights[row] : 1;
    if (Number.isNaN(offset)) hasGaps = true;
    else {
      total += weight;
      sum += weight * offset;
    }
  }
  const mean = total > 0 ? origin + sum / total : 0;
  let squares = 0;
  for (let row = 0; row < column.length; row++) {
    const deviation = column[row] - mean;
    if (!Number.isNaN(deviation)) squares += (weights ? weights[row] : 1) * deviation * deviation;
  }
  return { mean, factor: squares > 0 ? 1 / Math.sqrt(squares) : 0, hasGaps };
}
