import type { Dataset, Variable } from "../data/dataset.ts";
import type { RunOptions } from "../run.ts";
import { Cholesky, LEAST_PIVOT } from "./cholesky.ts";
import { CompleteRows, type Subset } from "./complete-rows.ts";
import { denseGram, DenseGram, LazyGram, MOST_DENSE_COLUMNS, type Gram } from "./gram.ts";
import { scalingOf, totalWeight, type Columns } from "./standardize.ts";

export interface PartialCorrelation {
  /** NaN when a variable is constant or determined by the others. */
  r: number;
  /** The weight of the rows that are complete on the variables involved. */
  rows: number;
}

/** The correlations of numeric columns. With gaps, each question is answered on the rows complete for it. */
export class Correlations {
  readonly size: number;
  /** The total weight. */
  readonly rows: number;
  readonly gram: Gram;
  /** With divisor n − 1. Meaningful for columns without gaps. */
  readonly variances: Float64Array;
  readonly hasGaps: boolean;
  private readonly completeRows: CompleteRows | undefined;
  private readonly factor: Cholesky = new Cholesky();

  private constructor(gram: Gram, variances: Float64Array, rows: number, completeRows?: CompleteRows) {
    this.size = variances.length;
    this.rows = rows;
    this.gram = gram;
    this.variances = variances;
    this.completeRows = completeRows;
    this.hasGaps = completeRows !== undefined;
  }

  /** `isSparse` says that few pairs will be asked for, so that the matrix is not worth computing in full. */
  static ofColumns(table: Columns, options: RunOptions = {}, isSparse: boolean = false): Correlations {
    const scalings = table.columns.map((column) => scalingOf(column, table.weights));
    const isLazy = isSparse || scalings.length > MOST_DENSE_COLUMNS;
    const gram = isLazy ? new LazyGram(table, scalings) : denseGram(table, scalings, options);
    const rows = totalWeight(table);
    const variances = Float64Array.from(scalings, ({ factor }) =>
      factor > 0 ? 1 / (factor * factor * (rows - 1)) : 0,
    );
    const hasGaps = scalings.some((scaling) => scaling.hasGaps);
    return new Correlations(gram, variances, rows, hasGaps ? new CompleteRows(table, scalings, gram) : undefined);
  }

  static ofCovariance(covariance: Float64Array, size: number, rows: number): Correlations {
    const variances = Float64Array.from({ length: size }, (_, index) => covariance[index * size + index]);
    const factors = variances.map((variance) => (variance > 0 ? 1 / Math.sqrt(variance) : 0));
    const cells = covariance.map((cell, index) => cell * factors[Math.floor(index / size)] * factors[index % size]);
    return new Correlations(new DenseGram(cells, size), variances, rows);
  }

  isConstant(column: number): boolean {
    return !(this.variances[column] > 0);
  }

  /** The correlation of two columns that have no gaps. */
  at(a: number, b: number): number {
    return this.gram.at(a, b);
  }

  /** The correlations of `columns`, numbered by their place in that list, on the rows complete for all of them. */
  subset(columns: readonly number[]): Subset {
    if (this.completeRows) return this.completeRows.subset(columns);
    const variances = columns.map((column) => this.variances[column]);
    return { rows: this.rows, variances, at: (a, b) => this.gram.at(columns[a], columns[b]) };
  }

  partial(x: number, y: number, given: readonly number[]): PartialCorrelation {
    if (!this.completeRows) return { r: this.partialIn(this.gram, this.variances, x, y, given), rows: this.rows };
    const subset = this.completeRows.subset([...given, x, y]);
    const r = this.partialIn(subset, subset.variances, given.length, given.length + 1, [...given.keys()]);
    return { r, rows: subset.rows };
  }

  private partialIn(
    matrix: Gram,
    variances: ArrayLike<number>,
    x: number,
    y: number,
    given: readonly number[],
  ): number {
    if (!(variances[x] > 0 && variances[y] > 0)) return NaN;
    const { factor } = this;
    factor.size = 0;
    if (!factor.extend(matrix, given)) return NaN;
    factor.project(matrix, x);
    return factor.accept() && factor.project(matrix, y) >= LEAST_PIVOT ? factor.lastCorrelation() : NaN;
  }
}

/** A variable's numbers, or else the ranks of its states. Missing and filtered cells are NaN. */
export function numbersOf({ values, codes, filteredState, type }: Variable): Float64Array {
  if (values && (type === "continuous" || !codes)) return values;
  return Float64Array.from(codes!, (code, row) => (code < 0 || code === filteredState ? NaN : (values?.[row] ?? code)));
}

const known = new WeakMap<Dataset, Correlations>();

/** The correlations of all the variables, computed once per data set. */
export function correlationsOf(data: Dataset, options: RunOptions = {}, isSparse: boolean = false): Correlations {
  let correlations = known.get(data);
  if (
    !correlations ||
    (correlations.gram instanceof LazyGram && !isSparse && correlations.size <= MOST_DENSE_COLUMNS)
  ) {
    correlations = data.covariance
      ? Correlations.ofCovariance(data.covariance, data.variables.length, data.rows)
      : Correlations.ofColumns({ ...data, columns: data.variables.map(numbersOf) }, options, isSparse);
    known.set(data, correlations);
  }
  return correlations;
}
