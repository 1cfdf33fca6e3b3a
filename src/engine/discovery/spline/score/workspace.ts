import { allocate, kernelLoader, roundUp, type WithMemory } from "../../../compute/wasm/instantiate.ts";
import * as binaries from "../wasm/binary.generated.ts";

interface Kernels extends WithMemory {
  eliminate(matrix: number, stride: number, size: number, count: number): void;
}

const createKernels = kernelLoader<Kernels>(binaries);

/** A symmetric matrix in the kernel's memory, of which only the upper triangle counts. */
export class Workspace {
  cells: Float64Array = new Float64Array();
  /** The distance between rows, in cells. */
  stride: number = 0;
  private size: number = 0;
  private kernels: Kernels = createKernels();

  /** The cells are then undefined. */
  resize(size: number): void {
    this.size = size;
    this.stride = roundUp(size, 2);
    const length = this.stride * (size + 1);
    if (length <= this.cells.length) return;
    this.kernels = createKernels();
    const { matrix } = allocate(this.kernels, { matrix: 16 * length });
    this.cells = new Float64Array(this.kernels.memory.buffer, matrix, 2 * length);
  }

  /** Leaves the Schur complement of the first `count` rows in the others, and gives their log determinant. */
  eliminate(count: number): number {
    const { cells, stride } = this;
    this.kernels.eliminate(cells.byteOffset, 8 * stride, this.size, count);
    let logarithm = 0;
    let product = 1;
    for (let pivot = 0; pivot < count; pivot++) {
      product *= cells[pivot * (stride + 1)];
      if (product < 1e200 && product > 1e-200) continue;
      logarithm += Math.log(product);
      product = 1;
    }
    return logarithm + Math.log(product);
  }

  /** Once all rows but the last are eliminated, the solution for the last column. */
  solution(): Float64Array {
    const { cells, stride } = this;
    const last = this.size - 1;
    const unknowns = new Float64Array(last);
    for (let row = last - 1; row >= 0; row--) {
      let sum = cells[row * stride + last];
      for (let column = row + 1; column < last; column++) sum -= cells[row * stride + column] * unknowns[column];
      unknowns[row] = sum / cells[row * stride + row];
    }
    return unknowns;
  }
}
