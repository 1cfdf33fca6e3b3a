import type { Dataset } from "../../engine/data/dataset.ts";
import { leaveOut } from "../../engine/data/leave-out.ts";
import { combineReplicates, runReplicate, type Replicates } from "../../engine/discovery/bootstrap/bootstrap.ts";
import { diagnose } from "../../engine/discovery/diagnosis/diagnose.ts";
import type { DataFinding } from "../../engine/discovery/diagnosis/validation.ts";
import { discover, type DiscoveryResult } from "../../engine/discovery/discover.ts";
import { prepareJob, type DiscoveryJob, type PreparedJob } from "../../engine/discovery/job.ts";
import type { RunOptions } from "../../engine/run.ts";

interface Request {
  data: Dataset;
  job: DiscoveryJob & { leftOut?: string[] };
}

export async function search(
  { data, job }: Request,
  options: RunOptions,
): Promise<DiscoveryResult & { seconds: number }> {
  const start = performance.now();
  const result = await discover(leaveOut(data, job.leftOut), job, options);
  options.onProgress?.({ stage: "Finishing", backend: result.backend });
  return { ...result, seconds: (performance.now() - start) / 1000 };
}

/** The job of the last batch of replicates: the next batch is usually of the same. */
let last: { data: Dataset; jobText: string; prepared: PreparedJob } | undefined;

export async function replicate(
  { data, job, numbers }: Request & { numbers: number[] },
  options: RunOptions,
): Promise<Replicates> {
  const jobText = JSON.stringify(job);
  if (last?.data !== data || last.jobText !== jobText)
    last = { data, jobText, prepared: prepareJob(leaveOut(data, job.leftOut), job) };
  const { learner, input } = last.prepared;
  const batch: Replicates[] = [];
  for (const number of numbers) batch.push(await runReplicate(learner, input, number, options));
  return batch.reduce(combineReplicates);
}

export function findProblems({ data, job }: Request): DataFinding[] {
  return diagnose(leaveOut(data, job.leftOut), job);
}
