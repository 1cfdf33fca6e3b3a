import type { Dataset } from "../data/dataset.ts";
import type { RunOptions } from "../run.ts";
import { checkedJob } from "./arguments.ts";
import { runBootstrap, type BootstrapResult } from "./bootstrap/bootstrap.ts";
import { finishJob, prepareJob, type DiscoveryJob, type Provenance } from "./job.ts";
import type { LearnerResult } from "./learner.ts";

export interface DiscoveryResult extends LearnerResult, Provenance, Partial<Pick<BootstrapResult, "bootstrap">> {}

/** Learns a graph from the learning rows of the modelled variables. */
export async function discover(data: Dataset, job: DiscoveryJob, options: RunOptions = {}): Promise<DiscoveryResult> {
  options.signal?.throwIfAborted();
  const prepared = prepareJob(data, checkedJob(data, job, options));
  const { learner, input } = prepared;
  const result = job.bootstrap
    ? await runBootstrap(learner, input, job.bootstrap.replicates, options)
    : await learner.run(input, options);
  return finishJob(prepared, result);
}
