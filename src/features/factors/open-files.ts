import { isModelFor, mergeFactorModels } from "../../engine/factors/factor-model.ts";
import { isFactorModelFile, readFactorModel } from "../../engine/formats/factor-model-file.ts";
import {
  isGalainaConfig,
  readBlacklist,
  readGalainaConfig,
  type GalainaConfig,
} from "../../engine/formats/galaina-config.ts";
import { sniffGraph } from "../../engine/formats/sniff.ts";
import type { InputFile } from "../../engine/run.ts";
import { listOf } from "../../engine/wording.ts";
import { loadDataset } from "../../project/datasets.ts";
import type { Item } from "../../project/project.ts";
import { readFile } from "../../project/read-file.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { FactorModelRecord } from "../../project/records/factor-model.ts";
import type { KnowledgeRecord } from "../../project/records/knowledge.ts";
import {
  addItem,
  amendItem,
  currentDataset,
  editItem,
  itemsOf,
  openItem,
  renameProject,
  useProject,
} from "../../project/store.ts";
import { pickFiles, stemOf } from "../../ui/files.ts";
import { dismissToast, notify, notifyError, notifyWarnings, useToasts } from "../../ui/toast-store.ts";
import { changeForm, useLearnForms, type LearnForm } from "../learn/form-store.ts";
import { useWizard } from "../wizard/wizard-store.ts";
import { addFactorModel } from "./create.ts";

/** Enough to tell a factor model from data, and quick to parse. */
const HEAD_BYTES = 32_768;
const CHOOSE_BLACKLIST = "Choose the blacklist";

/** Until it arrives, the blacklist that the last config.ini named. */
let awaitedBlacklist: string | undefined;

async function headOf(file: File): Promise<InputFile> {
  return { name: file.name, bytes: new Uint8Array(await file.slice(0, HEAD_BYTES).arrayBuffer()) };
}

/** A blacklist looks like any edge list, so only its name can tell. */
function isBlacklist(head: InputFile): boolean {
  return (
    (head.name === awaitedBlacklist || /black.?list|forbidden/i.test(head.name)) && sniffGraph(head) === "edge-list"
  );
}

/** One file that fails does not stop the others. */
async function reported<Value>(work: () => Promise<Value>): Promise<Value | undefined> {
  try {
    return await work();
  } catch (error) {
    notifyError(error);
    return undefined;
  }
}

/** Calls `take` with the current data set, or with the next to be added when that is still on its way. */
function withDataset(isComing: boolean, take: (dataset: DatasetRecord) => void): void {
  const current = currentDataset();
  if (current && !isComing) return take(current);
  const known = new Set(itemsOf("dataset").map(({ id }) => id));
  const projectId = useProject.getState().project?.id;
  const stop = useProject.subscribe((state) => {
    if (projectId && state.project?.id !== projectId) return stop();
    const added = itemsOf("dataset", state).find(({ id }) => !known.has(id));
    if (!added) return;
    stop();
    queueMicrotask(() => take(added));
  });
  // An import that is given up must not hand these files on to some later one.
  const stopWatching = useWizard.subscribe(({ request }, before) => {
    if (request || !before.request) return;
    stop();
    stopWatching();
  });
}

/** A model that is evidently for other data waits for its own table. */
async function isForOtherData({ model }: FactorModelRecord): Promise<boolean> {
  const current = currentDataset();
  const data = current && (await loadDataset(current).catch(() => undefined));
  return (
    data !== undefined &&
    !isModelFor(
      model,
      data.variables.map(({ name }) => name),
    )
  );
}

async function readModels(files: readonly File[]): Promise<FactorModelRecord["model"][]> {
  return Promise.all(files.map(async (file) => readFactorModel(await readFile(file))));
}

async function addModel(files: readonly File[]): Promise<FactorModelRecord> {
  const model = mergeFactorModels(await readModels(files), listOf(files.map(({ name }) => name)));
  return addFactorModel([...new Set(files.map(({ name }) => stemOf(name)))].join(" + "), model, undefined);
}

async function addBlacklist(file: File, factorModelId: string | undefined): Promise<KnowledgeRecord> {
  const knowledge = readBlacklist(await readFile(file));
  awaitedBlacklist = undefined;
  for (const { id, action } of useToasts.getState()) if (action?.label === CHOOSE_BLACKLIST) dismissToast(id);
  return addItem({ kind: "knowledge", name: stemOf(file.name), factorModelId, knowledge });
}

