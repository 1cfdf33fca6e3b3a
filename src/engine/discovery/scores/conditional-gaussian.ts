import { Cholesky, LEAST_PIVOT } from "../../compute/cholesky.ts";
import { Correlations } from "../../compute/correlation.ts";
import { Counter } from "../../compute/counting.ts";
import type { Gram } from "../../compute/gram.ts";
import { seenConfigurations } from "../../compute/sparse-counting.ts";
import { scalingOf } from "../../compute/standardize.ts";
import type { Dataset } from "../../data/dataset.ts";
import type { RunOptions } from "../../run.ts";
import { bic } from "./count-formulas.ts";
import { Determinisms } from "./determinism.ts";
import { DiscreteScore } from "./discrete.ts";
import { degenerateGaussian, type GaussianScore } from "./gaussian.ts";
import { RowsUsed, type Score } from "./score.ts";

/** The rows of one configuration of the discrete parents, and what regression leaves of the child there. */
interface Regression {
  rows: number;
  residual: number;
}

/**
 * BIC for Gaussian and conditional Gaussian networks (Lauritzen and Wermuth 1989): a continuous node has one
 * regression per configuration of its discrete parents, and a discrete node has no continuous parent.
 */
export class ConditionalGaussianScore implements Score {
  readonly name: string = "BIC";
  readonly size: number;
  readonly hasGaps: boolean;
  readonly rowsUsed: RowsUsed = new RowsUsed();
  private readonly data: Dataset;
  private readonly isContinuous: boolean[];
  /** Per variable, its number among those of its kind. */
  private readonly places: number[];
  private readonly states: number[];
  private readonly means: number[];
  private readonly correlations: Correlations;
  private readonly discrete: DiscreteScore;
  private readonly factor: Cholesky = new Cholesky();
  private readonly determinisms: Determinisms = new Determinisms((variables) => this.isSingular(variables));
  private linear: GaussianScore | undefined;

  constructor(data: Dataset, options: RunOptions = {}) {
    this.data = data;
    this.size = data.variables.length;
    this.isContinuous = data.variables.map(({ type }) => type === "continuous");
    const counts = [0, 0];
    this.places = this.isContinuous.map((isContinuous) => counts[Number(isContinuous)]++);
    const columns = data.variables.filter(({ type }) => type === "continuous").map(({ values }) => values!);
    this.correlations = data.covariance
      ? Correlations.ofCovariance(data.covariance, this.size, data.rows)
      : Correlations.ofColumns({ ...data, columns }, options);
    const variables = data.variables.filter(({ type }) => type !== "continuous");
    const counter = new Counter({ ...data, variables, rows: data.covariance ? 0 : data.rows });
    this.discrete = new DiscreteScore("BIC", counter, bic);
    this.states = this.places.map((place, variable) => (this.isContinuous[variable] ? 1 : counter.states[place]));
    this.means = variables.length > 0 ? columns.map((column) => scalingOf(column, data.weights).mean) : [];
    this.hasGaps = this.correlations.hasGaps || this.discrete.hasGaps;
    if (!this.hasGaps) this.rowsUsed.add(this.correlations.rows);
  }

  gains(y: number, parents: readonly number[], candidates: readonly number[]): Float64Array {
    if (!this.isContinuous[y]) return Float64Array.from(candidates, (x) => this.discreteGain(x, y, parents));
    const before = this.hasGaps ? undefined : this.local(y, parents);
    return Float64Array.from(candidates, (x) => {
      const gain = this.continuousLocal(y, [...parents, x]) - (before ?? this.continuousLocal(y, parents, x));
      return Number.isFinite(gain) ? gain : -Infinity;
    });
  }

  local(y: number, parents: readonly number[]): number {
    if (this.isContinuous[y]) {
      return parents.length === 0 && this.correlations.isConstant(this.places[y])
        ? 0
        : this.continuousLocal(y, parents);
    }
    if (parents.some((parent) => this.isContinuous[parent])) return -Infinity;
    return this.discrete.local(this.places[y], this.placesOf(parents));
  }

  information(x: number, y: number, given: readonly number[]): number {
    if ([x, y, ...given].every((variable) => !this.isContinuous[variable])) {
      return this.discrete.information(this.places[x], this.places[y], this.placesOf(given));
    }
    return (this.linear ??= degenerateGaussian(this.data, 1)).information(x, y, given);
  }

  warnings(): string[] {
    return this.determinisms.warnings(this.data.variables.map(({ name }) => name));
  }

  private placesOf(variables: readonly number[]): number[] {
    return variables.map((variable) => this.places[variable]);
  }

  private discreteGain(x: number, y: number, parents: readonly number[]): number {
    if ([x, ...parents].some((parent) => this.isContinuous[parent])) return -Infinity;
    const gain = this.discrete.gains(this.places[y], this.placesOf(parents), [this.places[x]])[0];
    const { fewest, most } = this.discrete.rowsUsed.range();
    if (most > 0) for (const rows of [fewest, most]) this.rowsUsed.add(rows);
    return gain;
  }

