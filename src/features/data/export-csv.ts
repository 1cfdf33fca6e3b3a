import { WhenceError } from "../../engine/errors.ts";
import { loadDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { download, stemOf } from "../../ui/files.ts";
import { jobPool } from "../../workers/pool.ts";
import type { CsvSettings } from "../../workers/tasks/data.ts";

export async function exportCsv(record: DatasetRecord, settings: CsvSettings): Promise<void> {
  const data = await loadDataset(record);
  if (data.covariance) {
    throw new WhenceError(
      "needs-rows",
      `${record.name} is a covariance matrix, and has no rows to export. Open the table that it was computed from.`,
    );
  }
  const csv = await runJob({ title: `Export ${record.name}` }, (options) =>
    jobPool.run("data", "csv", { data, ...settings }, options),
  );
  // Never the source's own name, which the file could then replace.
  download(
    `${stemOf(record.name)} ${settings.rows ?? (settings.intervals ? "discretized" : "prepared")}.csv`,
    csv,
    csv.type,
  );
}
