import type { Dataset } from "../../engine/data/dataset.ts";
import type { Replicates } from "../../engine/discovery/bootstrap/bootstrap.ts";
import { checkSomeCounted } from "../../engine/discovery/bootstrap/tally.ts";
import { learnerOf } from "../../engine/discovery/registry.ts";
import { messageOf, WhenceError } from "../../engine/errors.ts";
import type { RunOptions } from "../../engine/run.ts";
import { loadDataset } from "../../project/datasets.ts";
import { isCancellation, jobOf, runJob } from "../../project/jobs.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { RunBootstrap, RunRecord } from "../../project/records/run.ts";
import { amendItem, findItem } from "../../project/store.ts";
import { learn } from "../../workers/learning/learn.ts";
import { runMissingReplicates } from "../../workers/learning/replicates.ts";
import { jobPool } from "../../workers/pool.ts";
import { hasOwnRecipe } from "./own-recipe.ts";
import { averagedGraphOf } from "./results.ts";

const REDRAW_MS = 300;

/** Changes a run's bootstrap, and with it the graph that is shown. */
export function changeBootstrap(run: RunRecord, change: Partial<RunBootstrap>): void {
  const bootstrap = {
    wanted: 0,
    rule: learnerOf(run.job.method).averagingRule,
    ...findItem("run", run.id)?.bootstrap,
    ...change,
  };
  amendItem(run, (draft) => {
    Object.assign(draft, { bootstrap, graph: averagedGraphOf(bootstrap) ?? draft.graph });
    // An earlier replay vouches only for the replicates that there were then.
    if (change.replicates) delete draft.replay;
  });
}

function datasetOf(run: RunRecord): DatasetRecord {
  const record = findItem("dataset", run.datasetId);
  if (record) return record;
  throw new WhenceError(
    "data-gone",
    `The data set ${run.data.name} has been deleted. Undo that, or open the file and learn again.`,
  );
}

/** The run's data, provided that they are still what they were when it began. */
export async function dataOf(run: RunRecord): Promise<Dataset> {
  const record = datasetOf(run);
  const data = await loadDataset(record);
  if (data.checksum !== run.data.checksum || hasOwnRecipe(run)) {
    throw new WhenceError(
      "data-changed",
      `${record.name} has been imported differently since this run began, so their results cannot be mixed. Start a new run.`,
    );
  }
  return data;
}

/** For repeating a run: where the import has been revised since, the source is read again with the run's own recipe. */
export async function originalDataOf(run: RunRecord, options: RunOptions): Promise<Dataset> {
  const record = datasetOf(run);
  if (record.isSourceLeftOut || !hasOwnRecipe(run)) return dataOf(run);
  const { source } = record;
  if ((await jobPool.run("projectFile", "checksum", source, options)) !== run.data.checksum) {
    throw new WhenceError(
      "data-changed",
      `${record.name} is no longer made from the file that ${run.name} learned from. Undo that, or learn again.`,
    );
  }
  return jobPool.run("import", "importSource", { source, recipe: run.data.recipe }, options);
}

async function complete(run: RunRecord, options: RunOptions): Promise<void> {
  const request = { data: await dataOf(run), job: run.job };
  const amend = (change: Partial<RunRecord>): void => amendItem(run, (draft) => void Object.assign(draft, change));
  let unshown: Replicates | undefined;
  const onTotal = (total: Replicates): void => void (unshown = total);
  function show(): void {
    if (unshown) changeBootstrap(run, { replicates: unshown });
    unshown = undefined;
  }
  const timer = setInterval(show, REDRAW_MS);
  try {
    if (!run.result) {
      await learn(request, run.bootstrap, options, {
        onPreview: (preview) => amend({ preview }),
        onResult: (result) => amend({ result: { ...result, finishedAt: Date.now() }, graph: result.graph }),
        onTotal,
      });
    } else if (run.bootstrap) await runMissingReplicates(request, run.bootstrap, options, onTotal);
  } finally {
    clearInterval(timer);
    // A cancelled or failed bootstrap keeps the replicates that it finished.
    show();
  }
  const tally = findItem("run", run.id)?.bootstrap?.replicates?.tally;
  if (tally) checkSomeCounted(tally);
}

/** Does what the run still lacks, as a job: its search, then its replicates. The outcome is kept in the run. */
export async function executeRun(id: string): Promise<void> {
  const run = findItem("run", id);
  if (!run) return;
  amendItem(run, (draft) => void Object.assign(draft, { status: "unfinished", error: undefined }));
  let ending: Pick<RunRecord, "status" | "error"> = { status: "done" };
  try {
    await runJob({ title: run.name, itemId: id, timeLimitSeconds: run.timeLimitSeconds }, (options) =>
      complete(run, options),
    );
  } catch (error) {
    ending = isCancellation(error) ? { status: "cancelled" } : { status: "failed", error: messageOf(error) };
  }
  const trace = run.result ? {} : { log: jobOf(id)?.log, points: jobOf(id)?.points };
  amendItem(run, (draft) => void Object.assign(draft, ending, trace));
}

export function addReplicates(run: RunRecord, count: number): Promise<void> {
  changeBootstrap(run, { wanted: (run.bootstrap?.wanted ?? 0) + count });
  return executeRun(run.id);
}
