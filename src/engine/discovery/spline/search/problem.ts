import { replicateInput } from "../../bootstrap/bootstrap.ts";
import type { LearnerInput } from "../../learner.ts";
import { designOf, type Design } from "../design.ts";
import type { SplineParameters } from "../parameters.ts";
import { resampleRows, resamplingWarnings } from "../resample.ts";
import { SplineScore } from "../score/spline-score.ts";
import { rulesOf, type Rules } from "./rules.ts";

type Input = LearnerInput<SplineParameters>;

export type ChosenInput = Input & { drawnRows?: Int32Array };

export interface Problem {
  design: Design;
  rules: Rules;
  score: SplineScore;
  seed: number;
  /** Part of a bootstrap, which counts edges and reads nothing else. */
  isReplicate: boolean;
  warnings: string[];
}

/** The input itself, or the resample that its `replicateId` names. */
export async function chosenRows(input: Input): Promise<ChosenInput> {
  const { replicateId } = input.parameters;
  if (replicateId === 0 || input.isReplicate) return input;
  return replicateInput({ resample: (_, random) => resampleRows(input, random) }, input, replicateId - 1);
}

export async function problemOf(given: Input): Promise<Problem> {
  const input = await chosenRows(given);
  const design = designOf(input);
  const rules = rulesOf(design, input.parameters, input.knowledge);
  return {
    design,
    rules,
    score: new SplineScore(design, design.spareBytes),
    seed: input.seed,
    isReplicate: given.isReplicate ?? false,
    warnings: [
      ...(input === given
        ? []
        : [`This graph is of the resample with replicate ID ${input.parameters.replicateId}, not of the data itself.`]),
      ...design.warnings,
      ...rules.warnings,
      ...resamplingWarnings(input),
    ],
  };
}
