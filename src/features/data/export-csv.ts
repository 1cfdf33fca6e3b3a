import type { Network } from "../../engine/network/network.ts";
import type { SaveSettings } from "../../engine/network/save.ts";
import { loadDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { download, stemOf } from "../../ui/files.ts";
import { notifyWarnings } from "../../ui/toast-store.ts";
import { jobPool } from "../../workers/pool.ts";
import { exportRecipe } from "../wizard/open-files.ts";

const MOST_WARNINGS = 5;

/** Never the source's own name, which the file could then replace. */
function fileNameOf({ name }: DatasetRecord, { fill, rows = "all", numbers = true }: SaveSettings): string {
  const kinds = [rows !== "all" && rows, fill && "filled", !numbers && "discretized"].filter(Boolean);
  return `${stemOf(name)} ${kinds.join(" ") || "prepared"}.csv`;
}

export async function exportCsv(
  record: DatasetRecord,
  settings: SaveSettings = {},
  { network, withRecipe }: { network?: Network; withRecipe?: boolean } = {},
): Promise<void> {
  const title = settings.fill ? `Fill the gaps of ${record.name}` : `Export ${record.name}`;
  const { csv, recipe, warnings, codeWarnings } = await runJob({ title }, async (options) =>
    jobPool.run("saving", "save", { data: await loadDataset(record), network, settings }, options),
  );
  const fileName = fileNameOf(record, settings);
  download(fileName, csv, csv.type);
  if (withRecipe) exportRecipe(fileName, recipe);
  notifyWarnings([...warnings, ...(withRecipe ? [] : codeWarnings)].slice(0, MOST_WARNINGS));
}
