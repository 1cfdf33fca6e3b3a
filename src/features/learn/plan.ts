import type { DataShape, Learner } from "../../engine/discovery/learner.ts";
import { resolveParameters } from "../../engine/discovery/parameters.ts";
import { recommend, type Recommendation } from "../../engine/discovery/recommend.ts";
import { learnerOf } from "../../engine/discovery/registry.ts";
import type { FactorModel } from "../../engine/factors/factor-model.ts";
import type { Knowledge } from "../../engine/knowledge/knowledge.ts";
import type { RunJob } from "../../project/records/run.ts";
import type { LearnForm } from "./form-store.ts";

export interface Plan {
  recommendation: Recommendation;
  learner: Learner;
  job: RunJob;
  /** Why the job cannot run on this data, with the remedy. */
  unfit?: string;
}

/** The job that the form describes, with every default filled in. */
export function planOf(
  form: LearnForm,
  shape: DataShape,
  knowledge: Knowledge | undefined,
  factorModel?: FactorModel,
): Plan {
  const recommendation = recommend({ ...shape, hasFactorModel: factorModel !== undefined }, form.answers);
  const learner = learnerOf(form.method ?? recommendation.method);
  const suggested = learner.id === recommendation.method ? recommendation.parameters : {};
  const parameters = resolveParameters(learner, shape, { ...suggested, ...form.parameters });
  const job: RunJob = {
    method: learner.id,
    parameters,
    seed: form.seed ?? learner.defaultSeed?.(parameters) ?? 1,
    knowledge,
    factorModel: learner.usesFactorModel ? factorModel : undefined,
    start: learner.acceptsStart ? form.start : undefined,
    validation: form.validation ?? {},
    leftOut: form.leftOut,
  };
  return { recommendation, learner, job, unfit: learner.whyUnfit(shape, parameters) };
}

/** Why the learner cannot take such data at its defaults. */
export function whyUnavailable(learner: Learner, shape: DataShape): string | undefined {
  return learner.whyUnfit(shape, resolveParameters(learner, shape));
}
