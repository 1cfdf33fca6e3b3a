import type { Dataset } from "../../engine/data/dataset.ts";
import { WhenceError } from "../../engine/errors.ts";
import { completedModel, variablesOf, type FactorModel } from "../../engine/factors/factor-model.ts";
import { writeCsv } from "../../engine/formats/csv.ts";
import { writeFactorModel, type FactorModelFormat } from "../../engine/formats/factor-model-file.ts";
import { loadDataset, rememberDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import type { FactorModelRecord } from "../../project/records/factor-model.ts";
import type { RunRecord } from "../../project/records/run.ts";
import { addItem, currentDataset, findItem, openItem } from "../../project/store.ts";
import { download, stemOf } from "../../ui/files.ts";
import { notify } from "../../ui/toast-store.ts";
import { jobPool, quickPool } from "../../workers/pool.ts";
import { dataOf } from "../runs/execute.ts";
import { factorDetailsOf } from "./details.ts";

type Subject = FactorModelRecord | RunRecord;

const FILE_NAMES: Record<FactorModelFormat, string> = {
  table: "factor table",
  matrix: "loading matrix",
  list: "variable list",
};

async function tableOf({ datasetId }: FactorModelRecord): Promise<Dataset | undefined> {
  const record = findItem("dataset", datasetId) ?? currentDataset();
  return record && loadDataset(record);
}

/** With a line for every variable that is its own factor, as Galaina wants. */
async function wholeModelOf(item: Subject): Promise<FactorModel> {
  if (item.kind === "run") {
    const used = factorDetailsOf(item)!.factors.flatMap(({ indicators }) => indicators.map(({ variable }) => variable));
    return completedModel(item.job.factorModel ?? { factors: [] }, used);
  }
  const data = await tableOf(item);
  const report = data && (await quickPool.run("factors", "examine", { data, model: item.model }));
  return completedModel(item.model, [...variablesOf(item.model), ...variablesOf(report?.model ?? item.model)]);
}

export async function exportModel(item: Subject, format: FactorModelFormat): Promise<void> {
  download(`${item.name} ${FILE_NAMES[format]}.csv`, writeFactorModel(await wholeModelOf(item), format), "text/csv");
}

export async function exportMergedData(item: Subject): Promise<void> {
  const data = item.kind === "run" ? await dataOf(item) : await tableOf(item);
  if (!data) throw new WhenceError("data-gone", `${item.name} has no data set to export. Open its tables first.`);
  const input =
    item.kind === "run"
      ? { data, model: item.job.factorModel, leftOut: item.job.leftOut }
      : { data, model: item.model };
  const csv = await runJob({ title: "Write the merged data" }, (options) =>
    jobPool.run("factors", "merged", input, options),
  );
  download(`${item.name} merged data.csv`, csv, "text/csv");
}

export function exportCorrelations(run: RunRecord): void {
  const { factors, correlation } = factorDetailsOf(run)!;
  const names = factors.map(({ name }) => name);
  download(
    `${run.name} correlations.csv`,
    writeCsv([["", ...names], ...names.map((name, at) => [name, ...correlation[at]])]),
    "text/csv",
  );
}

/** Repeats the run's chains, which its seed fixes, and keeps each row's mean on each factor as a data set. */
export async function addScores(run: RunRecord): Promise<void> {
  const name = `${stemOf(run.data.name)} factor scores`;
  const { source, data } = await runJob({ title: name }, async (options) => {
    const { csv, recipe } = await jobPool.run("factors", "scores", { data: await dataOf(run), job: run.job }, options);
    const file = { name: `${name}.csv`, blob: csv };
    return { source: file, data: await jobPool.run("import", "importSource", { source: file, recipe }, options) };
  });
  const record = addItem({ kind: "dataset", name, source, recipe: data.recipe! });
  rememberDataset(record, data);
  openItem(record, { tab: "data" });
  notify(
    "The scores are estimates. A method that takes them for exact measurements can find edges that are not there.",
  );
}
