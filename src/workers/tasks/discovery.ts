import type { Dataset } from "../../engine/data/dataset.ts";
import { leaveOut } from "../../engine/data/leave-out.ts";
import { combineReplicates, runReplicate, type Replicates } from "../../engine/discovery/bootstrap/bootstrap.ts";
import { diagnose } from "../../engine/discovery/diagnosis/diagnose.ts";
import type { DataFinding } from "../../engine/discovery/diagnosis/validation.ts";
import type { DiscoveryResult } from "../../engine/discovery/discover.ts";
import { finishJob, prepareJob, type DiscoveryJob, type PreparedJob } from "../../engine/discovery/job.ts";
import type { PartsPlan } from "../../engine/discovery/learner.ts";
import { recordSearch } from "../../engine/discovery/watch/record.ts";
import type { Recording } from "../../engine/discovery/watch/recording.ts";
import type { RunOptions } from "../../engine/run.ts";

export interface LearningRequest {
  data: Dataset;
  job: DiscoveryJob & { leftOut?: string[] };
}

interface Request extends LearningRequest {
  parts?: unknown[];
}

export async function search(
  { data, job, parts }: Request,
  options: RunOptions,
): Promise<DiscoveryResult & { seconds: number }> {
  const start = performance.now();
  const prepared = prepareJob(leaveOut(data, job.leftOut), job);
  const result = finishJob(prepared, await prepared.learner.run({ ...prepared.input, parts }, options));
  options.onProgress?.({ stage: "Finishing", backend: result.backend });
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

export function watch({ data, job }: Request, options: RunOptions): Promise<Recording> {
  return recordSearch(leaveOut(data, job.leftOut), job, options);
}

/** The job of the last part or batch of replicates: the next is usually of the same. */
let last: { data: Dataset; jobText: string; prepared: PreparedJob } | undefined;

function preparedOnce({ data, job }: Request): PreparedJob {
  const jobText = JSON.stringify(job);
  if (last?.data !== data || last.jobText !== jobText)
    last = { data, jobText, prepared: prepareJob(leaveOut(data, job.leftOut), job) };
  return last.prepared;
}

/** Learners keep what they derive from an input by its identity, so it is copied only when it must be. */
function withParts({ input }: PreparedJob, parts: Request["parts"]): PreparedJob["input"] {
  return parts ? { ...input, parts } : input;
}

export function planParts(request: Request, options: RunOptions): Promise<PartsPlan> {
  const prepared = preparedOnce(request);
  return prepared.learner.split!.plan(withParts(prepared, request.parts), options);
}

export function runPart(request: Request & { part: number }, options: RunOptions): Promise<unknown> {
  const prepared = preparedOnce(request);
  return prepared.learner.split!.runPart(withParts(prepared, request.parts), request.part, options);
}

export async function replicate(
  { data, job, numbers }: Request & { numbers: number[] },
  options: RunOptions,
): Promise<Replicates> {
  const { learner, input } = preparedOnce({ data, job });
  const batch: Replicates[] = [];
  for (const number of numbers) batch.push(await runReplicate(learner, input, number, options));
  return batch.reduce(combineReplicates);
}

export function findProblems({ data, job }: Request): DataFinding[] {
  return diagnose(leaveOut(data, job.leftOut), job);
}
