import { WhenceError } from "../errors.ts";
import type { RunOptions } from "../run.ts";
import { fitnessOf } from "./fitness.ts";
import { type LabReport, reportOf } from "./report.ts";
import { checkSuite, countTrials, type LabSuite } from "./suite.ts";
import { runTrial, type TrialOutcome } from "./trial.ts";

export interface LabResult extends LabReport {
  outcomes: TrialOutcome[];
}

/** Runs learners on data from random DAGs, and tests them against each other and against chance. */
export async function runLab(suite: LabSuite, options: RunOptions = {}): Promise<LabResult> {
  checkSuite(suite);
  const problem = (await fitnessOf(suite)).learners.find((learner) => learner.problem)?.problem;
  if (problem) throw new WhenceError("method-unfit", problem);
  const count = countTrials(suite);
  const outcomes: TrialOutcome[] = [];
  while (outcomes.length < count) {
    outcomes.push(await runTrial(suite, outcomes.length, options));
    options.onProgress?.({ stage: `${outcomes.length} of ${count} graphs done`, fraction: outcomes.length / count });
  }
  return { ...reportOf(suite, outcomes), outcomes };
}
