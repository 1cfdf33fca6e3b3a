import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { type GlacialConfig, readGlacialConfig } from "../../engine/formats/glacial-json.ts";
import { loadDataset } from "../../project/datasets.ts";
import { runJob } from "../../project/jobs.ts";
import { readFile } from "../../project/read-file.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { addItem, itemsOf } from "../../project/store.ts";
import { setTruth } from "../../project/truth.ts";
import { download, pickFiles, stemOf } from "../../ui/files.ts";
import { attempt, dismissToast, notify, useToasts } from "../../ui/toast-store.ts";
import { jobPool } from "../../workers/pool.ts";
import { sourceOf } from "../wizard/open-files.ts";
import { openWizard, useWizard, type WizardRequest } from "../wizard/wizard-store.ts";

let stopWaiting: (() => void) | undefined;

/** Opens the wizard on a table with the config's columns. Its true graph joins the project when the table does. */
function applyConfig({ recipe, truth }: GlacialConfig, request: Omit<WizardRequest, "id">): void {
  stopWaiting?.();
  const { source, join, text, layout, reshape, decimalMark, missingCodes }: ImportRecipe = request.recipe ?? {};
  function onFinish(record: DatasetRecord): void {
    if (!truth) return;
    const name = `True graph of ${stemOf(record.name)}`;
    setTruth(record, addItem({ kind: "graph", name, datasetId: record.id, graph: truth }), true);
  }
  const reading = { source, join, text, layout, reshape, decimalMark, missingCodes };
  openWizard({ ...request, recipe: { ...reading, ...recipe }, onFinish });
}

/** A config names its table. That may be in the wizard or the project already, come in the same drop, or follow. */
export async function openConfig(file: File): Promise<void> {
  const config = readGlacialConfig(await readFile(file));
  const tableName = config.csv.split(/[\\/]/).at(-1)!;
  const isNamed = ({ source }: Pick<WizardRequest, "source">): boolean => stemOf(source.name) === stemOf(tableName);
  const { request } = useWizard.getState();
  if (request) return applyConfig(config, request);

  stopWaiting?.();
  const record = itemsOf("dataset").findLast(isNamed);
  if (record) applyConfig(config, { source: record.source, recipe: record.recipe, record });
  const message = `${file.name} describes the table ${tableName}. Drop that table, or choose it.`;
  async function chooseTable(): Promise<void> {
    const [table] = await pickFiles();
    if (table) applyConfig(config, { source: sourceOf(table) });
  }
  if (!record) notify(message, "info", { label: "Choose the table", run: () => attempt(chooseTable) });
  const unsubscribe = useWizard.subscribe((state, before) => {
    if (state.request === before.request) return;
    if (state.request && isNamed(state.request)) applyConfig(config, state.request);
    else stopWaiting?.();
  });
  stopWaiting = () => {
    unsubscribe();
    for (const toast of useToasts.getState()) if (toast.message === message) dismissToast(toast.id);
  };
}

export async function exportStudy(record: DatasetRecord): Promise<void> {
  const archive = await runJob({ title: `Export ${record.name}` }, async (options) =>
    jobPool.run("panel", "packStudy", { data: await loadDataset(record), truth: record.truth?.graph }, options),
  );
  download(`${stemOf(record.name)}.zip`, archive, "application/zip");
}
