import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { type Fitness, fitnessOf } from "../../engine/lab/fitness.ts";
import type { LabSuite } from "../../engine/lab/suite.ts";
import { runTrial, type TrialOutcome } from "../../engine/lab/trial.ts";
import type { RunOptions } from "../../engine/run.ts";
import { savedForm } from "../../engine/simulate/saved.ts";
import { simulate, type Simulated, type SimulationJob } from "../../engine/simulate/simulate.ts";

export async function simulateTable(
  { job }: { job: SimulationJob },
  options: RunOptions,
): Promise<Omit<Simulated, "data"> & { blob: Blob; recipe: ImportRecipe }> {
  const { data, ...rest } = await simulate(job, options);
  const { parts, recipe } = savedForm(data, options);
  return { ...rest, blob: new Blob(parts, { type: "text/csv" }), recipe };
}

export function tryLearners({ suite }: { suite: LabSuite }): Promise<Fitness> {
  return fitnessOf(suite);
}

export function runLabTrial(
  { suite, trial }: { suite: LabSuite; trial: number },
  options: RunOptions,
): Promise<TrialOutcome> {
  return runTrial(suite, trial, options);
}
