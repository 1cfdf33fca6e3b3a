import { allocate, kernelLoader, roundUp, SpareKernels, type WithMemory } from "../../../compute/wasm/instantiate.ts";
import * as binaries from "./binary.generated.ts";
import { adamCorrections, matrixInputs, matrixShapes } from "./network.ts";
import type { Architecture, Batch, Series, Trainer, Weights } from "./network.ts";

/** The exports of assembly/, where each is described. */
interface Kernels extends WithMemory {
  errorSum: WebAssembly.Global;
  errorCount: WebAssembly.Global;
  configure(
    variables: number,
    hidden: number,
    times: number,
    usesChanges: boolean,
    values: number,
    scales: number,
    weights: number,
    start: number,
  ): number;
  run(sequences: number, groups: number, learns: boolean, hasGaps: boolean, forecasts: number): void;
  adam(weights: number, bytes: number, factor: number, rate: number, correction: number): void;
}

export interface Errors {
  sum: number;
  count: number;
}

const spares = new SpareKernels(kernelLoader<Kernels>(binaries));
const LANES = 8;
/** Longer batches go to the kernel in pieces. */
const MOST_SEQUENCES = 512;

/** Per matrix, where each weight lies among the kernel's padded blocks. */
function placesOf(architecture: Architecture): { places: Int32Array[]; size: number } {
  let size = 0;
  const places = matrixShapes(architecture).map(([rows, columns], layer) => {
    const paddedRows: number[] = [];
    let height = 0;
    for (const count of matrixInputs(architecture)[layer]) {
      for (let row = 0; row < count; row++) paddedRows.push(height + row);
      height += roundUp(count, 4);
    }
    paddedRows.push(height);
    height += 2;
    const start = size;
    size += height * roundUp(columns, 4);
    return new Int32Array(rows * columns).map((_, cell) => {
      const column = cell % columns;
      return start + (column & ~3) * height + 4 * paddedRows[Math.floor(cell / columns)] + (column & 3);
    });
  });
  return { places, size };
}

/** One network and its data, in the memory of the SIMD kernels. */
export class SimdNetwork {
  private readonly kernels: Kernels = spares.take();
  private readonly series: Series;
  private readonly variables: number;
  private readonly places: Int32Array[];
  private readonly size: number;
  private readonly hasGaps: boolean;
  private readonly isRagged: boolean;
  private readonly parameters: Float32Array;
  private readonly sequences: Int32Array;
  private readonly forecasts: Float32Array;
  private updates: number = 0;
  private isDisposed: boolean = false;

  constructor(architecture: Architecture, series: Series, weights: Weights) {
    const { variables, hiddenSize, usesChanges } = architecture;
    const { times, lengths, values, scales } = series;
    const width = roundUp(variables, 4);
    this.series = series;
    this.variables = variables;
    ({ places: this.places, size: this.size } = placesOf(architecture));
    this.hasGaps = values.includes(NaN);
    this.isRagged = lengths.some((length) => length !== times);

    const shape = [width, roundUp(hiddenSize, 4), times, usesChanges] as const;
    // One more subject, with nothing observed, fills the spare lanes.
    const cells = (lengths.length + 1) * times * width;
    const at = allocate(this.kernels, {
      values: 4 * cells,
      scales: 8 * width,
      weights: 16 * this.size,
      sequences: 12 * MOST_SEQUENCES,
      forecasts: 4 * MOST_SEQUENCES * times * width,
      work: this.kernels.configure(...shape, 0, 0, 0, 0) >>> 0,
    });
    this.kernels.configure(...shape, at.values, at.scales, at.weights, at.work);
    const { buffer } = this.kernels.memory;
    this.parameters = new Float32Array(buffer, at.weights, 2 * this.size);
    this.sequences = new Int32Array(buffer, at.sequences, 3 * MOST_SEQUENCES);
    this.forecasts = new Float32Array(buffer, at.forecasts, MOST_SEQUENCES * times * width);

    const padded = new Float32Array(buffer, at.values, cells).fill(NaN);
    for (let slot = 0; slot < lengths.length * times; slot++) {
      for (let index = 0; index < variables; index++) padded[slot * width + index] = values[slot * variables + index];
    }
    const units = new Float32Array(buffer, at.scales, 2 * width);
    units.set(scales);
    scales.forEach((scale, variable) => (units[width + variable] = scale > 0 ? 1 / scale : 0));
    this.places.forEach((places, layer) =>
      places.forEach((place, cell) => (this.parameters[place] = weights[layer][cell])),
    );
  }

  weights(): Weights {
    return this.read(0);
  }

  /** Of the summed errors that `measure` has learned from since the last update. */
  gradient(): Weights {
    return this.read(this.size);
  }

