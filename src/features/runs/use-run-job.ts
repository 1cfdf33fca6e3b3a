import { isActive, jobOf, useJobs } from "../../project/jobs.ts";
import type { RunRecord } from "../../project/records/run.ts";

/** The id of the job that is queued or running for the run. */
export function useActiveJobId(run: RunRecord): string | undefined {
  return useJobs((jobs) => {
    const job = jobOf(run.id, jobs);
    return job && isActive(job) ? job.id : undefined;
  });
}
