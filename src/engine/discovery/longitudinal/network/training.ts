import type { Random } from "../../../numeric/random.ts";
import { allCopiesOf, batchOf, type Batch, type Trainer, type Weights } from "./network.ts";

const CHECK_INTERVAL = 50;
export const MINIBATCH_SIZE = 64;
/** Minibatch training ends after so many checks without a new best. */
const PATIENCE = 4;

export interface Schedule {
  steps: number;
  learningRate: number;
  earlyStopping: boolean;
  /** Minibatches at a falling rate, keeping the best weights; or else, as published, full batches and the last weights. */
  usesMinibatches: boolean;
}

export interface Check {
  step: number;
  training: number;
  validation: number;
}

export interface LossCurve {
  /** The validation loss of the starting weights. */
  untrained: number;
  checks: Check[];
  /** The step whose weights were kept. */
  stoppedAt: number;
}

export interface Lesson {
  training: Int32Array;
  validation: Int32Array;
  random: Random;
}

export interface Watcher {
  onCheck(fold: number, check: Check): void;
  /** Called after every step, with the share that is done. May throw to cancel. */
  onStep(fraction: number): void | Promise<void>;
}

/** The published rule: the last three slopes average above zero. */
export function isRising(losses: readonly number[]): boolean {
  const [a, b, c, last] = losses.slice(-4);
  return losses.length >= 4 && last > (a + b + c) / 3;
}

/** Deals the copies in minibatches, and shuffles them before each pass. */
function dealer(copies: Batch, random: Random): () => Batch {
  const order = new Int32Array(copies.length / 2).map((_, index) => index);
  const batch = new Int32Array(2 * Math.min(MINIBATCH_SIZE, order.length));
  let next = order.length;
  return () => {
    for (let at = 0; at < batch.length; at += 2) {
      if (next === order.length) {
        random.shuffle(order);
        next = 0;
      }
      batch[at] = copies[2 * order[next]];
      batch[at + 1] = copies[2 * order[next++] + 1];
    }
    return batch;
  };
}

/** Trains the trainer's folds to their ends. A check is made before the update of every 50th step, and of the last. */
export async function train(
  trainer: Trainer,
  lessons: readonly Lesson[],
  variables: number,
  { steps, learningRate, earlyStopping, usesMinibatches }: Schedule,
  watcher: Watcher,
): Promise<{ curve: LossCurve; weights: Weights }[]> {
  const folds = lessons.map(({ training, validation, random }) => {
    const copies = allCopiesOf(training, variables);
    return {
      deal: usesMinibatches ? dealer(copies, random) : () => copies,
      validation: batchOf(validation),
      checks: [] as Check[],
      kept: undefined as { weights: Weights; check: Check } | undefined,
      isDone: false,
    };
  });
  const isCheck = (step: number): boolean => step % CHECK_INTERVAL === 0 || step === steps;
  const untrained = await trainer.lossOn(folds.map(({ validation }) => validation));

  for (let step = 1; step <= steps && folds.some(({ isDone }) => !isDone); step++) {
    const validations =
      isCheck(step) && (await trainer.lossOn(folds.map((fold) => (fold.isDone ? undefined : fold.validation))));
    const weights = validations && earlyStopping && (await trainer.weights());
    const rate = usesMinibatches ? learningRate * (1 - (step - 1) / steps) : learningRate;
    const batches = folds.map((fold) => (fold.isDone ? undefined : fold.deal()));
    trainer.step(batches, rate, usesMinibatches || isCheck(step));
    if (validations) {
      const trainings = await trainer.trainingLoss();
      folds.forEach((fold, index) => {
        if (fold.isDone) return;
        const check = { step, training: trainings[index], validation: validations[index] };
        fold.checks.push(check);
        watcher.onCheck(index, check);
        if (!weights) return;
        if (usesMinibatches) {
          if (check.validation < (fold.kept?.check.validation ?? Infinity))
            fold.kept = { weights: weights[index], check };
          fold.isDone = fold.kept !== undefined && step - fold.kept.check.step >= PATIENCE * CHECK_INTERVAL;
        } else if (isRising(fold.checks.map(({ validation }) => validation))) {
          fold.kept = { weights: weights[index], check };
          fold.isDone = true;
        }
      });
    }
    const pause = watcher.onStep(step / steps);
    if (pause) await pause;
  }
  const last = await trainer.weights();
  return folds.map(({ checks, kept }, index) => ({
    curve: { untrained: untrained[index], checks, stoppedAt: kept?.check.step ?? steps },
    weights: kept?.weights ?? last[index],
  }));
}
