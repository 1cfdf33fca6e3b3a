import { loadDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { download } from "../../ui/files.ts";
import { jobPool } from "../../workers/pool.ts";
import { dataOf } from "../runs/execute.ts";

export async function exportData(record: DatasetRecord, format: "gdf" | "edf"): Promise<void> {
  const data = await loadDataset(record);
  const file = await runJob({ title: `Export ${record.name}` }, (options) =>
    jobPool.run("splines", "expressionFile", { data, format }, options),
  );
  download(`${record.name} prepared.${format}`, file);
}

export async function exportSampleTables(run: RunRecord): Promise<void> {
  const request = { data: await dataOf(run), job: run.job, graph: run.graph! };
  const archive = await runJob({ title: `Per-sample tables of ${run.name}` }, (options) =>
    jobPool.run("splines", "sampleArchive", request, options),
  );
  download(`${run.name} samples.zip`, archive, archive.type);
}

export async function exportResample(run: RunRecord): Promise<void> {
  const request = { data: await dataOf(run), job: run.job, graph: run.graph! };
  const file = await runJob({ title: `Resample ${run.data.name}` }, (options) =>
    jobPool.run("splines", "resampleFile", request, options),
  );
  download(`${run.data.name} replicate ${Number(run.job.parameters.replicateId)}.gdf`, file);
}