function showBlacklist(record: KnowledgeRecord): void {
  openItem(record, { tab: "rules", panel: "rules" });
}

/** Ties what was read to its data set, and sets Learn up for it. */
function attach(dataset: DatasetRecord, items: readonly (Item | undefined)[], form: LearnForm): void {
  for (const item of items) if (item) amendItem(item, (draft) => void (draft.datasetId = dataset.id));
  changeForm(dataset.id, form);
}

export async function chooseBlacklist(
  factorModelId: string | undefined = itemsOf("factor-model").at(-1)?.id,
): Promise<void> {
  const [file] = await pickFiles();
  if (!file) return;
  const record = await addBlacklist(file, factorModelId);
  withDataset(false, (dataset) => attach(dataset, [record], { knowledgeId: undefined }));
  showBlacklist(record);
}

export async function mergeFileInto(record: FactorModelRecord): Promise<void> {
  const files = await pickFiles({ multiple: true });
  if (files.length === 0) return;
  const model = mergeFactorModels(
    [record.model, ...(await readModels(files))],
    listOf([record, ...files].map(({ name }) => name)),
  );
  editItem(record, `Merge into ${record.name}`, (draft) => void (draft.model = model));
}

function announce(name: string, { files, warnings }: GalainaConfig, hasData: boolean, hasModel: boolean): void {
  const lacking = [...new Set([...(hasData ? [] : files.data), ...(hasModel ? [] : files.factors)])];
  const next = lacking.length > 0 ? ` Now drop ${listOf(lacking)} here: a page cannot open files by their paths.` : "";
  notify(`Learn takes its settings from ${name}.${next}`, next ? "info" : "success");
  if (awaitedBlacklist)
    notify(`${name} names the blacklist ${awaitedBlacklist}, which is not open yet.`, "warning", {
      label: CHOOSE_BLACKLIST,
      run: () => void reported(chooseBlacklist),
    });
  notifyWarnings(warnings);
}

/** Opens the factor models, config.ini and blacklist among the files as one study, and returns the other files. */
export async function openFactorFiles(files: readonly File[]): Promise<File[]> {
  const heads = await Promise.all(files.map(headOf));
  const configFile = files.find((_, at) => isGalainaConfig(heads[at]));
  const config = configFile && (await reported(async () => readGalainaConfig(await readFile(configFile))));
  if (config) awaitedBlacklist = config.files.blacklist;
  const blacklistFile = files.find((_, at) => isBlacklist(heads[at]));
  const modelFiles = files.filter((file, at) => file !== configFile && isFactorModelFile(heads[at]));
  const rest = files.filter((file) => file !== configFile && file !== blacklistFile && !modelFiles.includes(file));
  if (rest.length === files.length) return rest;

  const startsProject = !useProject.getState().project;
  const model = modelFiles.length > 0 ? await reported(() => addModel(modelFiles)) : undefined;
  const modelId = (model ?? itemsOf("factor-model").at(-1))?.id;
  const blacklist = blacklistFile && (await reported(() => addBlacklist(blacklistFile, modelId)));
  const isComing = rest.length > 0 || useWizard.getState().request !== undefined;
  const form: LearnForm = {
    ...(model && { factorModelId: undefined }),
    ...(blacklist && { knowledgeId: undefined }),
    ...((model ?? config) && { method: "copula-factor-pc" }),
    ...(config && {
      parameters: config.parameters,
      replicates: config.replicates,
      seed: config.seed,
      runName: config.title,
    }),
  };
  withDataset(isComing || (model !== undefined && (await isForOtherData(model))), (dataset) => {
    const before = useLearnForms.getState()[dataset.id];
    const isSwitching = form.method !== undefined && before?.method !== form.method;
    attach(dataset, [model, blacklist], { ...(isSwitching && { parameters: undefined }), ...form });
    if (startsProject && isComing) renameProject(stemOf(dataset.name));
    if (model) openItem({ ...model, datasetId: dataset.id }, { panel: "learn" });
    else if (config) openItem(dataset, { panel: "learn" });
  });
  if (model && !isComing) openItem(model, { panel: "learn" });
  else if (blacklist && !config && !isComing) showBlacklist(blacklist);
  if (config) announce(configFile.name, config, isComing || currentDataset() !== undefined, modelId !== undefined);
  return rest;
}