  measure(batch: Batch, learns: boolean): Errors {
    const errors = { sum: 0, count: 0 };
    const ordered = this.isRagged ? this.byLength(batch) : batch;
    for (let first = 0; 2 * first < batch.length; first += MOST_SEQUENCES) {
      this.run(ordered, first, learns, 0);
      errors.sum += this.kernels.errorSum.value;
      errors.count += this.kernels.errorCount.value;
    }
    return errors;
  }

  /** One Adam update on the batch's mean squared error. Gives the errors before it. */
  step(batch: Batch, rate: number): Errors {
    const errors = this.measure(batch, true);
    const [first, second] = adamCorrections(++this.updates);
    this.kernels.adam(this.parameters.byteOffset, 4 * this.size, 1 / Math.max(1, errors.count), rate * first, second);
    return errors;
  }

  /** [sequence][time][variable], for the times from 1 to the subject's last. */
  forecast(batch: Batch): Float32Array {
    const { variables, forecasts } = this;
    const { times, lengths } = this.series;
    const width = roundUp(variables, 4);
    const result = new Float32Array((batch.length / 2) * times * variables);
    for (let sequence = 0; 2 * sequence < batch.length; sequence++) {
      const place = sequence % MOST_SEQUENCES;
      if (place === 0) this.run(batch, sequence, false, forecasts.byteOffset);
      for (let time = 1; time < lengths[batch[2 * sequence]]; time++) {
        const from = (Math.floor(place / LANES) * (times - 1) + time - 1) * width * LANES + (place % LANES);
        const to = (sequence * times + time) * variables;
        for (let variable = 0; variable < variables; variable++)
          result[to + variable] = forecasts[from + variable * LANES];
      }
    }
    return result;
  }

  dispose(): void {
    if (!this.isDisposed) spares.giveBack(this.kernels);
    this.isDisposed = true;
  }

  /** After `dispose` the memory may be another network's. */
  private checkInUse(): void {
    if (this.isDisposed) throw new Error("The network has been disposed of.");
  }

  private read(offset: number): Weights {
    this.checkInUse();
    const [input, gate, output] = this.places.map((places) => {
      const matrix = new Float32Array(places.length);
      for (let cell = 0; cell < places.length; cell++) matrix[cell] = this.parameters[offset + places[cell]];
      return matrix;
    });
    return [input, gate, output];
  }

  /** Eight sequences run as long as their longest, so like lengths go together. A counting sort. */
  private byLength(batch: Batch): Batch {
    const { times, lengths } = this.series;
    const starts = new Int32Array(times + 2);
    for (let at = 0; at < batch.length; at += 2) starts[lengths[batch[at]] + 1] += 2;
    for (let length = 1; length <= times; length++) starts[length] += starts[length - 1];
    const ordered = new Int32Array(batch.length);
    for (let at = 0; at < batch.length; at += 2) {
      const length = lengths[batch[at]];
      ordered[starts[length]++] = batch[at];
      ordered[starts[length]++] = batch[at + 1];
    }
    return ordered;
  }

  private run(batch: Batch, first: number, learns: boolean, forecasts: number): void {
    this.checkInUse();
    const { sequences } = this;
    const { lengths } = this.series;
    const count = Math.min(MOST_SEQUENCES, batch.length / 2 - first);
    const groups = Math.ceil(count / LANES);
    for (let index = 0; index < groups * LANES; index++) {
      const isSpare = index >= count;
      sequences[3 * index] = isSpare ? lengths.length : batch[2 * (first + index)];
      sequences[3 * index + 1] = isSpare ? -1 : batch[2 * (first + index) + 1];
      sequences[3 * index + 2] = isSpare ? 0 : lengths[sequences[3 * index]];
    }
    this.kernels.run(sequences.byteOffset, groups, learns, this.hasGaps, forecasts);
  }
}

export function simdTrainer(architecture: Architecture, series: readonly Series[], starts: Weights[]): Trainer {
  const networks = series.map((one, fold) => new SimdNetwork(architecture, one, starts[fold]));
  const counted = networks.map((): Errors => ({ sum: 0, count: 0 }));
  const meanOf = ({ sum, count }: Errors): number => sum / count;
  return {
    step(batches, rate, isCounted) {
      batches.forEach((batch, fold) => {
        const errors = batch && networks[fold].step(batch, rate);
        if (!errors || !isCounted) return;
        counted[fold].sum += errors.sum;
        counted[fold].count += errors.count;
      });
    },
    lossOn: async (batches) =>
      batches.map((batch, fold) => (batch ? meanOf(networks[fold].measure(batch, false)) : NaN)),
    async trainingLoss() {
      const losses = counted.map(meanOf);
      for (const errors of counted) errors.sum = errors.count = 0;
      return losses;
    },
    weights: async () => networks.map((network) => network.weights()),
    dispose: () => networks.forEach((network) => network.dispose()),
  };
}
