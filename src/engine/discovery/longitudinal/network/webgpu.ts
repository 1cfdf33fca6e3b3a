import type { Tensor } from "@tensorflow/tfjs";
import { checkDevice, type Tf } from "../../../compute/webgpu/tensorflow.ts";
import { adamCorrections, INTACT, matrixShapes } from "./network.ts";
import type { Architecture, Batch, Series, Trainer, Weights } from "./network.ts";

type Batches = readonly (Batch | undefined)[];

/** The panels of all folds at one time, a row per fold and subject. A last row, with nothing observed, pads batches. */
interface Slice {
  /** 0 where missing, since shaders may not keep a NaN. */
  values: Tensor;
  isObserved: Tensor;
}

interface Pass {
  /** Per fold, as [folds, 1, 1]. */
  sum: Tensor;
  count: Tensor;
  forecasts: Tensor[];
}

/** The most hidden states in one pass. A larger batch is taken in pieces, and their gradients are added. */
const MOST_STATES = 2 ** 23;

function joined(arrays: readonly Float32Array[]): Float32Array {
  const all = new Float32Array(arrays.length * arrays[0].length);
  arrays.forEach((array, index) => all.set(array, index * array.length));
  return all;
}

/** Every fold's network as one batched product in TensorFlow.js. Only the methods that return promises read back. */
export class StackedTrainer implements Trainer {
  private readonly tf: Tf;
  private readonly architecture: Architecture;
  private readonly folds: number;
  private readonly subjects: number;
  private readonly data: { slices: Slice[]; shown: Tensor; scales: Tensor; inverses: Tensor };
  private state: { weights: Tensor[]; means: Tensor[]; squares: Tensor[]; sum: Tensor; count: Tensor };
  private updates: number = 0;

  constructor(tf: Tf, architecture: Architecture, series: readonly Series[], starts: Weights[]) {
    const { variables } = architecture;
    const folds = series.length;
    const subjects = series[0].lengths.length;
    const { times } = series[0];
    this.tf = tf;
    this.architecture = architecture;
    this.folds = folds;
    this.subjects = subjects;

    function sliceAt(time: number): Slice {
      const shape = [folds * subjects + 1, variables];
      const values = new Float32Array(shape[0] * variables);
      const isObserved = new Float32Array(values.length);
      for (let row = 0; row < folds * subjects; row++) {
        const source = series[Math.floor(row / subjects)].values;
        for (let variable = 0; variable < variables; variable++) {
          const value = source[((row % subjects) * times + time) * variables + variable];
          if (Number.isNaN(value)) continue;
          values[row * variables + variable] = value;
          isObserved[row * variables + variable] = 1;
        }
      }
      return { values: tf.tensor(values, shape), isObserved: tf.tensor(isObserved, shape) };
    }

    const scales = joined(series.map((one) => one.scales));
    const inverses = scales.map((scale) => (scale > 0 ? 1 / scale : 0));
    // Row i + 1 hides variable i.
    const shown = new Float32Array((variables + 1) * variables).fill(1);
    for (let variable = 0; variable < variables; variable++) shown[(variable + 1) * variables + variable] = 0;
    this.data = {
      slices: Array.from({ length: times }, (_, time) => sliceAt(time)),
      shown: tf.tensor(shown, [variables + 1, variables]),
      scales: tf.tensor(scales, [folds, 1, variables]),
      inverses: tf.tensor(inverses, [folds, 1, variables]),
    };
    const shapes = matrixShapes(architecture).map((shape) => [folds, ...shape]);
    this.state = {
      weights: shapes.map((shape, layer) => tf.tensor(joined(starts.map((start) => start[layer])), shape)),
      means: shapes.map((shape) => tf.zeros(shape)),
      squares: shapes.map((shape) => tf.zeros(shape)),
      sum: tf.zeros([folds, 1, 1]),
      count: tf.zeros([folds, 1, 1]),
    };
  }

