import type { Dataset } from "../../engine/data/dataset.ts";
import type { Progress, RunOptions } from "../../engine/run.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { amendItem } from "../../project/store.ts";
import { jobPool } from "../../workers/pool.ts";

/** Runs the parts of a learner's work on every worker. Undefined when the learner would rather work in one piece. */
export async function runParts(
  run: RunRecord,
  data: Dataset,
  options: RunOptions,
  earlier?: unknown[],
): Promise<unknown[] | undefined> {
  const input = { data, job: run.job, parts: earlier };
  const { count, noun, preview, hasMore, span = [0, 1] } = await jobPool.run("discovery", "planParts", input, options);
  if (preview) amendItem(run, (draft) => void Object.assign(draft, { preview }));
  if (count === 0) return earlier;
  const failure = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failure.signal]) : failure.signal;
  const parts: unknown[] = Array.from({ length: count });
  const fractions = new Float64Array(count);
  let started = 0;
  let done = 0;

  function report(part: number, progress: Partial<Progress>): void {
    fractions[part] = progress.fraction ?? fractions[part];
    const fraction = span[0] + ((span[1] - span[0]) * fractions.reduce((sum, share) => sum + share, 0)) / count;
    options.onProgress?.({ ...progress, stage: `${done} of ${count} ${noun} done`, fraction });
  }

  async function keepWorkerBusy(): Promise<void> {
    while (started < count) {
      const part = started++;
      const onProgress = (progress: Progress): void => report(part, progress);
      parts[part] = await jobPool.run("discovery", "runPart", { ...input, part }, { ...options, signal, onProgress });
      done++;
      report(part, { fraction: 1 });
    }
  }

  await Promise.all(Array.from({ length: jobPool.size }, keepWorkerBusy)).finally(() => failure.abort());
  const all = [...(earlier ?? []), ...parts];
  return hasMore ? runParts(run, data, options, all) : all;
}
