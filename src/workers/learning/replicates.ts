import { combineReplicates, type Replicates } from "../../engine/discovery/bootstrap/bootstrap.ts";
import { emptyTally, missingReplicates, replicatesRun } from "../../engine/discovery/bootstrap/tally.ts";
import type { RunOptions } from "../../engine/run.ts";
import { jobPool } from "../pool.ts";
import type { LearningRequest } from "../tasks/discovery.ts";
import { onEveryWorker } from "./lanes.ts";

export interface BootstrapState {
  wanted: number;
  /** Those that have been run. */
  replicates?: Replicates;
}

/** Quick replicates go to a worker in batches of about this length, so that messages do not outweigh them. */
const BATCH_MS = 150;

/** Runs the replicates that `bootstrap` still lacks on every worker, and reports the growing total. */
export async function runMissingReplicates(
  request: LearningRequest,
  { wanted, replicates }: BootstrapState,
  options: RunOptions,
  onTotal: (total: Replicates) => void,
): Promise<void> {
  const waiting = missingReplicates(replicates?.tally ?? emptyTally([]), wanted);
  const missing = waiting.length;
  let total = replicates;

  function report(): void {
    const done = total ? replicatesRun(total.tally) : 0;
    options.onProgress?.({ stage: `${done} of ${wanted} replicates`, fraction: 1 - (wanted - done) / missing });
  }

  async function keepWorkerBusy(signal: AbortSignal): Promise<void> {
    for (let size = 1; waiting.length > 0;) {
      const numbers = waiting.splice(0, Math.min(size, Math.ceil(waiting.length / jobPool.size)));
      const start = performance.now();
      const batch = await jobPool.run(
        "discovery",
        "replicate",
        { ...request, numbers },
        { signal, backend: options.backend },
      );
      size = Math.min(2 * size, Math.max(1, Math.floor((BATCH_MS * numbers.length) / (performance.now() - start))));
      total = total ? combineReplicates(total, batch) : batch;
      onTotal(total);
      report();
    }
  }

  report();
  await onEveryWorker(options.signal, keepWorkerBusy);
}
