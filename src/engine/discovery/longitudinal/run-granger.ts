import { WhenceError } from "../../errors.ts";
import { countOf, listOf } from "../../wording.ts";
import type { LearnerInput, LearnerResult } from "../learner.ts";
import { cohortOf } from "./cohort.ts";
import { grangerTests } from "./linear/granger.ts";
import { conclude } from "./result.ts";
import type { GrangerParameters } from "./settings.ts";

/** With fewer clusters, a sandwich covariance is too small. */
const FEWEST_CLUSTERS = 30;

export function runGranger(input: LearnerInput<GrangerParameters>): LearnerResult {
  const { parameters, constraints, isReplicate } = input;
  const cohort = cohortOf(input, parameters.timeStep, isReplicate);
  const order = Math.min(parameters.order, cohort.times - 1);
  const { samples, ...tests } = grangerTests(cohort, order, parameters.clustered);
  const tested = samples.filter(({ isTested }) => isTested);
  if (tested.length === 0) {
    throw new WhenceError(
      "too-few-visits",
      `${cohort.name} has too few subjects or repeated visits to regress on ${countOf(cohort.variables.length, "variable")} at ${countOf(order, "earlier step")}. Remember fewer visits, leave variables out, or turn off clustering by subject.`,
    );
  }
  const untested = samples.filter(({ isTested }) => !isTested).map(({ effect }) => cohort.variables[effect]);
  const subjects = Math.min(...tested.map((sample) => sample.subjects));
  const warnings = [
    ...cohort.warnings,
    order < parameters.order &&
      `No subject has more than ${cohort.times} steps, so the regression reads ${countOf(order, "earlier step")}.`,
    untested.length > 0 &&
      `Too few later visits have ${listOf(untested)}, so no cause of ${untested.length === 1 ? "it" : "them"} was tested.`,
    parameters.clustered &&
      subjects < FEWEST_CLUSTERS &&
      `Only ${countOf(subjects, "subject")} could be used, and the clustered test is unreliable with fewer than ${FEWEST_CLUSTERS}. Treat the edges as hints.`,
  ];
  const rows = tested.map((sample) => sample.rows);
  return {
    ...conclude(cohort, { ...tests, test: "F", order }, parameters.alpha, constraints),
    rowsUsed: { fewest: Math.min(...rows), most: Math.max(...rows) },
    strengthMeaning: "The share of the effect's remaining variance that the cause's past explains",
    warnings: warnings.filter((warning) => warning !== false),
    backend: "wasm",
  };
}
