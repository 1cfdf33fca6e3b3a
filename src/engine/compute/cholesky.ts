import type { Gram } from "./gram.ts";

/** A variable with less than this share of its variance left is determined by the others. */
export const LEAST_PIVOT = 1e-10;

/** A Cholesky factor of a correlation matrix, grown one variable at a time. */
export class Cholesky {
  /** The number of variables taken in. Lowering it forgets the last ones. */
  size: number = 0;
  /** The lower triangle, row by row. The diagonal holds reciprocals. */
  private cells: Float64Array = new Float64Array(528);
  private members: Int32Array = new Int32Array(32);
  /** The share of variance that the last `project` left. */
  private pivot: number = 1;

  /** The share of the variance of `variable` that those taken in do not explain. */
  project(matrix: Gram, variable: number): number {
    const { size } = this;
    if (size === this.members.length) this.enlarge();
    const { cells, members } = this;
    const row = (size * (size + 1)) >> 1;
    let pivot = 1;
    for (let i = 0, other = 0; i < size; other += ++i) {
      let value = matrix.at(members[i], variable);
      for (let j = 0; j < i; j++) value -= cells[other + j] * cells[row + j];
      value *= cells[other + i];
      cells[row + i] = value;
      pivot -= value * value;
    }
    members[size] = variable;
    return (this.pivot = pivot);
  }

  /** Takes in the variable last projected, unless the others determine it. */
  accept(): boolean {
    if (!(this.pivot >= LEAST_PIVOT)) return false;
    this.cells[(this.size * (this.size + 3)) >> 1] = 1 / Math.sqrt(this.pivot);
    this.size++;
    return true;
  }

  /** Takes in `variables`, and tells whether none was determined by those before it. */
  extend(matrix: Gram, variables: readonly number[]): boolean {
    for (const variable of variables) {
      this.project(matrix, variable);
      if (!this.accept()) return false;
    }
    return true;
  }

  /** As `extend`, giving the log determinant of their correlations given the others, or −Infinity. */
  extendWithLogDeterminant(matrix: Gram, variables: readonly number[]): number {
    let sum = 0;
    for (const variable of variables) {
      sum += Math.log(this.project(matrix, variable));
      if (!this.accept()) return -Infinity;
    }
    return sum;
  }

  /** The partial correlation of the variable last projected with the one last taken in, given the others. */
  lastCorrelation(): number {
    const shared = this.cells[((this.size * (this.size + 3)) >> 1) - 1];
    return shared / Math.sqrt(this.pivot + shared * shared);
  }

  lastSquaredCorrelation(): number {
    const shared = this.cells[((this.size * (this.size + 3)) >> 1) - 1];
    return (shared * shared) / (this.pivot + shared * shared);
  }

  private enlarge(): void {
    const members = new Int32Array(2 * this.members.length);
    const cells = new Float64Array((members.length * (members.length + 1)) / 2);
    members.set(this.members);
    cells.set(this.cells);
    this.members = members;
    this.cells = cells;
  }
}
