/** Moves the parameters, in place, one step against the gradient. */
export interface Optimizer {
  step(parameters: Float64Array, gradient: Float64Array): void;
}

function sgd(rate: number = 0.1): Optimizer {
  return { step: (parameters, gradient) => gradient.forEach((slope, index) => (parameters[index] -= rate * slope)) };
}

/** Kingma and Ba's method. It keeps moments, so each run needs its own. */
function adam(rate: number = 0.001, beta1: number = 0.9, beta2: number = 0.999, epsilon: number = 1e-8): Optimizer {
  const means: number[] = [];
  const squares: number[] = [];
  let steps = 0;
  return {
    step(parameters, gradient) {
      steps++;
      const [meanBias, squareBias] = [1 - beta1 ** steps, 1 - beta2 ** steps];
      gradient.forEach((slope, index) => {
        means[index] = beta1 * (means[index] ?? 0) + (1 - beta1) * slope;
        squares[index] = beta2 * (squares[index] ?? 0) + (1 - beta2) * slope * slope;
        parameters[index] -= (rate * (means[index] / meanBias)) / (Math.sqrt(squares[index] / squareBias) + epsilon);
      });
    },
  };
}

export const OPTIMIZERS = { adam, sgd } as const;
