import { rowOf, zeros } from "./algebra.ts";
import type { Design } from "./path.ts";

/** Bell-shaped functions of a standardised variable. Being bounded, they cannot run away beyond the data. */
const CENTRES = [-2.5, -1.5, -0.5, 0.5, 1.5, 2.5];
const BENT_LAGS = 2;
const FEWEST_ROWS_PER_COEFFICIENT = 5;
/** The multiplications that one fold's Gram matrices may take. */
const BUDGET = 5e8;
/** Steadies the coefficient of a bell that few rows reach. */
const RIDGE = 0.01;

/**
 * The design with a smooth curve for each variable's latest values: an additive model. The bells of a variable stand
 * where further lags of it would, so they are hidden with it. Undefined when the rows are too few or the work too great.
 */
export function withBends(design: Design): Design | undefined {
  const { matrix, order, groups } = design;
  const size = design.weights.columns;
  const lags = Math.min(order, BENT_LAGS);
  const blocks = order + lags * CENTRES.length;
  const regressors = blocks * size + 1;
  const cost = (groups.length * matrix.rows * regressors ** 2) / 2;
  if (matrix.rows < FEWEST_ROWS_PER_COEFFICIENT * regressors || cost > BUDGET) return undefined;
  const bent = zeros(matrix.rows, regressors + size);
  for (let row = 0; row < matrix.rows; row++) {
    const [from, to] = [rowOf(matrix, row), rowOf(bent, row)];
    to.set(from.subarray(0, order * size));
    let at = order * size;
    for (const centre of CENTRES) {
      for (let column = 0; column < lags * size; column++) to[at++] = Math.exp(-((from[column] - centre) ** 2));
    }
    to.set(from.subarray(order * size), at);
  }
  const ridges = new Float64Array(regressors).fill(RIDGE, order * size, -1);
  return { ...design, matrix: bent, order: blocks, regressors, ridges };
}
