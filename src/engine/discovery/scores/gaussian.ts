import { Cholesky, LEAST_PIVOT } from "../../compute/cholesky.ts";
import type { Subset } from "../../compute/complete-rows.ts";
import { Correlations, correlationsOf, numbersOf } from "../../compute/correlation.ts";
import type { Gram } from "../../compute/gram.ts";
import type { Dataset, Variable } from "../../data/dataset.ts";
import { checkLimit } from "../../limits.ts";
import type { RunOptions } from "../../run.ts";
import { Determinisms } from "./determinism.ts";
import { RowsUsed, type Score } from "./score.ts";

/** As for Fisher's z, a partial correlation needs this many rows beyond the columns held fixed. */
const SPARE_ROWS = 4;

interface Dependence {
  /** −ln(1 − r²), summed over the columns: twice the information. Infinite for a determinism. */
  fit: number;
  /** The number of coefficients that it takes. */
  coefficients: number;
  rows: number;
}

/** SEM BIC. Where a variable stands for several columns, its indicators, this is the degenerate Gaussian score. */
export class GaussianScore implements Score {
  readonly name: string;
  readonly size: number;
  readonly hasGaps: boolean;
  readonly rowsUsed: RowsUsed = new RowsUsed();
  readonly correlations: Correlations;
  private readonly names: string[];
  /** Per variable, its columns. */
  private readonly blocks: number[][];
  /** Each variable is the column of its own number, and complete. */
  private readonly isPlain: boolean;
  private readonly penaltyDiscount: number;
  private readonly out: Float64Array;
  private readonly factor: Cholesky = new Cholesky();
  private readonly determinisms: Determinisms = new Determinisms(
    ([x, y, ...rest]) => this.dependence(x, y, rest).fit === Infinity,
  );

  constructor(name: string, data: Dataset, correlations: Correlations, blocks: number[][], penaltyDiscount: number) {
    this.name = name;
    this.size = blocks.length;
    this.names = data.variables.map((variable) => variable.name);
    this.correlations = correlations;
    this.blocks = blocks;
    this.hasGaps = correlations.hasGaps;
    this.isPlain = !this.hasGaps && blocks.every((block) => block.length === 1);
    this.penaltyDiscount = penaltyDiscount;
    this.out = new Float64Array(this.size);
    if (!this.hasGaps) this.rowsUsed.add(correlations.rows);
  }

  /** The size of a partial correlation at which an edge starts to pay, on complete continuous data. */
  get leastCorrelation(): number {
    const { rows } = this.correlations;
    return Math.sqrt(-Math.expm1((-this.penaltyDiscount * Math.log(rows)) / rows)) || 0;
  }

  gains(y: number, parents: readonly number[], candidates: readonly number[], onlyPositive?: boolean): Float64Array {
    const { out, factor } = this;
    const { gram, rows } = this.correlations;
    if (!this.isPlain || rows < parents.length + SPARE_ROWS) return this.gainsOneByOne(y, parents, candidates);
    factor.size = 0;
    const left = factor.extend(gram, parents) ? factor.project(gram, y) : 0;
    if (left < LEAST_PIVOT) return this.gainsOneByOne(y, parents, candidates);
    factor.accept();
    const penalty = this.penaltyDiscount * Math.log(rows);
    const least = onlyPositive ? this.leastCorrelation ** 2 * (1 - 1e-9) : -1;
    for (let index = 0; index < candidates.length; index++) {
      const pivot = factor.project(gram, candidates[index]);
      const explained = factor.lastSquaredCorrelation();
      if (pivot < LEAST_PIVOT || left * (1 - explained) < LEAST_PIVOT) {
        return this.gainsOneByOne(y, parents, candidates);
      }
      out[index] = explained < least ? -Infinity : -rows * Math.log(1 - explained) - penalty;
    }
    return out;
  }

  private gainsOneByOne(y: number, parents: readonly number[], candidates: readonly number[]): Float64Array {
    candidates.forEach((x, index) => {
      const { fit, coefficients, rows } = this.dependence(x, y, parents);
      if (fit === Infinity) this.determinisms.add([...parents, x, y]);
      if (Number.isFinite(fit)) this.rowsUsed.add(rows);
      this.out[index] = Number.isFinite(fit)
        ? rows * fit - this.penaltyDiscount * coefficients * Math.log(rows)
        : -Infinity;
    });
    return this.out;
  }

  /** With gaps, the variance comes from the complete rows and n stays that of the whole table. */
  local(y: number, parents: readonly number[]): number {
    const { rows } = this.correlations;
    const { matrix, variances, blocks } = this.view([...parents, y]);
    const { factor } = this;
    factor.size = 0;
    if (!factor.extend(matrix, blocks.slice(0, -1).flat())) return -Infinity;
    let score = 0;
    for (const column of blocks.at(-1)!) {
      const variance = variances[column] * factor.project(matrix, column);
      score -= rows * (Math.log(2 * Math.PI * variance) + 1) + this.penaltyDiscount * factor.size * Math.log(rows);
      if (!factor.accept()) return -Infinity;
    }
    return score;
  }

