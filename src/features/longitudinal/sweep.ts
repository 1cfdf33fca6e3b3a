import { FOLDS } from "../../engine/discovery/longitudinal/settings.ts";
import { isCancellation, runJob } from "../../project/jobs.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { amendItem } from "../../project/store.ts";
import { jobPool } from "../../workers/pool.ts";
import { dataOf } from "../runs/execute.ts";

/** Trains the first repetition's folds for several numbers of steps, as a job, and keeps their losses in the run. */
export async function sweepSteps(run: RunRecord): Promise<void> {
  try {
    const sweep = await runJob({ title: `${run.name}: sweep of steps`, itemId: run.id }, async (options) => {
      const input = { data: await dataOf(run), job: run.job };
      const fractions = Array.from({ length: FOLDS }, () => 0);
      function report(fold: number, fraction: number = 0): void {
        fractions[fold] = fraction;
        options.onProgress({ stage: "Training", fraction: fractions.reduce((sum, share) => sum + share) / FOLDS });
      }
      return Promise.all(
        fractions.map((_, fold) =>
          jobPool.run(
            "longitudinal",
            "sweep",
            { ...input, fold },
            { ...options, onProgress: ({ fraction }) => report(fold, fraction) },
          ),
        ),
      );
    });
    amendItem(run, (draft) => void (draft.sweep = sweep));
  } catch (error) {
    if (!isCancellation(error)) throw error;
  }
}
