import type { BundleRequest } from "../../engine/cluster/bundle.ts";
import { rowRanges } from "../../engine/data/report/report.ts";
import { checkBootstrap, type Replicates } from "../../engine/discovery/bootstrap/bootstrap.ts";
import { emptyTally, missingReplicates } from "../../engine/discovery/bootstrap/tally.ts";
import { WhenceError } from "../../engine/errors.ts";
import { countOf, listOf } from "../../engine/wording.ts";
import { isActive, jobOf } from "../../project/jobs.ts";
import { readFile } from "../../project/read-file.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { amendItem, findItem, itemsOf, openItem } from "../../project/store.ts";
import { download } from "../../ui/files.ts";
import { notify, notifyError } from "../../ui/toast-store.ts";
import { quickPool } from "../../workers/pool.ts";
import { changeBootstrap, dataOf } from "../runs/execute.ts";

const NAMED_RANGES = 12;

export function missingOf({ bootstrap }: RunRecord, wanted: number): number[] {
  return missingReplicates(bootstrap?.replicates?.tally ?? emptyTally([]), wanted);
}

export async function exportBundle(
  run: RunRecord,
  wanted: number,
  resources: Pick<BundleRequest, "tasks" | "wallMinutes" | "memoryGigabytes">,
): Promise<void> {
  checkBootstrap(await dataOf(run), wanted);
  const { source, recipe } = findItem("dataset", run.datasetId)!;
  const request = { source, recipe, job: run.job, replicates: missingOf(run, wanted), ...resources };
  const { blob, jobId } = await quickPool.run("cluster", "bundle", request);
  amendItem(run, (draft) => void (draft.cluster = { jobId, wanted: Math.max(wanted, draft.cluster?.wanted ?? 0) }));
  download(`${run.name} for a cluster.zip`, blob, "application/zip");
}

async function mergeInto(run: RunRecord, singles: Replicates[]): Promise<void> {
  const before = run.bootstrap?.replicates;
  const { total, added } = await quickPool.run("cluster", "merge", { before, singles });
  const job = jobOf(run.id);
  if ((job && isActive(job)) || findItem("run", run.id)?.bootstrap?.replicates !== before)
    throw new WhenceError("run-busy", `${run.name} is working here. Cancel its job, then drop the files again.`);
  const wanted = Math.max(run.cluster!.wanted, run.bootstrap?.wanted ?? 0);
  changeBootstrap(run, { wanted, replicates: total });
  const missing = missingOf(findItem("run", run.id)!, wanted);
  amendItem(
    run,
    (draft) => void Object.assign(draft, { status: missing.length > 0 ? "cancelled" : "done", error: undefined }),
  );
  openItem(run, { panel: "inspect" });
  const repeats = singles.length > added ? ` (${singles.length - added} had been counted before)` : "";
  const outcome = `${countOf(added, "replicate")} added to ${run.name}${repeats}.`;
  if (missing.length === 0) return notify(`${outcome} None is missing.`, "success");
  // Replicates count from 0, as in the bundle, where rows count from 1.
  const names = rowRanges(
    Int32Array.from(missing, (number) => number - 1),
    NAMED_RANGES,
  );
  notify(
    `${outcome} Still missing: ${names}. Drop their files, export again, or press Carry on to run them here.`,
    "warning",
  );
}

/** Each file goes to the run that exported its job. One that fails does not stop the others. */
export async function mergeResultFiles(files: readonly File[]): Promise<void> {
  const byRun = new Map<string, Replicates[][]>();
  const strangers: string[] = [];
  for (const file of files) {
    try {
      const { jobId, replicates } = await quickPool.run("cluster", "read", await readFile(file));
      const run = itemsOf("run").findLast(({ cluster }) => cluster?.jobId === jobId);
      if (run) byRun.set(run.id, [...(byRun.get(run.id) ?? []), replicates]);
      else strangers.push(file.name);
    } catch (error) {
      notifyError(error);
    }
  }
  if (strangers.length > 0) {
    const message = `Not merged: ${listOf(strangers)}, made for another job. No run here was exported with the same data and settings. Open the project that exported it.`;
    notify(message, "danger");
  }
  for (const [id, parts] of byRun) await mergeInto(findItem("run", id)!, parts.flat()).catch(notifyError);
}
