import { isQuantity } from "../../data/panel/panel.ts";
import { WhenceError } from "../../errors.ts";
import { noConstraints } from "../../knowledge/knowledge.ts";
import { countOf, listOf } from "../../wording.ts";
import type { DataFinding } from "../diagnosis/validation.ts";
import type { LearnerRows } from "../learner.ts";
import { secondsPerStep } from "./cost.ts";
import type { GlacialParameters } from "./settings.ts";
import { Study } from "./study.ts";

/** A fast run is announced only from this many seconds of one core. */
const NOTABLE_SECONDS = 60;

function roughly(seconds: number): string {
  const [unit, length] = seconds < 90 ? ["second", 1] : seconds < 5400 ? ["minute", 60] : ["hour", 3600];
  return countOf(Math.max(1, Math.round(Number((seconds / length).toPrecision(2)))), unit);
}

function timeFindings(rows: LearnerRows, parameters: GlacialParameters, replicates: number): DataFinding[] {
  const study = new Study({ ...rows, parameters, seed: 0, constraints: noConstraints(0) });
  const seconds = secondsPerStep(study) * parameters.steps * study.foldCount * replicates;
  const isOriginal = parameters.profile === "original";
  if (!isOriginal && seconds < NOTABLE_SECONDS) return [];
  const cores = typeof navigator === "undefined" ? 1 : Math.min(navigator.hardwareConcurrency || 1, 12);
  const shared = cores > 1 ? `, or ${roughly(seconds / cores)} on ${cores} cores` : "";
  const sooner = parameters.earlyStopping ? " Early stopping or a GPU can shorten that." : "";
  const message = `Expected time: about ${roughly(seconds)} on one core${shared}.${sooner}`;
  return [{ kind: "slow", message, leaveOut: [] }];
}

/** What to know before a longitudinal method runs: the columns that it cannot take, and how long training will be. */
export function cohortFindings(
  rows: LearnerRows,
  method: string,
  parameters: Record<string, unknown>,
  replicates: number = 1,
): DataFinding[] {
  if (method !== "glacial" && method !== "linear-granger") return [];
  const labelled = rows.data.variables.filter((variable) => !isQuantity(variable)).map(({ name }) => name);
  if (labelled.length > 0) {
    const message = `The states of ${listOf(labelled)} have no order, so they cannot rise or fall over time. Make them ordinal, or leave them out.`;
    return [{ kind: "many-categories", message, leaveOut: labelled }];
  }
  try {
    return method === "glacial" ? timeFindings(rows, parameters as GlacialParameters, replicates) : [];
  } catch (error) {
    // The run itself will say why it cannot start.
    if (error instanceof WhenceError) return [];
    throw error;
  }
}