  information(x: number, y: number, given: readonly number[]): number {
    const { fit, rows } = this.dependence(x, y, given);
    if (fit >= 0) this.rowsUsed.add(rows);
    return fit / 2 || 0;
  }

  warnings(): string[] {
    return this.determinisms.warnings(this.names);
  }

  /** `fit` is NaN when there are too few rows, or a variable is constant on them. */
  private dependence(x: number, y: number, given: readonly number[]): Dependence {
    const { matrix, rows, blocks } = this.view([...given, y, x]);
    const [ofX, ofY, fixed] = [blocks.pop()!, blocks.pop()!, blocks.flat()];
    const coefficients = ofX.length * ofY.length;
    const spareRows = rows - fixed.length - (ofX.length - 1) - (ofY.length - 1);
    if (coefficients === 0 || spareRows < SPARE_ROWS) return { fit: NaN, coefficients, rows };
    const { factor } = this;
    factor.size = 0;
    if (!factor.extend(matrix, fixed)) return { fit: Infinity, coefficients, rows };
    const before = factor.extendWithLogDeterminant(matrix, ofY);
    factor.size = fixed.length;
    const after = factor.extend(matrix, ofX) ? factor.extendWithLogDeterminant(matrix, ofY) : -Infinity;
    return { fit: after === -Infinity ? Infinity : Math.max(0, before - after), coefficients, rows };
  }

  /** The columns of each variable on the rows complete for all, without those that are redundant there. */
  private view(variables: number[]): { matrix: Gram; variances: ArrayLike<number>; rows: number; blocks: number[][] } {
    const { gram, variances, rows } = this.correlations;
    if (!this.hasGaps) {
      const blocks = variables.map((variable) => this.blocks[variable].filter((column) => variances[column] > 0));
      return { matrix: gram, variances, rows, blocks };
    }
    const subset = this.correlations.subset(variables.flatMap((variable) => this.blocks[variable]));
    let next = 0;
    const blocks = variables.map((variable) =>
      this.independentOf(
        subset,
        this.blocks[variable].map(() => next++),
      ),
    );
    return { matrix: subset, variances: subset.variances, rows: subset.rows, blocks };
  }

  /** A category that is absent from the rows makes one indicator constant, or the rest sum to 1. */
  private independentOf(subset: Subset, columns: number[]): number[] {
    this.factor.size = 0;
    return columns.filter((column) => subset.variances[column] > 0 && this.factor.extend(subset, [column]));
  }
}

export function semBic(
  data: Dataset,
  penaltyDiscount: number,
  options: RunOptions = {},
  isSparse: boolean = false,
): GaussianScore {
  const blocks = data.variables.map((_, index) => [index]);
  return new GaussianScore("SEM BIC", data, correlationsOf(data, options, isSparse), blocks, penaltyDiscount);
}

/** The categories that occur, but for the last. */
function indicatedStates({ codes, filteredState }: Variable, weights: Float64Array | undefined): number[] {
  const seen = new Set(codes!.filter((code, row) => code >= 0 && code !== filteredState && weights?.[row] !== 0));
  return [...seen].sort((a, b) => a - b).slice(0, -1);
}

/** The correlations of the data with categories as indicator columns, and each variable's columns. */
export function embed(data: Dataset, options: RunOptions): { correlations: Correlations; blocks: number[][] } {
  const indicated = data.variables.map((variable) =>
    variable.type === "continuous" ? undefined : indicatedStates(variable, data.weights),
  );
  const width = indicated.reduce((sum, states) => sum + (states?.length ?? 1), 0);
  checkLimit("cells", width * data.rows, `${data.name}, with a column for each category,`);
  const columns: Float64Array[] = [];
  const blocks = data.variables.map((variable, index) => {
    const { codes, filteredState } = variable;
    const own = indicated[index]?.map((state) =>
      Float64Array.from(codes!, (code) => (code < 0 || code === filteredState ? NaN : Number(code === state))),
    );
    return (own ?? [numbersOf(variable)]).map((column) => columns.push(column) - 1);
  });
  return { correlations: Correlations.ofColumns({ ...data, columns }, options), blocks };
}

export function degenerateGaussian(data: Dataset, penaltyDiscount: number, options: RunOptions = {}): GaussianScore {
  if (data.variables.every(({ type }) => type === "continuous")) return semBic(data, penaltyDiscount, options);
  const { correlations, blocks } = embed(data, options);
  return new GaussianScore("Degenerate Gaussian BIC", data, correlations, blocks, penaltyDiscount);
}
