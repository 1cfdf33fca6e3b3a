import { BENDS } from "./basis.ts";
import { LAMBDAS, type Regressor } from "./regressor.ts";
import { Workspace } from "./workspace.ts";

/** The sums that the regression of one standardised child on its parents needs. */
export interface Regression {
  samples: number;
  parents: Regressor[];
  /** Aᵀy, per parent. */
  projections: Float64Array[];
  /** `crosses[b][a]` is AₐᵀA_b, for a < b. */
  crosses: Float64Array[][];
}

/** Solves penalised regressions. A cost is (n − 1)·log Q + log|H| − log|P|, and `steps` index the grid of λ. */
export class RegressionSolver {
  private readonly whole: Workspace = new Workspace();
  private readonly corner: Workspace = new Workspace();

  /** Lays out H, bordered by y, with the parents in `order`. A step below 0 leaves that parent's λ out. */
  private assemble({ samples, parents, projections, crosses }: Regression, order: number[], steps: number[]): number {
    const last = parents.reduce((sum, { basis }) => sum + basis.width, 0);
    this.whole.resize(last + 1);
    const { cells, stride } = this.whole;
    for (let place = 0, top = 0; place < order.length; place++) {
      const a = order[place];
      const { basis, gram, alone } = parents[a];
      const height = basis.width;
      for (let next = place, left = top; next < order.length; next++) {
        const b = order[next];
        const { width } = parents[b].basis;
        const block = a === b ? gram : a < b ? crosses[b][a] : crosses[a][b];
        const down = a <= b ? width : 1;
        const across = a <= b ? 1 : height;
        for (let row = 0; row < height; row++) {
          const out = (top + row) * stride + left;
          const first = a === b ? row & ~1 : 0;
          for (let column = first, at = row * down + first; column < width; column++, at += across)
            cells[out + column] = block[at];
        }
        left += width;
      }
      const lambda = steps[a] < 0 ? 0 : LAMBDAS[steps[a]];
      for (let row = 0; row < height; row++) {
        cells[(top + row) * (stride + 1)] += alone && row > 0 ? lambda : 1;
        cells[(top + row) * stride + last] = projections[a][row];
      }
      top += height;
    }
    cells[last * (stride + 1)] = samples;
    return last;
  }

  private static logPrior({ parents }: Regression, steps: number[]): number {
    return steps.reduce(
      (sum, step, a) => (parents[a].alone && step >= 0 ? sum + BENDS * Math.log(LAMBDAS[step]) : sum),
      0,
    );
  }

  cost(regression: Regression, steps: number[]): number {
    const last = this.assemble(regression, [...steps.keys()], steps);
    const logRatio = this.whole.eliminate(last) - RegressionSolver.logPrior(regression, steps);
    return (regression.samples - 1) * Math.log(this.whole.cells[last * (this.whole.stride + 1)]) + logRatio;
  }

  /** The coefficients of all the parents' columns, in order. */
  coefficients(regression: Regression, steps: number[]): Float64Array {
    this.cost(regression, steps);
    return this.whole.solution();
  }

  /** The cost as a function of one parent's step. All else is eliminated once, so each step is a small problem. */
  private costAlong(regression: Regression, steps: number[], parent: number): (step: number) => number {
    const { whole, corner } = this;
    const others = steps.with(parent, -1);
    const order = [...steps.keys()].filter((a) => a !== parent);
    order.push(parent);
    const first = this.assemble(regression, order, others) - BENDS;
    const logRatio = whole.eliminate(first) - RegressionSolver.logPrior(regression, others);
    corner.resize(BENDS + 1);
    return (step) => {
      const { cells, stride } = corner;
      const source = whole.cells;
      for (let row = 0; row <= BENDS; row++) {
        const from = (first + row) * whole.stride + first;
        for (let column = row & ~1; column <= BENDS; column++) cells[row * stride + column] = source[from + column];
        if (row < BENDS) cells[row * (stride + 1)] += LAMBDAS[step];
      }
      const own = corner.eliminate(BENDS) - BENDS * Math.log(LAMBDAS[step]);
      return (regression.samples - 1) * Math.log(cells[BENDS * (stride + 1)]) + own + logRatio;
    };
  }

  /** Moves the λ of each `free` parent in turn, up and then down while the cost falls, until none moves. Changes `steps`. */
  descend(regression: Regression, steps: number[], free: number[] = [...steps.keys()]): number {
    const smooth = free.filter((a) => regression.parents[a].alone);
    if (smooth.length === 0) return this.cost(regression, steps);
    let cost: number | undefined;
    for (let turn = 0, settled = 0; settled < smooth.length; turn++) {
      const parent = smooth[turn % smooth.length];
      const costAt = this.costAlong(regression, steps, parent);
      const start = steps[parent];
      cost ??= costAt(start);
      for (let move = -1; move <= 1 && steps[parent] === start; move += 2) {
        for (let step = start + move; step >= 0 && step < LAMBDAS.length; step += move) {
          const tried = costAt(step);
          if (!(tried < cost - 1e-9)) break;
          cost = tried;
          steps[parent] = step;
        }
      }
      settled = steps[parent] === start ? settled + 1 : 1;
    }
    return cost!;
  }
}
