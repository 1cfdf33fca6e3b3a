import type { Check } from "./network/training.ts";

export interface Band {
  mean: number;
  /** Over the folds that reached the step. 0 for one fold. */
  deviation: number;
}

export interface MeanCheck {
  step: number;
  folds: number;
  training: Band;
  validation: Band;
}

function bandOf(losses: number[]): Band {
  const known = losses.filter(Number.isFinite);
  const mean = known.reduce((sum, loss) => sum + loss, 0) / known.length;
  const squares = known.reduce((sum, loss) => sum + (loss - mean) ** 2, 0);
  return { mean, deviation: Math.sqrt(squares / Math.max(1, known.length - 1)) };
}

/** The folds' losses as mean and spread, in order of step. */
export function meanChecks(folds: readonly (readonly Check[])[]): MeanCheck[] {
  const byStep = new Map<number, Check[]>();
  for (const check of folds.flat()) if (!byStep.get(check.step)?.push(check)) byStep.set(check.step, [check]);
  return [...byStep]
    .sort(([a], [b]) => a - b)
    .map(([step, checks]) => ({
      step,
      folds: checks.length,
      training: bandOf(checks.map(({ training }) => training)),
      validation: bandOf(checks.map(({ validation }) => validation)),
    }));
}

/**
 * The step after which more training gains little: where validation loss, held at its best so far, lies farthest below
 * the line from its first point to its last. Undefined while it still falls steadily.
 */
export function elbowOf(checks: readonly MeanCheck[]): number | undefined {
  let least = Infinity;
  const points = checks
    .filter(({ validation }) => Number.isFinite(validation.mean))
    .map(({ step, validation }) => ({ step, loss: (least = Math.min(least, validation.mean)) }));
  if (points.length < 3) return undefined;
  const [first] = points;
  if (least === first.loss) return first.step;
  const span = points.at(-1)!.step - first.step;
  const depths = points.map(
    ({ step, loss }) => (first.loss - loss) / (first.loss - least) - (step - first.step) / span,
  );
  const deepest = Math.max(...depths);
  return deepest > 0.1 ? points[depths.indexOf(deepest)].step : undefined;
}
