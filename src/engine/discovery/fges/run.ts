import { areFew, screenPairs, shouldScreen } from "../../compute/screen.ts";
import { parentLists } from "../../graph/ancestry.ts";
import { extendToDag } from "../../graph/orientation.ts";
import type { RunOptions } from "../../run.ts";
import type { LearnerInput, LearnerResult } from "../learner.ts";
import { createScore } from "../scores/create.ts";
import { semBic } from "../scores/gaussian.ts";
import { resultOf } from "../scores/result.ts";
import { traceOf } from "../trace.ts";
import type { FgesParameters } from "./learner.ts";
import { searchFges } from "./search.ts";

export async function runFges(input: LearnerInput<FgesParameters>, options: RunOptions): Promise<LearnerResult> {
  const { data, parameters, constraints, observe } = input;
  options.onProgress?.({ stage: "Preparing the data" });
  const isScreened =
    parameters.score === "sem-bic" && !data.covariance && shouldScreen(data, parameters.faithfulnessAssumed, options);
  const wide = isScreened ? semBic(data, parameters.penaltyDiscount, options, true) : undefined;
  const screening =
    wide?.hasGaps === false ? await screenPairs(wide.correlations.gram, wide.leastCorrelation, options) : undefined;
  const backend = screening?.backend ?? "wasm";
  options.onProgress?.({ stage: "Preparing the data", backend });

  // Without the faithfulness assumption every pair is read many times, which a full matrix serves best.
  const { score, warnings } =
    wide && screening && parameters.faithfulnessAssumed && areFew(screening.value)
      ? { score: wide, warnings: [] }
      : createScore(data, parameters, options);
  const trace = traceOf(data, score, parameters.verbose, options);
  const pattern = searchFges(score, { ...parameters, constraints, screened: screening?.value, trace, observe });
  const notes = screening?.warning ? [...warnings, screening.warning] : warnings;
  return { ...resultOf(data, score, pattern, parentLists(extendToDag(pattern)!), notes), backend };
}
