import type { ImportRecipe } from "../../engine/data/recipe.ts";
import { sniffDiscoveryFile } from "../../engine/formats/sniff.ts";
import type { InputFile } from "../../engine/run.ts";
import { rememberDataset } from "../../project/datasets.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { addItem, openItem } from "../../project/store.ts";
import { download, pickFiles, stemOf } from "../../ui/files.ts";
import { notify, notifyError } from "../../ui/toast-store.ts";
import { quickPool } from "../../workers/pool.ts";
import { usePreferences } from "./preferences.ts";
import { awaitingModelId, openWizard, useWizard } from "./wizard-store.ts";

type Source = DatasetRecord["source"];

export function sourceOf(file: File): Source {
  return { name: file.name, blob: file };
}

/** Packs the files into one source, and opens the wizard on their join. `parts` are the first file's tables. */
export async function openJoin(
  sources: Source[],
  parts: ImportRecipe["join"] = [{}],
  recipe?: ImportRecipe,
): Promise<void> {
  const { source, join } = await quickPool.run("import", "bundleSources", { sources, parts });
  // A replayed recipe keeps its identifiers if it names these very files.
  const members = (tables: ImportRecipe["join"]): string =>
    JSON.stringify(tables?.map((part) => part.source?.member ?? "").sort());
  const isSame = members(recipe?.join) === members(join);
  openWizard({
    source,
    modelId: awaitingModelId(),
    recipe: { ...(recipe ?? usePreferences.getState().defaults), join: isSame ? recipe?.join : join },
  });
}

export async function openTables(files: File[], recipe?: ImportRecipe): Promise<void> {
  if (files.length === 1) openWizard({ source: sourceOf(files[0]), recipe, modelId: awaitingModelId() });
  else if (files.length > 1) await openJoin(files.map(sourceOf), undefined, recipe);
}

export function isCovariance(head: InputFile): boolean {
  return sniffDiscoveryFile(head) === "covariance";
}

/** A covariance matrix has no rows to prepare, so it skips the wizard. */
export async function openCovariance(file: File): Promise<void> {
  const source = { name: file.name, blob: new Blob([await file.arrayBuffer()]) };
  const data = await quickPool.run("import", "importSource", { source, recipe: {} });
  const record = addItem({ kind: "dataset", name: file.name, source, recipe: {} });
  rememberDataset(record, data);
  openItem(record, { panel: "learn" });
  if (data.warnings?.some(({ code }) => code === "embedded-knowledge"))
    await (await import("../knowledge/knowledge-files.ts")).importKnowledge(file);
}

export async function replayRecipe(recipe: ImportRecipe): Promise<void> {
  await openTables(await pickFiles({ multiple: recipe.join !== undefined }), recipe);
}

export function exportRecipe(sourceName: string, recipe: ImportRecipe): void {
  // These come first, and are how a dropped recipe is recognised.
  const { version, checksum, ...settings } = recipe;
  download(
    `${stemOf(sourceName)}.recipe.json`,
    `${JSON.stringify({ version, checksum, ...settings }, null, 2)}\n`,
    "application/json",
  );
}

const RECIPE_START = /^\s*\{\s*"version":\s*\d+,\s*"(checksum|missingCodes)"/;
const RECIPE_START_BYTES = 200;

export function isRecipe({ bytes }: Pick<InputFile, "bytes">): boolean {
  return RECIPE_START.test(new TextDecoder().decode(bytes.subarray(0, RECIPE_START_BYTES)));
}

/** Opens a table that was dropped together with its recipe. */
export async function claimRecipeAndTable(files: readonly File[]): Promise<File[]> {
  const table = files.find(({ name }) => files.some((other) => other.name === `${stemOf(name)}.recipe.json`));
  const file = table && files.find(({ name }) => name === `${stemOf(table.name)}.recipe.json`);
  if (!file) return [...files];
  try {
    await openTables([table], await (await import("./recipe-files.ts")).readRecipeFile(file));
  } catch (error) {
    notifyError(error);
  }
  return files.filter((other) => other !== file && other !== table);
}

export async function openRecipe(file: File): Promise<void> {
  const recipe = await (await import("./recipe-files.ts")).readRecipeFile(file);
  const { request } = useWizard.getState();
  if (request) openWizard({ ...request, recipe });
  else
    notify(`${file.name} is an import recipe. Choose the table to apply it to.`, "info", {
      label: "Choose a table",
      run: () => void replayRecipe(recipe),
    });
}