  step(batches: Batches, rate: number, isCounted: boolean): void {
    const { tf, state } = this;
    const [first, second] = adamCorrections(++this.updates);
    this.state = tf.tidy(() => {
      const { gradients, sum, count } = this.differentiate(batches);
      const rates = tf.tensor(
        batches.map((batch) => (batch ? rate * first : 0)),
        [this.folds, 1, 1],
      );
      const means = gradients.map((slope, layer) => tf.add(tf.mul(state.means[layer], 0.9), tf.mul(slope, 0.1)));
      const squares = gradients.map((slope, layer) =>
        tf.add(tf.mul(state.squares[layer], 0.999), tf.mul(tf.square(slope), 0.001)),
      );
      const weights = state.weights.map((matrix, layer) =>
        tf.sub(matrix, tf.div(tf.mul(means[layer], rates), tf.add(tf.sqrt(tf.mul(squares[layer], second)), 1e-8))),
      );
      return isCounted
        ? { weights, means, squares, sum: tf.add(state.sum, sum), count: tf.add(state.count, count) }
        : { weights, means, squares, sum: state.sum.clone(), count: state.count.clone() };
    });
    tf.dispose(state);
  }

  async lossOn(batches: Batches): Promise<number[]> {
    const { tf } = this;
    const [sums, counts] = await this.read(() => {
      const passes = this.piecesOf(batches).map((piece) =>
        tf.tidy(() => {
          const { sum, count } = this.forward(this.state.weights, piece);
          return [sum, count];
        }),
      );
      return passes.reduce((total, pass) => total.map((part, index) => tf.add(part, pass[index])));
    });
    return Array.from(sums, (sum, fold) => sum / counts[fold]);
  }

  async trainingLoss(): Promise<number[]> {
    const { sum, count } = this.state;
    this.state = { ...this.state, sum: this.tf.zeros(sum.shape), count: this.tf.zeros(sum.shape) };
    const [sums, counts] = await this.read(() => [sum, count]);
    return Array.from(sums, (total, fold) => total / counts[fold]);
  }

  async weights(): Promise<Weights[]> {
    return this.unstack(await this.read(() => this.state.weights.map((matrix) => matrix.clone())));
  }

  /** Of each fold's mean squared error. */
  async gradient(batches: Batches): Promise<Weights[]> {
    return this.unstack(await this.read(() => this.differentiate(batches).gradients));
  }

  /** [fold][sequence][time from 1][variable]. */
  async forecast(batches: Batches): Promise<Float32Array> {
    const [forecasts] = await this.read(() => [this.tf.stack(this.forward(this.state.weights, batches).forecasts, 2)]);
    return forecasts;
  }

  dispose(): void {
    const { slices, ...tables } = this.data;
    this.tf.dispose([tables, this.state, slices.map(({ values, isObserved }) => [values, isObserved])]);
  }

  private async read(compute: () => Tensor[]): Promise<Float32Array[]> {
    const tensors = this.tf.tidy(compute);
    try {
      const arrays = await Promise.all(tensors.map((tensor) => tensor.data<"float32">()));
      checkDevice();
      return arrays;
    } finally {
      this.tf.dispose(tensors);
    }
  }

  private unstack(matrices: Float32Array[]): Weights[] {
    return Array.from({ length: this.folds }, (_, fold) => {
      const [input, gate, output] = matrices.map((all) =>
        all.slice((fold * all.length) / this.folds, ((fold + 1) * all.length) / this.folds),
      );
      return [input, gate, output];
    });
  }

  private piecesOf(batches: Batches): Batches[] {
    const { hiddenSize, variables } = this.architecture;
    const states = this.folds * this.data.slices.length * Math.max(hiddenSize, variables);
    const size = 2 * Math.ceil(MOST_STATES / states);
    const longest = Math.max(1, ...batches.map((batch) => batch?.length ?? 0));
    return Array.from({ length: Math.ceil(longest / size) }, (_, piece) =>
      batches.map((batch) => batch?.subarray(piece * size, (piece + 1) * size)),
    );
  }

