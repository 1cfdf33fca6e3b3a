import type { LearnerResult } from "../../engine/discovery/learner.ts";
import type { Progress, RunOptions } from "../../engine/run.ts";
import { jobPool } from "../pool.ts";
import type { LearningRequest } from "../tasks/discovery.ts";
import { onEveryWorker } from "./lanes.ts";

/** Runs the parts of a learner's work on every worker. Undefined when the learner would rather work in one piece. */
export async function runParts(
  request: LearningRequest,
  options: RunOptions,
  onPreview?: (preview: LearnerResult) => void,
  earlier?: unknown[],
): Promise<unknown[] | undefined> {
  const input = { ...request, parts: earlier };
  const { count, noun, preview, hasMore, span = [0, 1] } = await jobPool.run("discovery", "planParts", input, options);
  if (preview) onPreview?.(preview);
  if (count === 0) return earlier;
  const parts: unknown[] = Array.from({ length: count });
  const fractions = new Float64Array(count);
  let started = 0;
  let done = 0;

  function report(part: number, progress: Partial<Progress>): void {
    fractions[part] = progress.fraction ?? fractions[part];
    const fraction = span[0] + ((span[1] - span[0]) * fractions.reduce((sum, share) => sum + share, 0)) / count;
    options.onProgress?.({ ...progress, stage: `${done} of ${count} ${noun} done`, fraction });
  }

  async function keepWorkerBusy(signal: AbortSignal): Promise<void> {
    while (started < count) {
      const part = started++;
      const onProgress = (progress: Progress): void => report(part, progress);
      parts[part] = await jobPool.run("discovery", "runPart", { ...input, part }, { ...options, signal, onProgress });
      done++;
      report(part, { fraction: 1 });
    }
  }

  await onEveryWorker(options.signal, keepWorkerBusy);
  const all = [...(earlier ?? []), ...parts];
  return hasMore ? runParts(request, options, onPreview, all) : all;
}