  /** On the rows that are complete on the family, and on `also`. */
  private continuousLocal(y: number, parents: readonly number[], also?: number): number {
    const regressors = parents.filter((parent) => this.isContinuous[parent]);
    const groups = parents.filter((parent) => !this.isContinuous[parent]);
    const regressions =
      groups.length === 0 && (also === undefined || this.isContinuous[also])
        ? [this.pooledRegression(y, regressors, also)]
        : this.groupedRegressions(y, regressors, groups, also);
    let total = 0;
    let score = 0;
    for (const { rows, residual } of regressions) {
      const freedom = rows - regressors.length - 1;
      if (freedom < 1) return -Infinity;
      if (residual === 0) {
        if (groups.length === 0 && this.isSingular([...parents, y])) this.determinisms.add([...parents, y]);
        return -Infinity;
      }
      total += rows;
      score -= (rows * Math.log((2 * Math.PI * residual) / freedom) + freedom) / 2;
    }
    if (total === 0) return -Infinity;
    this.rowsUsed.add(total);
    const configurations = groups.reduce((product, group) => product * this.states[group], 1);
    return score - (configurations * (regressors.length + 2) * Math.log(total)) / 2;
  }

  private isSingular(variables: number[]): boolean {
    const subset = this.correlations.subset(this.placesOf(variables));
    this.factor.size = 0;
    return !this.factor.extend(subset, [...variables.keys()]);
  }

  private pooledRegression(y: number, regressors: number[], also: number | undefined): Regression {
    const subset = this.correlations.subset(this.placesOf([...regressors, y, ...(also === undefined ? [] : [also])]));
    const squares = subset.variances[regressors.length] * (subset.rows - 1);
    return { rows: subset.rows, residual: squares * this.shareLeft(subset, regressors.length) };
  }

  /** The share of the variance of column `count` that the columns before it leave; 0 for any determinism. */
  private shareLeft(matrix: Gram, count: number): number {
    const { factor } = this;
    factor.size = 0;
    const regressors = Array.from({ length: count }, (_, index) => index);
    const left = factor.extend(matrix, regressors) ? factor.project(matrix, count) : 0;
    return left >= LEAST_PIVOT ? left : 0;
  }

  private groupedRegressions(
    y: number,
    regressors: number[],
    groups: number[],
    also: number | undefined,
  ): Regression[] {
    const { data } = this;
    const { ofRow, count } = seenConfigurations(data, this.states, groups);
    if (also !== undefined) {
      const { values, codes } = data.variables[also];
      for (let row = 0; row < data.rows; row++) {
        const isGap = this.isContinuous[also]
          ? Number.isNaN(values![row])
          : codes![row] < 0 || codes![row] >= this.states[also];
        if (isGap) ofRow[row] = -1;
      }
    }
    const members = [...regressors, y];
    const columns = members.map((variable) => data.variables[variable].values!);
    const means = members.map((variable) => this.means[this.places[variable]]);
    // Per configuration, the moments of (1, regressors, y).
    const side = members.length + 1;
    const moments = new Float64Array(count * side * side);
    const values = new Float64Array(side).fill(1);
    for (let row = 0; row < data.rows; row++) {
      let check = 0;
      for (let a = 1; a < side; a++) check += values[a] = columns[a - 1][row] - means[a - 1];
      if (ofRow[row] < 0 || Number.isNaN(check)) continue;
      const first = ofRow[row] * side * side;
      const weight = data.weights ? data.weights[row] : 1;
      for (let a = 0; a < side; a++) {
        for (let b = 0; b <= a; b++) moments[first + a * side + b] += weight * values[a] * values[b];
      }
    }
    return Array.from({ length: count }, (_, group) => moments.subarray(group * side * side, (group + 1) * side * side))
      .filter((own) => own[0] > 0)
      .map((own) => this.regressionOf(own, side));
  }

  private regressionOf(moments: Float64Array, side: number): Regression {
    const centred = (a: number, b: number): number =>
      moments[(Math.max(a, b) + 1) * side + Math.min(a, b) + 1] -
      (moments[(a + 1) * side] * moments[(b + 1) * side]) / moments[0];
    const squares = Array.from({ length: side - 1 }, (_, a) =>
      centred(a, a) > LEAST_PIVOT * moments[(a + 1) * (side + 1)] ? centred(a, a) : 0,
    );
    const at = (a: number, b: number): number =>
      squares[a] > 0 && squares[b] > 0 ? centred(a, b) / Math.sqrt(squares[a] * squares[b]) : 0;
    return { rows: moments[0], residual: squares[side - 2] * this.shareLeft({ at }, side - 2) };
  }
}
