import type { Dataset } from "../data/dataset.ts";
import type { RunOptions } from "../run.ts";
import { runOnBackend, type Outcome } from "./choice.ts";
import { BLOCK, MOST_DENSE_COLUMNS, type Gram, type LazyGram } from "./gram.ts";
import { allocate, roundUp } from "./wasm/instantiate.ts";

/** From this width on, screening and a few exact products cost less than the full matrix. */
const FEWEST_COLUMNS = 800;
/** Screening holds the whole table, where the full matrix is computed a slice at a time. */
const MOST_CELLS = 5e7;
/** When a larger share of the pairs passes, the full matrix is the cheaper way to their exact values. */
const MOST_SHARE = 0.08;
/** Multiplications that take the CPU about half a second. */
const LARGE_JOB = 2e10;
const TRIAL_COLUMNS = 1024;
/** Scaled columns have unit length, so neither a cell nor a sum of products can overflow. */
const SCALE = 32_000;

/** Whether to screen the pairs of `data`, given whether the search then asks for few of the others. */
export function shouldScreen(data: Dataset, asksForFew: boolean, { backend }: RunOptions): boolean {
  const size = data.variables.length;
  if (backend === "webgpu" || size > MOST_DENSE_COLUMNS) return true;
  return asksForFew && size >= FEWEST_COLUMNS && size * data.rows <= MOST_CELLS;
}

export function areFew(pairs: readonly (readonly number[])[]): boolean {
  return pairs.reduce((sum, list) => sum + list.length, 0) <= (MOST_SHARE * pairs.length ** 2) / 2;
}

function screenOnCpu(gram: LazyGram, size: number, least: number, onShare: (share: number) => void): number[][] {
  const { kernels, length } = gram;
  const padded = roundUp(size, 4);
  const stride = 2 * length;
  const at = allocate(kernels, { columns: padded * stride, out: 4 * BLOCK * BLOCK, found: 4 * BLOCK * BLOCK });
  for (let column = 0; column < size; column++) {
    kernels.quantize(gram.address(column), at.columns + column * stride, length, SCALE);
  }
  // Rounding moves a column by at most √n / 2, which bounds the error of a product (Cauchy–Schwarz).
  const threshold = Math.floor(least * SCALE ** 2 - SCALE * Math.sqrt(length) - length / 4) | 0;
  const products = new Int32Array(kernels.memory.buffer, at.out, BLOCK * BLOCK);
  const found = new Int32Array(kernels.memory.buffer, at.found, BLOCK * BLOCK);
  const pairs: number[][] = Array.from({ length: size }, () => []);
  for (let firstA = 0; firstA < size; firstA += BLOCK) {
    for (let firstB = 0; firstB <= firstA; firstB += BLOCK) {
      const [countA, countB] = [Math.min(BLOCK, padded - firstA), Math.min(BLOCK, padded - firstB)];
      products.fill(0);
      kernels.screenBlock(
        at.columns + firstA * stride,
        countA,
        at.columns + firstB * stride,
        countB,
        stride,
        at.out,
        4 * BLOCK,
      );
      const count = kernels.findLarge(at.out, BLOCK * BLOCK, threshold, at.found);
      for (let index = 0; index < count; index++) {
        const a = firstA + ((found[index] / BLOCK) | 0);
        const b = firstB + (found[index] % BLOCK);
        if (b < a && a < size) pairs[a].push(b);
      }
    }
    onShare(Math.min(1, (firstA + BLOCK) / size) ** 2);
  }
  return pairs;
}

/**
 * Per column, the earlier ones whose correlation with it may reach `least` in size. The Gram matrix is computed in
 * low precision, with a margin for its worst error: no such pair is missed, and a few others are included.
 */
export function screenPairs(matrix: Gram, least: number, options: RunOptions): Promise<Outcome<number[][]>> {
  const gram = matrix as LazyGram;
  const onGpu = async (size: number, onShare: (share: number) => void): Promise<number[][]> =>
    (await import("./webgpu/screen.ts")).screenOnGpu(gram, size, least, onShare);
  function report(share: number): void {
    options.signal?.throwIfAborted();
    options.onProgress?.({ stage: `Correlating the variables (${Math.round(100 * share)}%)` });
  }
  const trialSize = Math.min(gram.size, TRIAL_COLUMNS);
  return runOnBackend(
    {
      kind: "gram",
      isLarge: (gram.size ** 2 * gram.length) / 2 >= LARGE_JOB,
      trial: (backend) =>
        backend === "wasm" ? screenOnCpu(gram, trialSize, least, () => {}) : onGpu(trialSize, () => {}),
      wasm: () => screenOnCpu(gram, gram.size, least, report),
      webgpu: () => onGpu(gram.size, report),
    },
    options,
  );
}
