import { allCopiesOf, initialWeights, matrixShapes } from "./network/network.ts";
import { SimdNetwork } from "./network/simd.ts";
import { MINIBATCH_SIZE } from "./network/training.ts";
import type { Study } from "./study.ts";

const TRAINING_SHARE = 0.6;
const TIMED_SEQUENCES = 128;
const TIMED_MS = 40;

function sequencesPerStep({ cohort, architecture, schedule }: Study): number {
  const copies = TRAINING_SHARE * cohort.subjects.length * (architecture.variables + 1);
  return schedule.usesMinibatches ? Math.min(copies, MINIBATCH_SIZE) : copies;
}

/** Floating-point operations of all training, if no fold stops early. */
export function operationsOf(study: Study): number {
  const { cohort, architecture, schedule, foldCount } = study;
  const weights = matrixShapes(architecture).reduce((sum, [rows, columns]) => sum + rows * columns, 0);
  const slots = cohort.lengths.reduce((sum, length) => sum + length - 1, 0) / cohort.lengths.length;
  return 6 * weights * slots * sequencesPerStep(study) * schedule.steps * foldCount;
}

/** The seconds that one core of this device takes for one step of one fold, timed on a sample of the batch. */
export function secondsPerStep(study: Study): number {
  const { architecture } = study;
  const { series, training, random } = study.fold(0);
  const network = new SimdNetwork(architecture, series, initialWeights(architecture, random));
  const batch = allCopiesOf(training.subarray(0, TIMED_SEQUENCES), 0);
  const begin = performance.now();
  let least = Infinity;
  // The first rounds run before the kernels are optimised.
  for (let round = 0; round < 3 || performance.now() - begin < TIMED_MS; round++) {
    const start = performance.now();
    network.measure(batch, true);
    // A coarse clock may not tick during a small batch.
    least = Math.min(least, Math.max(0.05, performance.now() - start));
  }
  return ((least / 1000) * sequencesPerStep(study)) / (batch.length / 2);
}