  /** The folds share no weights, so the gradient of their summed errors holds each one's own. */
  private differentiate(batches: Batches): { gradients: Tensor[]; sum: Tensor; count: Tensor } {
    const { tf } = this;
    let totals: Tensor[] = [];
    for (const piece of this.piecesOf(batches)) {
      const before = totals;
      totals = tf.tidy(() => {
        const kept: Tensor[] = [];
        try {
          const gradients = tf.grads((...weights: Tensor[]) => {
            const { sum, count } = this.forward(weights, piece);
            kept.push(tf.keep(sum), tf.keep(count));
            return tf.sum(sum);
          })(this.state.weights);
          return [...kept, ...gradients].map((part, index) => tf.add(part, before[index] ?? 0));
        } finally {
          tf.dispose(kept);
        }
      });
      tf.dispose(before);
    }
    const [sum, count, ...gradients] = totals;
    return { gradients: gradients.map((gradient) => tf.div(gradient, tf.maximum(count, 1))), sum, count };
  }

  private forward([input, gate, output]: Tensor[], batches: Batches): Pass {
    const { tf, folds, subjects, data } = this;
    const { variables, hiddenSize, usesChanges } = this.architecture;
    const size = Math.max(1, ...batches.map((batch) => (batch?.length ?? 0) / 2));
    const rows = new Int32Array(folds * size).fill(folds * subjects);
    const copies = new Int32Array(folds * size);
    batches.forEach((batch = new Int32Array(), fold) => {
      for (let index = 0; 2 * index < batch.length; index++) {
        rows[fold * size + index] = fold * subjects + batch[2 * index];
        copies[fold * size + index] = batch[2 * index + 1] - INTACT;
      }
    });
    const pick = (table: Tensor, indices: Tensor): Tensor =>
      tf.reshape(tf.gather(table, indices), [folds, size, variables]);
    const rowIndices = tf.tensor1d(rows, "int32");
    const shown = pick(data.shown, tf.tensor1d(copies, "int32"));
    const visits = data.slices.map(({ values, isObserved }) => ({
      values: tf.mul(pick(values, rowIndices), shown),
      isKnown: tf.mul(pick(isObserved, rowIndices), shown),
    }));
    const ones = tf.fill([folds, size, 1], 1);
    const layer = (inputs: Tensor[], matrix: Tensor): Tensor => tf.matMul(tf.concat([...inputs, ones], 2), matrix);

    const zeros = tf.fill([folds, size, variables], 0);
    let [previous, wasSeen, squares, scored]: Tensor[] = [zeros, zeros, zeros, zeros];
    let state: Tensor = tf.fill([folds, size, hiddenSize], 0);
    const forecasts: Tensor[] = [];
    for (let time = 0; time + 1 < visits.length; time++) {
      const { values, isKnown } = visits[time];
      const filled = time === 0 ? values : tf.add(values, tf.mul(forecasts[time - 1], tf.sub(shown, isKnown)));
      const features = [filled];
      let isScored = visits[time + 1].isKnown;
      if (usesChanges) {
        features.push(tf.mul(tf.sub(filled, previous), tf.mul(wasSeen, data.inverses)));
        wasSeen = tf.maximum(wasSeen, isKnown);
        isScored = tf.mul(isScored, wasSeen);
      }
      const candidate = tf.tanh(layer(features, input));
      const kept = tf.sigmoid(layer([candidate, state], gate));
      state = tf.add(candidate, tf.mul(kept, tf.sub(state, candidate)));
      forecasts.push(tf.add(filled, tf.mul(layer(usesChanges ? [state, ...features] : [state], output), data.scales)));
      const errors = tf.mul(tf.sub(forecasts[time], visits[time + 1].values), tf.mul(isScored, data.inverses));
      squares = tf.add(squares, tf.square(errors));
      scored = tf.add(scored, isScored);
      previous = filled;
    }
    const count = tf.sum(tf.mul(scored, tf.sign(data.scales)), [1, 2], true);
    return { sum: tf.sum(squares, [1, 2], true), count, forecasts };
  }
}
