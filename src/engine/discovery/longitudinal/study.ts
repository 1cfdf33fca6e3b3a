import { loadTensorFlow } from "../../compute/webgpu/tensorflow.ts";
import { WhenceError } from "../../errors.ts";
import type { Backend, RunOptions } from "../../run.ts";
import { countOf } from "../../wording.ts";
import type { LearnerInput } from "../learner.ts";
import { cohortOf, type Cohort } from "./cohort.ts";
import type { FoldErrors } from "./delta-test.ts";
import { foldOf, type Fold } from "./folds.ts";
import { withBends } from "./linear/bends.ts";
import { designOf, type Design } from "./linear/path.ts";
import { initialWeights, type Architecture, type Trainer, type Weights } from "./network/network.ts";
import { SimdNetwork, simdTrainer } from "./network/simd.ts";
import { train, type LossCurve, type Schedule, type Watcher } from "./network/training.ts";
import { blendedErrors, networkErrors } from "./scoring.ts";
import { FOLDS, TRAINING_CURVE, VALIDATION_CURVE, type GlacialParameters } from "./settings.ts";

export interface FoldOutcome extends FoldErrors {
  curve: LossCurve;
  networkShares?: Float64Array;
  order?: number;
}

/** How long the work may go on without reporting, or hearing of a cancellation. */
const BREATH_MS = 100;

/** One run of GLACIAL. Its folds can be trained in any order, alone or together, with the same outcome. */
export class Study {
  readonly cohort: Cohort;
  readonly architecture: Architecture;
  readonly schedule: Schedule;
  readonly foldCount: number;
  private readonly seed: number;
  private readonly parameters: GlacialParameters;
  private designs?: { design: Design; bent?: Design };

  constructor(input: LearnerInput<GlacialParameters>) {
    const { profile, hiddenSize, steps, learningRate, earlyStopping, repetitions, timeStep } = input.parameters;
    const isFast = profile === "fast";
    this.cohort = cohortOf(input, timeStep, input.isReplicate);
    this.architecture = { variables: this.cohort.variables.length, hiddenSize, usesChanges: isFast };
    this.schedule = { steps, learningRate, earlyStopping, usesMinibatches: isFast };
    this.foldCount = FOLDS * repetitions;
    this.seed = input.seed;
    this.parameters = input.parameters;
    const subjects = new Set(this.cohort.subjects).size;
    if (subjects < FOLDS && !input.isReplicate) {
      throw new WhenceError(
        "too-few-subjects",
        `${this.cohort.name} has ${countOf(subjects, "subject")} with repeated visits, and GLACIAL deals subjects into ${FOLDS} folds. Add subjects, or use the linear Granger test.`,
      );
    }
  }

  fold(number: number): Fold {
    return foldOf(this.cohort, this.seed, number, this.architecture.usesChanges);
  }

  /** Trains the folds together, and frees the trainer whatever happens. */
  async train(
    folds: readonly Fold[],
    backend: Backend,
    watcher: Watcher,
    schedule: Schedule = this.schedule,
  ): ReturnType<typeof train> {
    const { architecture } = this;
    const series = folds.map((fold) => fold.series);
    const starts = folds.map(({ random }) => initialWeights(architecture, random));
    const trainer: Trainer =
      backend === "wasm"
        ? simdTrainer(architecture, series, starts)
        : new (await import("./network/webgpu.ts")).StackedTrainer(
            await loadTensorFlow(),
            architecture,
            series,
            starts,
          );
    try {
      return await train(trainer, folds, architecture.variables, schedule, watcher);
    } finally {
      trainer.dispose();
    }
  }

  /** Trains and tests the numbered folds. Progress is the share of these alone. */
  async run(numbers: readonly number[], backend: Backend, options: RunOptions): Promise<FoldOutcome[]> {
    const folds = numbers.map((number) => this.fold(number));
    const stage =
      numbers.length === 1
        ? `Training fold ${numbers[0] + 1} of ${this.foldCount}`
        : `Training ${numbers.length} folds on the GPU`;
    const trained = await this.train(folds, backend, watcherOf(stage, numbers, this.schedule.steps, options));
    return trained.map(({ curve, weights }, index) => ({ curve, ...this.test(folds[index], weights, curve) }));
  }

  private test(fold: Fold, weights: Weights, curve: LossCurve): Omit<FoldOutcome, "curve"> {
    const { cohort, architecture } = this;
    if (weights.some((matrix) => !matrix.every(Number.isFinite))) {
      throw new WhenceError(
        "training-diverged",
        `Training on ${cohort.name} broke down by step ${curve.stoppedAt}: the weights are no longer numbers. Lower the learning rate.`,
      );
    }
    const network = new SimdNetwork(architecture, fold.series, weights);
    const errors = this.errorsOf(fold, network);
    network.dispose();
    return errors;
  }

  private errorsOf(fold: Fold, network: SimdNetwork): Omit<FoldOutcome, "curve"> {
    const { cohort, architecture, parameters } = this;
    if (parameters.profile === "original" || !parameters.linearPath) {
      return networkErrors(network, fold.series, fold.test, architecture.usesChanges);
    }
    if (!this.designs) {
      const design = designOf(cohort, parameters.order);
      this.designs = { design, bent: withBends(design) };
    }
    return { ...blendedErrors(cohort, this.designs, fold, network), order: this.designs.design.order };
  }
}

export function watcherOf(
  stage: string,
  numbers: readonly number[],
  steps: number,
  { signal, onProgress }: RunOptions,
): Watcher {
  // The first step always pauses, or a series of short folds would never see a cancel.
  let breathedAt = -Infinity;
  return {
    onCheck(fold, { step, training, validation }) {
      const series = numbers[fold];
      const points = [
        { curve: TRAINING_CURVE, series, step, value: training },
        { curve: VALIDATION_CURVE, series, step, value: validation },
      ];
      onProgress?.({ stage, fraction: step / steps, points: points.filter(({ value }) => Number.isFinite(value)) });
    },
    onStep(fraction) {
      signal?.throwIfAborted();
      if (fraction < 1 && performance.now() - breathedAt < BREATH_MS) return undefined;
      breathedAt = performance.now();
      onProgress?.({ stage, fraction });
      return signal && new Promise((resolve) => setTimeout(resolve));
    },
  };
}
