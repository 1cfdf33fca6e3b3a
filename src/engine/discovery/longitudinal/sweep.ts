import type { RunOptions } from "../../run.ts";
import type { Check } from "./network/training.ts";
import { watcherOf, type Study } from "./study.ts";

/** The budgets tried, as multiples of the run's own steps. */
const MULTIPLES = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 1, 2, 4];

/** One fold's losses after each number of steps, with no early stop. */
export async function sweepFold(study: Study, number: number, options: RunOptions): Promise<Check[]> {
  const { steps, usesMinibatches } = study.schedule;
  // At a steady rate a short run is the start of a long one. A falling rate makes each budget a run of its own.
  const budgets = usesMinibatches ? [...new Set(MULTIPLES.map((multiple) => Math.ceil(multiple * steps)))] : [steps];
  const total = budgets.reduce((sum, budget) => sum + budget);
  const checks: Check[] = [];
  let done = 0;
  for (const budget of budgets) {
    const watcher = watcherOf(`Training for ${budget} steps`, [number], budget, {
      signal: options.signal,
      onProgress: ({ stage, fraction = 0 }) =>
        options.onProgress?.({ stage, fraction: (done + fraction * budget) / total }),
    });
    const schedule = { ...study.schedule, steps: budget, earlyStopping: false };
    const [{ curve }] = await study.train([study.fold(number)], "wasm", watcher, schedule);
    checks.push(...(usesMinibatches ? curve.checks.slice(-1) : curve.checks));
    done += budget;
  }
  return checks;
}
