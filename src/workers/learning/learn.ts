import type { Replicates } from "../../engine/discovery/bootstrap/bootstrap.ts";
import type { DiscoveryResult } from "../../engine/discovery/discover.ts";
import type { LearnerResult } from "../../engine/discovery/learner.ts";
import { learnerOf } from "../../engine/discovery/registry.ts";
import type { Progress, RunOptions } from "../../engine/run.ts";
import { jobPool } from "../pool.ts";
import type { LearningRequest } from "../tasks/discovery.ts";
import { together } from "./lanes.ts";
import { runParts } from "./parts.ts";
import { runMissingReplicates, type BootstrapState } from "./replicates.ts";

export type TimedResult = DiscoveryResult & { seconds: number };

export interface LearningListener {
  onPreview?: (preview: LearnerResult) => void;
  onResult: (result: TimedResult) => void;
  /** Told of the growing total of the replicates, and never before `onResult`. */
  onTotal: (total: Replicates) => void;
}

async function search(
  request: LearningRequest,
  options: RunOptions,
  onPreview: LearningListener["onPreview"],
): Promise<TimedResult> {
  const start = performance.now();
  const parts = learnerOf(request.job.method).split && (await runParts(request, options, onPreview));
  const secondsOnParts = (performance.now() - start) / 1000;
  const result = await jobPool.run("discovery", "search", { ...request, parts }, options);
  return { ...result, seconds: secondsOnParts + result.seconds };
}

/** The search on all rows, and the replicates that `bootstrap` lacks, on the job pool. */
export async function learn(
  request: LearningRequest,
  bootstrap: BootstrapState | undefined,
  options: RunOptions,
  { onPreview, onResult, onTotal }: LearningListener,
): Promise<void> {
  // A search in parts has work for every worker.
  if (!bootstrap || learnerOf(request.job.method).split) {
    onResult(await search(request, options, onPreview));
    if (bootstrap) await runMissingReplicates(request, bootstrap, options, onTotal);
    return;
  }

  // Any other takes one, so the rest start on the replicates. Their news, and their failure, wait for the search.
  let held: { total?: Replicates; progress?: Progress } | undefined = {};
  let searching: Promise<void>;

  async function searchAndRelease(signal: AbortSignal): Promise<void> {
    onResult(await search(request, { ...options, signal }, onPreview));
    const { total, progress } = held!;
    held = undefined;
    if (total) onTotal(total);
    if (progress) options.onProgress?.(progress);
  }

  function resample(signal: AbortSignal): Promise<void> {
    const onProgress = (progress: Progress): unknown =>
      held ? (held.progress = progress) : options.onProgress?.(progress);
    return runMissingReplicates(request, bootstrap!, { ...options, signal, onProgress }, (total) =>
      held ? (held.total = total) : onTotal(total),
    ).finally(() => searching);
  }

  await together(options.signal, [(signal) => (searching = searchAndRelease(signal)), resample]);
}
