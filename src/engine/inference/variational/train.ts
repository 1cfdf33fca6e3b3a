import type { InferenceSettings } from "../settings.ts";
import { OPTIMIZERS } from "./optimizers.ts";
import type { Simulator } from "./state-vector.ts";

export interface Training {
  /** Those with the least loss met on the way. */
  parameters: Float64Array;
  loss: number;
  /** The loss before each step. */
  losses: number[];
  isConverged: boolean;
}

const CALM_STEPS = 5;

/** Descends from `start` until the loss has changed by less than the tolerance for five steps. */
export async function train(
  simulator: Simulator,
  start: Float64Array,
  settings: Pick<InferenceSettings, "optimizer" | "learningRate" | "maxIterations" | "tolerance">,
  onStep?: (losses: readonly number[]) => void,
): Promise<Training> {
  const optimizer = OPTIMIZERS[settings.optimizer](settings.learningRate);
  const parameters = start.slice();
  const losses: number[] = [];
  let best = { parameters: start, loss: Infinity };
  let calm = 0;
  while (losses.length < settings.maxIterations && calm < CALM_STEPS) {
    const { loss, gradient } = await simulator.evaluate(parameters);
    calm = Math.abs(loss - (losses.at(-1) ?? Infinity)) < settings.tolerance ? calm + 1 : 0;
    losses.push(loss);
    if (loss < best.loss) best = { parameters: parameters.slice(), loss };
    optimizer.step(parameters, gradient);
    onStep?.(losses);
  }
  return { ...best, losses, isConverged: calm === CALM_STEPS };
}
