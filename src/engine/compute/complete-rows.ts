import { LEAST_PIVOT } from "./cholesky.ts";
import type { Gram } from "./gram.ts";
import { totalWeight, type Columns, type Scaling } from "./standardize.ts";

/** The correlations of a few columns on some of the rows. */
export interface Subset extends Gram {
  /** Their total weight. */
  rows: number;
  /** With divisor n − 1; 0 for a column that is constant on these rows. */
  variances: number[];
}

/**
 * Test-wise deletion. The moments of the complete rows are those of all rows less those of the incomplete ones,
 * so the cost grows with the gaps and not with the table.
 */
export class CompleteRows {
  private readonly table: Columns;
  private readonly scalings: Scaling[];
  private readonly gram: Gram;
  private readonly total: number;
  private readonly gaps: Int32Array[];
  private readonly visits: Float64Array;
  private visit: number = 0;

  constructor(table: Columns, scalings: Scaling[], gram: Gram) {
    this.table = table;
    this.scalings = scalings;
    this.gram = gram;
    this.total = totalWeight(table);
    const rows = Int32Array.from({ length: table.rows }, (_, row) => row);
    this.gaps = table.columns.map((column) => rows.filter((row) => Number.isNaN(column[row])));
    this.visits = new Float64Array(table.rows);
  }

  subset(columns: readonly number[]): Subset {
    const size = columns.length;
    const sums = new Float64Array(size);
    const products = new Float64Array(size * size);
    for (let a = 0; a < size; a++) {
      for (let b = 0; b <= a; b++) products[a * size + b] = this.gram.at(columns[a], columns[b]);
    }
    const rows = this.total - this.takeOutIncomplete(columns, sums, products);
    const isEmpty = rows <= 1 + 1e-9 * this.total;
    const squares = columns.map((_, a) => (isEmpty ? 0 : products[a * size + a] - sums[a] ** 2 / rows));
    return {
      rows: isEmpty ? Math.round(Math.abs(rows)) : rows,
      variances: squares.map((sum, a) =>
        sum < LEAST_PIVOT ? 0 : sum / this.scalings[columns[a]].factor ** 2 / (rows - 1),
      ),
      at: (a, b) =>
        squares[a] < LEAST_PIVOT || squares[b] < LEAST_PIVOT
          ? 0
          : (products[a > b ? a * size + b : b * size + a] - (sums[a] * sums[b]) / rows) /
            Math.sqrt(squares[a] * squares[b]),
    };
  }

  /** Returns the weight taken out. */
  private takeOutIncomplete(columns: readonly number[], sums: Float64Array, products: Float64Array): number {
    const { table, scalings, visits } = this;
    const size = columns.length;
    const scaled = new Float64Array(size);
    const visit = ++this.visit;
    let removed = 0;
    for (const column of columns) {
      for (const row of this.gaps[column]) {
        if (visits[row] === visit) continue;
        visits[row] = visit;
        const weight = table.weights ? table.weights[row] : 1;
        removed += weight;
        for (let a = 0; a < size; a++) {
          const { mean, factor } = scalings[columns[a]];
          scaled[a] = (table.columns[columns[a]][row] - mean) * factor || 0;
          const weighted = weight * scaled[a];
          sums[a] -= weighted;
          for (let b = 0; b <= a; b++) products[a * size + b] -= weighted * scaled[b];
        }
      }
    }
    return removed;
  }
}
