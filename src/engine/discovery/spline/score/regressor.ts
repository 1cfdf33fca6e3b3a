import { addBasisSums, basisOf, BENDS, cross, SPLINES, timesTransposed, type Basis, type Column } from "./basis.ts";
import { symmetricEigen } from "./eigen.ts";

/** The grid of log₁₀ λ, from the straightest curve to the most flexible. */
export const LOG_LAMBDAS: readonly number[] = Array.from({ length: 15 }, (_, step) => 5 - step / 2);
export const LAMBDAS: readonly number[] = LOG_LAMBDAS.map((exponent) => 10 ** exponent);

/** A variable made ready to be a parent. */
export interface Regressor {
  basis: Basis;
  /** AᵀA. */
  gram: Float64Array;
  /** For numbers: the regression on this parent alone, in directions that every λ leaves uncorrelated. */
  alone?: {
    /** Turns Bᵀy into the projections on those directions. */
    transform: Float64Array;
    /** Per λ, the reciprocal of each direction's precision. */
    variances: Float64Array;
    /** Per λ, (|H| / |P|)^(1/(n − 1)): the score rises with Q times this. */
    prices: Float64Array;
  };
}

export function regressorOf(column: Column): Regressor {
  const basis = basisOf(column);
  const gram = cross(basis, basis);
  if (!basis.weights) return { basis, gram };

  // The slope's precision does not depend on λ, so it is eliminated first. What remains is diagonalised.
  const { width } = basis;
  const slope = gram[0] + 1;
  const remainder = new Float64Array(BENDS ** 2);
  const bends = new Float64Array(SPLINES * BENDS);
  for (let a = 0; a < BENDS; a++) {
    const share = gram[a + 1] / slope;
    for (let b = 0; b < BENDS; b++) remainder[a * BENDS + b] = gram[(a + 1) * width + b + 1] - share * gram[b + 1];
    for (let spline = 0; spline < SPLINES; spline++)
      bends[spline * BENDS + a] = basis.transform[(a + 1) * SPLINES + spline] - share * basis.transform[spline];
  }
  const { values, vectors } = symmetricEigen(remainder, BENDS);
  const transform = basis.transform.slice();
  transform.set(timesTransposed(vectors, bends, BENDS), SPLINES);
  const variances = new Float64Array(LAMBDAS.length * width);
  const prices = Float64Array.from(LAMBDAS, (lambda, step) => {
    let logRatio = Math.log(slope);
    variances[step * width] = 1 / slope;
    for (let bend = 0; bend < BENDS; bend++) {
      variances[step * width + bend + 1] = 1 / (values[bend] + lambda);
      logRatio += Math.log1p(values[bend] / lambda);
    }
    return Math.exp(logRatio / (basis.starts.length - 1));
  });
  return { basis, gram, alone: { transform, variances, prices } };
}

const sums = new Float64Array(SPLINES);
const squares = new Float64Array(BENDS + 1);

/** The best λ for one numeric parent of a standardised `y`, and its (n − 1)·log Q + log|H| − log|P|. */
export function bestAlone({ basis, alone }: Regressor, y: Float64Array): { step: number; cost: number } {
  const { transform, variances, prices } = alone!;
  addBasisSums(basis, y, sums.fill(0));
  for (let direction = 0, at = 0; direction <= BENDS; direction++) {
    let projection = 0;
    for (let spline = 0; spline < SPLINES; spline++) projection += transform[at++] * sums[spline];
    squares[direction] = projection * projection;
  }
  let best = 0;
  let least = Infinity;
  for (let step = 0, at = 0; step < prices.length; step++) {
    let residual = y.length;
    for (let direction = 0; direction <= BENDS; direction++) residual -= squares[direction] * variances[at++];
    if (residual * prices[step] >= least) continue;
    best = step;
    least = residual * prices[step];
  }
  return { step: best, cost: (y.length - 1) * Math.log(least) };
}
