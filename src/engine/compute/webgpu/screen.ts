import type { Tensor } from "@tensorflow/tfjs";
import type { LazyGram } from "../gram.ts";
import { fused } from "./fused.ts";
import { checkDevice, loadTensorFlow } from "./tensorflow.ts";

/** 64 MB, half of the largest storage binding that every adapter must allow. */
const MOST_PANEL_CELLS = 2 ** 24;
const MOST_PANEL_COLUMNS = 2048;
/** A single-precision number holds so many bits exactly. */
const BITS = 24;

/** Per row of products, its first one, and then a bit for each that is large. */
const MARK_LARGE = /* wgsl */ `
  if (column == 0) { return productsAt(row, 0); }
  let first = (column - 1) * ${BITS};
  var bits = 0u;
  for (var at = first; at < min(first + ${BITS}, uniforms.productsShape.z); at++) {
    bits |= u32(abs(productsAt(row, at)) >= uniforms.threshold) << u32(at - first);
  }
  return f32(bits);`;

/** Each panel of columns is uploaded once. The products of two panels stay on the GPU, and only their marks come back. */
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
  const panels: Tensor[] = [];
  try {
    for (let firstA = 0; firstA < size; firstA += width) {
      const countA = Math.min(width, size - firstA);
      const cells = new Float32Array(countA * length);
      for (let a = 0; a < countA; a++) cells.set(gram.column(firstA + a), a * length);
      panels.push(tf.tensor(cells, [1, countA, length]));
      for (const [index, panel] of panels.entries()) {
        const [firstB, words] = [index * width, 1 + Math.ceil(panel.shape[1]! / BITS)];
        const marked = tf.tidy(() => {
          const products = tf.matMul(panels.at(-1)!, panel, false, true);
          return fused(tf, [1, countA, words], { cell: MARK_LARGE, inputs: { products }, reals: { threshold } });
        });
        const marks = await marked.data().finally(() => marked.dispose());
        checkDevice();
        for (let a = 0; a < countA; a++) {
          for (let word = 1; word < words; word++) {
            let b = firstB + (word - 1) * BITS;
            for (let bits = marks[a * words + word]; bits !== 0 && b < firstA + a; bits >>= 1, b++) {
              if (bits & 1) pairs[firstA + a].push(b);
            }
          }
        }
        // Errors can be reported after the read-back, so one known entry is checked as well.
        const error = Math.abs(marks[0] - gram.at(firstA, firstB));
        if (!(error <= least - threshold)) throw new Error("it returned wrong numbers");
      }
      onShare(((firstA + countA) / size) ** 2);
    }
  } finally {
    tf.dispose(panels);
  }
  return pairs;
}
