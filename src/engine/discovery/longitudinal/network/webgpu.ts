import type { Tensor } from "@tensorflow/tfjs";
import { fused } from "../../../compute/webgpu/fused.ts";
import { checkDevice, type Tf } from "../../../compute/webgpu/tensorflow.ts";
import { GpuPass, MISSING, type Panels } from "./gpu-cell.ts";
import { adamCorrections, matrixShapes } from "./network.ts";
import type { Architecture, Batch, Series, Trainer, Weights } from "./network.ts";

type Batches = readonly (Batch | undefined)[];

/** The most hidden states in one pass. A larger batch is taken in pieces, and their gradients are added. */
const MOST_STATES = 2 ** 23;

/** Adam's two moments of each weight, side by side, after the gradient of the fold's mean squared error. */
const MOMENTS = /* wgsl */ `
  var count = 0.0;
  let width = uniforms.totalsShape.z;
  for (var at = 2 * width / 3; at < width; at++) { count += totalsAt(row / uniforms.outShape.y, at); }
  let slope = gradientAt(row, column / 2) / max(count, 1.0);
  let before = momentsAt(row, column);
  return select(0.999 * before + 0.001 * slope * slope, 0.9 * before + 0.1 * slope, column % 2 == 0);`;

const UPDATE = /* wgsl */ `
  let root = sqrt(momentsAt(row, 2 * column + 1) * uniforms.correction);
  return weightsAt(row, column) - momentsAt(row, 2 * column) * ratesAt(row / uniforms.outShape.y, 0) / (root + 1e-8);`;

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
  private readonly panels: Panels;
  private state: { weights: Tensor[]; moments: Tensor[]; counted: Tensor };
  private updates: number = 0;

  constructor(tf: Tf, architecture: Architecture, series: readonly Series[], starts: Weights[]) {
    const { variables } = architecture;
    const folds = series.length;
    const { times, lengths } = series[0];
    this.tf = tf;
    this.architecture = architecture;
    this.folds = folds;
    const values = joined(series.map((one) => one.values)).map((value) => (Number.isNaN(value) ? MISSING : value));
    const units = joined(series.flatMap(({ scales }) => [scales, scales.map((scale) => (scale > 0 ? 1 / scale : 0))]));
    this.panels = {
      times,
      panel: tf.tensor(values, [folds, lengths.length, times * variables]),
      units: tf.tensor(units, [folds, 1, 2 * variables]),
    };
    const shapes = matrixShapes(architecture);
    this.state = {
      weights: shapes.map((shape, layer) => tf.tensor(joined(starts.map((start) => start[layer])), [folds, ...shape])),
      moments: shapes.map(([rows, columns]) => tf.zeros([folds, rows, 2 * columns])),
      counted: tf.zeros([folds, 1, 3 * variables]),
    };
  }

  step(batches: Batches, rate: number, isCounted: boolean): void {
    const { tf, state } = this;
    const [first, correction] = adamCorrections(++this.updates);
    this.state = tf.tidy(() => {
      const [totals, ...gradients] = this.sumOver(batches, true);
      const rates = tf.tensor(
        batches.map((batch) => (batch ? rate * first : 0)),
        [this.folds, 1, 1],
      );
      const moments = state.moments.map((before, layer) =>
        fused(tf, before.shape, { cell: MOMENTS, inputs: { moments: before, gradient: gradients[layer], totals } }),
      );
      const weights = state.weights.map((before, layer) =>
        fused(tf, before.shape, {
          cell: UPDATE,
          inputs: { weights: before, moments: moments[layer], rates },
          reals: { correction },
        }),
      );
      return { weights, moments, counted: isCounted ? tf.add(state.counted, totals) : state.counted.clone() };
    });
    tf.dispose(state);
  }

  async lossOn(batches: Batches): Promise<number[]> {
    const [totals] = await this.read(() => this.sumOver(batches, false));
    return this.errorsIn(totals).map(({ sum, count }) => sum / count);
  }

  async trainingLoss(): Promise<number[]> {
    const { counted } = this.state;
    this.state = { ...this.state, counted: this.tf.zeros(counted.shape) };
    const [totals] = await this.read(() => [counted]);
    return this.errorsIn(totals).map(({ sum, count }) => sum / count);
  }

  async weights(): Promise<Weights[]> {
    return this.unstack(await this.read(() => this.state.weights.map((matrix) => matrix.clone())));
  }

  /** Of each fold's mean squared error. */
  async gradient(batches: Batches): Promise<Weights[]> {
    const [totals, ...gradients] = await this.read(() => this.sumOver(batches, true));
    const counts = this.errorsIn(totals).map(({ count }) => Math.max(1, count));
    return this.unstack(
      gradients.map((all) => all.map((slope, at) => slope / counts[Math.floor((at * this.folds) / all.length)])),
    );
  }

  /** [fold][sequence][time from 1][variable]. */
  async forecast(batches: Batches): Promise<Float32Array> {
    const { tf } = this;
    const forecastsIn = (scores: Tensor): Tensor => tf.slice(scores, 0, [-1, -1, this.architecture.variables]);
    const [forecasts] = await this.read(() => [
      tf.stack(
        this.passOver(batches).steps.map(({ scores }) => forecastsIn(scores)),
        2,
      ),
    ]);
    return forecasts;
  }

  dispose(): void {
    this.tf.dispose([this.panels.panel, this.panels.units, this.state]);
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

  private errorsIn(totals: Float32Array): { sum: number; count: number }[] {
    const { variables } = this.architecture;
    const sumOf = (part: number): number =>
      totals.subarray(part * variables, (part + 1) * variables).reduce((sum, value) => sum + value, 0);
    return Array.from({ length: this.folds }, (_, fold) => ({ sum: sumOf(3 * fold + 1), count: sumOf(3 * fold + 2) }));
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
    const states = this.folds * this.panels.times * Math.max(hiddenSize, 2 * variables);
    const size = 2 * Math.ceil(MOST_STATES / states);
    const longest = Math.max(1, ...batches.map((batch) => batch?.length ?? 0));
    return Array.from({ length: Math.ceil(longest / size) }, (_, piece) =>
      batches.map((batch) => batch?.subarray(piece * size, (piece + 1) * size)),
    );
  }

  /** The totals of the scores, and then, if it `learns`, the three gradients of the summed errors. */
  private sumOver(batches: Batches, learns: boolean): Tensor[] {
    const { tf } = this;
    let sums: Tensor[] = [];
    for (const piece of this.piecesOf(batches)) {
      const before = sums;
      sums = tf.tidy(() => {
        const pass = this.passOver(piece);
        const totals = before[0] ? tf.add(before[0], pass.totals()) : pass.totals();
        return [totals, ...(learns ? pass.gradients(before.slice(1)) : [])];
      });
      tf.dispose(before);
    }
    return sums;
  }

  private passOver(batches: Batches): GpuPass {
    const { tf, folds } = this;
    const size = Math.max(1, ...batches.map((batch) => (batch?.length ?? 0) / 2));
    const picks = new Int32Array(2 * folds * size).fill(-1);
    batches.forEach((batch, fold) => picks.set(batch ?? [], 2 * fold * size));
    const stacked = tf.tensor(picks, [folds, size, 2], "int32");
    return new GpuPass(tf, this.architecture, this.panels, this.state.weights, stacked);
  }
}
