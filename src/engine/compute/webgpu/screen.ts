import type { Tensor2D } from "@tensorflow/tfjs";
import type { LazyGram } from "../gram.ts";
import { checkDevice, loadTensorFlow } from "./tensorflow.ts";

/** 64 MB, half of the largest storage binding that every adapter must allow. */
const MOST_PANEL_CELLS = 2 ** 24;
const MOST_PANEL_COLUMNS = 2048;

/** Each panel of columns is uploaded once, and each pair of panels is one dispatch and one read-back. */
export async function screenOnGpu(
  gram: LazyGram,
  size: number,
  least: number,
  onShare: (share: number) => void,
): Promise<number[][]> {
  const tf = await loadTensorFlow();
  const { length } = gram;
  // The worst rounding error of a single-precision inner product of unit vectors, with room to spare.
  const threshold = least - (length + 4) * 2 ** -23;
  const width = Math.max(1, Math.min(MOST_PANEL_COLUMNS, Math.floor(MOST_PANEL_CELLS / length)));
  const pairs: number[][] = Array.from({ length: size }, () => []);
  const panels: Tensor2D[] = [];
  try {
    for (let firstA = 0; firstA < size; firstA += width) {
      const countA = Math.min(width, size - firstA);
      const cells = new Float32Array(countA * length);
      for (let a = 0; a < countA; a++) cells.set(gram.column(firstA + a), a * length);
      panels.push(tf.tensor2d(cells, [countA, length]));
      for (const [index, panel] of panels.entries()) {
        const product = tf.matMul(panels.at(-1)!, panel, false, true);
        const products = await product.data().finally(() => product.dispose());
        checkDevice();
        const [firstB, countB] = [index * width, panel.shape[0]];
        for (let a = 0; a < countA; a++) {
          for (let b = 0, end = Math.min(countB, firstA + a - firstB); b < end; b++) {
            if (Math.abs(products[a * countB + b]) >= threshold) pairs[firstA + a].push(firstB + b);
          }
        }
        // Errors can be reported after the read-back, so one known entry is checked as well.
        const error = Math.abs(products[0] - gram.at(firstA, firstB));
        if (!(error <= least - threshold)) throw new Error("it returned wrong numbers");
      }
      onShare(((firstA + countA) / size) ** 2);
    }
  } finally {
    tf.dispose(panels);
  }
  return pairs;
}
