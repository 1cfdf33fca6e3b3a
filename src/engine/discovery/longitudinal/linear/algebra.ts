import { LEAST_PIVOT } from "../../../compute/cholesky.ts";
import { allocate, roundUp } from "../../../compute/wasm/instantiate.ts";
import { createKernels, type Kernels } from "../../../compute/wasm/kernels.ts";

/** Row by row. */
export interface Matrix {
  rows: number;
  columns: number;
  cells: Float64Array;
}

export function zeros(rows: number, columns: number): Matrix {
  return { rows, columns, cells: new Float64Array(rows * columns) };
}

export function rowOf({ columns, cells }: Matrix, row: number): Float64Array {
  return cells.subarray(row * columns, (row + 1) * columns);
}

export function range(count: number): Int32Array {
  return new Int32Array(count).map((_, index) => index);
}

export function submatrix(
  { columns: width, cells }: Matrix,
  rows: ArrayLike<number>,
  columns: ArrayLike<number>,
): Matrix {
  const part = zeros(rows.length, columns.length);
  for (let row = 0, at = 0; row < rows.length; row++) {
    for (let column = 0; column < columns.length; column++)
      part.cells[at++] = cells[rows[row] * width + columns[column]];
  }
  return part;
}

/** The matrix times the first entries of the vector. */
export function times(matrix: Matrix, vector: Float64Array): Float64Array {
  const { rows, columns, cells } = matrix;
  const product = new Float64Array(rows);
  for (let row = 0; row < rows; row++) {
    let sum = 0;
    for (let column = 0; column < columns; column++) sum += cells[row * columns + column] * vector[column];
    product[row] = sum;
  }
  return product;
}

/**
 * Inverts a symmetric matrix in place, by sweeping. A variable that those before it determine gets a row and a column of
 * zeros, which leaves it out of a regression.
 */
export function invert(matrix: Matrix): Matrix {
  const { rows: size, cells } = matrix;
  const least = new Float64Array(size);
  const column = new Float64Array(size);
  for (let k = 0; k < size; k++) least[k] = LEAST_PIVOT * cells[k * size + k];
  for (let k = 0; k < size; k++) {
    const pivot = cells[k * size + k];
    const inverse = pivot > least[k] && pivot > 0 ? 1 / pivot : 0;
    for (let i = 0; i < size; i++) column[i] = i < k ? cells[k * size + i] : cells[i * size + k];
    for (let i = 0; i < size; i++) {
      const factor = column[i] * inverse;
      for (let j = 0, at = i * size; j <= i; j++, at++) cells[at] -= factor * column[j];
    }
    for (let i = 0; i < size; i++) cells[i < k ? k * size + i : i * size + k] = column[i] * inverse;
    cells[k * size + k] = -inverse;
  }
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) cells[j * size + i] = cells[i * size + j] = -cells[i * size + j];
  }
  return matrix;
}

const CHUNK_ROWS = 256;

/** Matrix products in double precision, on the SIMD kernels. */
export class Products {
  private readonly kernels: Kernels = createKernels();
  private memory: Float64Array = new Float64Array();

  /** AᵀWA over the listed rows, where W holds `weightOf` each row. */
  gram({ columns, cells }: Matrix, rows: Int32Array, weightOf: (row: number) => number = () => 1): Matrix {
    const padded = roundUp(columns, 4);
    // A stride of a power of two would send every column to the same cache sets.
    const stride = CHUNK_ROWS + 8;
    const [chunk, sums] = this.reserve(padded * stride, padded * padded);
    let filled = 0;
    const flush = (): void => {
      for (let column = 0; column < columns; column++) chunk.fill(0, column * stride + filled, (column + 1) * stride);
      this.kernels.gramBlock(
        chunk.byteOffset,
        padded,
        chunk.byteOffset,
        padded,
        8 * stride,
        sums.byteOffset,
        8 * padded,
      );
      filled = 0;
    };
    for (const row of rows) {
      const root = Math.sqrt(weightOf(row));
      if (root === 0) continue;
      for (let column = 0; column < columns; column++)
        chunk[column * stride + filled] = root * cells[row * columns + column];
      if (++filled === stride) flush();
    }
    flush();
    const gram = zeros(columns, columns);
    for (let i = 0; i < columns; i++) {
      for (let j = 0; j <= i; j++) gram.cells[i * columns + j] = gram.cells[j * columns + i] = sums[i * padded + j];
    }
    return gram;
  }

  /** The listed rows of A times Bᵀ. Only as many columns of A are read as B has. */
  project(a: Matrix, rows: Int32Array, b: Matrix): Matrix {
    const stride = roundUp(b.columns, 8);
    const padded = roundUp(b.rows, 4);
    const [left, right, sums] = this.reserve(CHUNK_ROWS * stride, padded * stride, CHUNK_ROWS * padded);
    for (let row = 0; row < b.rows; row++) right.set(rowOf(b, row), row * stride);
    const product = zeros(rows.length, b.rows);
    for (let first = 0; first < rows.length; first += CHUNK_ROWS) {
      const count = Math.min(CHUNK_ROWS, rows.length - first);
      for (let row = 0; row < count; row++) {
        const start = rows[first + row] * a.columns;
        left.set(a.cells.subarray(start, start + b.columns), row * stride);
      }
      sums.fill(0);
      this.kernels.gramBlock(
        left.byteOffset,
        roundUp(count, 4),
        right.byteOffset,
        padded,
        8 * stride,
        sums.byteOffset,
        8 * padded,
      );
      for (let row = 0; row < count; row++) {
        for (let column = 0; column < b.rows; column++)
          product.cells[(first + row) * b.rows + column] = sums[row * padded + column];
      }
    }
    return product;
  }

  /** Zeroed arrays in the kernels' memory, good until the next call. */
  private reserve(...lengths: number[]): Float64Array[] {
    const total = lengths.reduce((sum, length) => sum + length);
    if (total > this.memory.length) {
      const { start } = allocate(this.kernels, { start: 16 * total });
      this.memory = new Float64Array(this.kernels.memory.buffer, start, 2 * total);
    }
    this.memory.fill(0, 0, total);
    let end = 0;
    return lengths.map((length) => this.memory.subarray(end, (end += length)));
  }
}
