import type { Random } from "../../../numeric/random.ts";

/** One MinimalRNN layer with a residual output (Nguyen, Ngo and Sabuncu 2024). */
export interface Architecture {
  variables: number;
  hiddenSize: number;
  /** Whether it is the change network: that also reads visit-to-visit changes, passes its features straight to the
   * output too, and scores only variables that it has seen before. */
  usesChanges: boolean;
}

/** Three matrices, row by row, each with its bias as the last row: [Wx; Wc; bx], [Uz; Uh; bu] and [Wo; Wd; bo]. */
export type Weights = [input: Float32Array, gate: Float32Array, output: Float32Array];

/** A panel as one fold's network reads it. */
export interface Series {
  times: number;
  /** Per subject, the slots up to its last visit. */
  lengths: Int32Array;
  /** [subject][time][variable], standardised. NaN where missing. */
  values: Float32Array;
  /** Per variable, the unit of its output and of its error. 0 keeps it out of the loss. */
  scales: Float32Array;
}

/** Pairs of a subject and the variable hidden from it, which is `INTACT` for none. */
export type Batch = Int32Array;

export const INTACT = -1;

/** Trains one network for each of several folds, in step. Every array has one entry per fold. */
export interface Trainer {
  /** One Adam update of each fold that has a batch. A counted step adds to the next training loss. */
  step(batches: readonly (Batch | undefined)[], rate: number, isCounted: boolean): void;
  /** The mean squared error of each batch, or NaN. */
  lossOn(batches: readonly (Batch | undefined)[]): Promise<number[]>;
  /** The mean loss of the counted steps since the last call. */
  trainingLoss(): Promise<number[]>;
  weights(): Promise<Weights[]>;
  dispose(): void;
}

/** Per matrix, the sizes of the vectors that it reads. */
export function matrixInputs({ variables, hiddenSize, usesChanges }: Architecture): number[][] {
  const features = usesChanges ? [variables, variables] : [variables];
  return [features, [hiddenSize, hiddenSize], usesChanges ? [hiddenSize, ...features] : [hiddenSize]];
}

export function matrixShapes(architecture: Architecture): [rows: number, columns: number][] {
  return matrixInputs(architecture).map((sizes, layer) => [
    sizes.reduce((sum, size) => sum + size, 1),
    layer === 2 ? architecture.variables : architecture.hiddenSize,
  ]);
}

export function initialWeights(architecture: Architecture, random: Random): Weights {
  const { variables, hiddenSize } = architecture;
  const [input, gate, output] = matrixShapes(architecture).map(([rows, columns], layer) => {
    const bound = 1 / Math.sqrt(layer === 0 ? variables : hiddenSize);
    return new Float32Array(rows * columns).map(() => bound * (2 * random.uniform() - 1));
  });
  return [input, gate.fill(1, -hiddenSize), output.fill(0, hiddenSize * variables, -variables)];
}

/** Each subject with the same variable hidden. */
export function batchOf(subjects: Int32Array, hidden: number = INTACT): Batch {
  const batch = new Int32Array(2 * subjects.length).fill(hidden);
  subjects.forEach((subject, index) => (batch[2 * index] = subject));
  return batch;
}

/** Each subject intact, and once more without each variable. */
export function allCopiesOf(subjects: Int32Array, variables: number): Batch {
  const batch = new Int32Array(2 * subjects.length * (variables + 1));
  let at = 0;
  for (const subject of subjects) {
    for (let hidden = INTACT; hidden < variables; hidden++) {
      batch[at++] = subject;
      batch[at++] = hidden;
    }
  }
  return batch;
}

/** What Adam's step and its second moment are multiplied by at an update, counted from 1. */
export function adamCorrections(update: number): [first: number, second: number] {
  return [1 / (1 - 0.9 ** update), 1 / (1 - 0.999 ** update)];
}
