import type { RunOptions } from "../run.ts";
import type { Columns, Scaling } from "./standardize.ts";
import { allocate, roundUp } from "./wasm/instantiate.ts";
import { createKernels, type Kernels } from "./wasm/kernels.ts";

/** The inner products of scaled columns, in double precision. */
export interface Gram {
  at(a: number, b: number): number;
}

/** A full matrix of this many columns takes 512 MB. */
export const MOST_DENSE_COLUMNS = 8000;
/** Columns per side of a block: two blocks of slices fit the second-level cache. */
export const BLOCK = 96;
const SLICE_ROWS = 512;

/** A matrix held in full. */
export class DenseGram implements Gram {
  private readonly cells: Float64Array;
  private readonly stride: number;

  constructor(cells: Float64Array, stride: number) {
    this.cells = cells;
    this.stride = stride;
  }

  at(a: number, b: number): number {
    return this.cells[a * this.stride + b];
  }
}

/** Copies `length` rows of each column to `address`, scaled. `roots` is room for as many weights. */
function loadScaled(
  kernels: Kernels,
  { columns, rows, weights }: Columns,
  scalings: Scaling[],
  { first, length, address, roots }: { first: number; length: number; address: number; roots: number },
): void {
  const memory = new Float64Array(kernels.memory.buffer);
  const end = Math.min(rows, first + length);
  if (weights) memory.set(weights.subarray(first, end).map(Math.sqrt), roots / 8);
  columns.forEach((column, index) => {
    const start = address / 8 + index * length;
    memory.set(column.subarray(first, end), start);
    memory.fill(NaN, start + end - first, start + length);
    kernels.scale(8 * start, 8 * length, scalings[index].mean, scalings[index].factor, weights ? roots : 0);
  });
}

function mirrorLowerTriangle(cells: Float64Array, size: number): void {
  for (let first = 0; first < size; first += 16) {
    for (let a = first + 1; a < size; a++) {
      for (let b = first, end = Math.min(first + 16, a); b < end; b++) cells[b * size + a] = cells[a * size + b];
    }
  }
}

/** Streams the rows through the kernel a slice at a time, so that memory does not grow with them. */
export function denseGram(table: Columns, scalings: Scaling[], options: RunOptions): DenseGram {
  const { columns, rows } = table;
  const kernels = createKernels();
  const size = roundUp(columns.length, 4);
  const length = roundUp(rows / Math.ceil(rows / SLICE_ROWS) || 1, 8);
  const at = allocate(kernels, { roots: 8 * length, slice: 8 * length * size, out: 8 * size * size });
  const address = (column: number): number => at.slice + 8 * length * column;
  for (let first = 0; first < rows; first += length) {
    loadScaled(kernels, table, scalings, { first, length, address: at.slice, roots: at.roots });
    for (let a = 0; a < size; a += BLOCK) {
      options.signal?.throwIfAborted();
      for (let b = 0; b <= a; b += BLOCK) {
        const [countA, countB] = [Math.min(BLOCK, size - a), Math.min(BLOCK, size - b)];
        kernels.gramBlock(address(a), countA, address(b), countB, 8 * length, at.out + 8 * (a * size + b), 8 * size);
      }
    }
  }
  const cells = new Float64Array(kernels.memory.buffer, at.out, size * size);
  mirrorLowerTriangle(cells, size);
  return new DenseGram(cells, size);
}

/** Computes entries when asked and remembers the recent ones, for tables so wide that most pairs never matter. */
export class LazyGram implements Gram {
  readonly kernels: Kernels = createKernels();
  readonly size: number;
  /** Rows, with padding. */
  readonly length: number;
  private readonly first: number;
  /** Pairs of a key and its value. */
  private readonly cache: Float64Array;
  private readonly shift: number;

  constructor(table: Columns, scalings: Scaling[]) {
    this.size = table.columns.length;
    this.length = roundUp(table.rows, 32);
    const { columns, roots } = allocate(this.kernels, { columns: 8 * this.length * this.size, roots: 8 * this.length });
    this.first = columns;
    // About 128 entries per column.
    this.shift = Math.clz32(128 * this.size);
    this.cache = new Float64Array(2 * 2 ** (32 - this.shift));
    loadScaled(this.kernels, table, scalings, { first: 0, length: this.length, address: columns, roots });
  }

  address(column: number): number {
    return this.first + 8 * this.length * column;
  }

  column(index: number): Float64Array {
    return new Float64Array(this.kernels.memory.buffer, this.address(index), this.length);
  }

  at(a: number, b: number): number {
    const key = 1 + (a < b ? a * this.size + b : b * this.size + a);
    const slot = 2 * (Math.imul(key, 0x9e3779b1) >>> this.shift);
    if (this.cache[slot] !== key) {
      this.cache[slot] = key;
      this.cache[slot + 1] = this.kernels.dot(this.address(a), this.address(b), 8 * this.length);
    }
    return this.cache[slot + 1];
  }
}
