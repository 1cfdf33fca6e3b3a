import { allocate, kernelLoader, roundUp, type WithMemory } from "../../compute/wasm/instantiate.ts";
import type { Random } from "../../numeric/random.ts";
import * as binaries from "./wasm/binary.generated.ts";

/** The exports of wasm/assembly, where each is described. */
interface Kernels extends WithMemory {
  seed(word: number, bits: number): void;
  drawBetween(
    z: Column,
    source: Column,
    rows: number,
    count: number,
    slope: number,
    deviation: number,
    low: number,
    high: number,
  ): void;
  leastDrawn(): number;
  mostDrawn(): number;
  addNoise(column: Column, bytes: number): void;
  blend(out: Column, keep: number, column: Column, weight: number, bytes: number): void;
  dot(a: Column, b: Column, bytes: number): number;
}

/** The address of a column in a workspace. */
export type Column = number;

const createKernels = kernelLoader<Kernels>(binaries);
const SEED_WORDS = 16;

/** The columns of one chain, in the memory of the kernels that work on them. */
export class Workspace {
  readonly kernels: Kernels = createKernels();
  readonly rows: number;
  private readonly ones: Column;
  private next: Column;

  /** `columns` is how many will be asked for. */
  constructor(rows: number, columns: number, random: Random) {
    this.rows = rows;
    this.next = allocate(this.kernels, { columns: (columns + 1) * roundUp(4 * rows, 64) }).columns;
    this.ones = this.add();
    this.view(this.ones).fill(1);
    for (let word = 0; word < SEED_WORDS; word++) this.kernels.seed(word, random.uint32());
  }

  /** A new column of zeros. */
  add(): Column {
    const column = this.next;
    this.next += roundUp(4 * this.rows, 64);
    return column;
  }

  /** A new column that lists rows, as `drawBetween` takes them. */
  addRows(rows: Int32Array): number {
    const column = this.add();
    new Int32Array(this.kernels.memory.buffer, column, this.rows).set(rows.map((row) => 4 * row));
    return column;
  }

  view(column: Column): Float32Array {
    return new Float32Array(this.kernels.memory.buffer, column, this.rows);
  }

  dot(a: Column, b: Column): number {
    return this.kernels.dot(a, b, 4 * this.rows);
  }

  /** Makes `out` into `keep` × `out` + `weight` × `column`. */
  blend(out: Column, keep: number, column: Column, weight: number): void {
    this.kernels.blend(out, keep, column, weight, 4 * this.rows);
  }

  scale(column: Column, factor: number): void {
    this.blend(column, factor, column, 0);
  }

  addNoise(column: Column): void {
    this.kernels.addNoise(column, 4 * this.rows);
  }

  /** Subtracts the mean, and returns it. */
  centre(column: Column): number {
    const mean = Math.fround(this.dot(column, this.ones) / this.rows);
    this.blend(column, 1, this.ones, -mean);
    return mean;
  }
}
