import type { Dataset } from "../../engine/data/dataset.ts";
import { leaveOut } from "../../engine/data/leave-out.ts";
import { prepareJob, type DiscoveryJob } from "../../engine/discovery/job.ts";
import type { LearnerInput } from "../../engine/discovery/learner.ts";
import type { Check } from "../../engine/discovery/longitudinal/network/training.ts";
import type { GlacialParameters } from "../../engine/discovery/longitudinal/settings.ts";
import { Study } from "../../engine/discovery/longitudinal/study.ts";
import { sweepFold } from "../../engine/discovery/longitudinal/sweep.ts";
import type { RunOptions } from "../../engine/run.ts";

export function sweep(
  { data, job, fold }: { data: Dataset; job: DiscoveryJob & { leftOut?: string[] }; fold: number },
  options: RunOptions,
): Promise<Check[]> {
  const { input } = prepareJob(leaveOut(data, job.leftOut), job);
  return sweepFold(new Study(input as LearnerInput<GlacialParameters>), fold, options);
}
