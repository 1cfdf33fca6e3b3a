import type { Dataset } from "../engine/data/dataset.ts";
import { finishImport } from "../engine/data/import-data.ts";
import type { ImportRecipe } from "../engine/data/recipe.ts";
import { readTable } from "../engine/data/table/read-table.ts";
import type { Table } from "../engine/data/table/table.ts";
import { typeColumns } from "../engine/data/table/type-columns.ts";
import { WhenceError } from "../engine/errors.ts";
import { checkLimit } from "../engine/limits.ts";
import type { InputFile, RunOptions } from "../engine/run.ts";
import { readingPart, typingPart } from "./import-stages.ts";

export interface StoredSource {
  name: string;
  blob: Blob;
}

/** `id` stands for the bytes, since a blob loses its identity on the way to a worker. */
export interface SessionSource extends StoredSource {
  id: string;
}

export interface ImportRequest {
  source: SessionSource;
  recipe: ImportRecipe;
}

/** The last result of each stage of the wizard's import, in the worker that runs it. */
let read: { key: string; table: Table } | undefined;
let typed: { key: string; data: Dataset } | undefined;
let finished: { key: string; data: Dataset } | undefined;

export async function fileOf({ name, blob }: StoredSource): Promise<InputFile> {
  checkLimit("sourceBytes", blob.size, name);
  try {
    return { name, bytes: new Uint8Array(await blob.arrayBuffer()) };
  } catch (error) {
    const message = `${name} cannot be read: it is a folder, or it was changed or moved after it was chosen. Choose the file again.`;
    throw new WhenceError("unreadable-file", message, { cause: error });
  }
}

export async function tableOf({ source, recipe }: ImportRequest, options?: RunOptions): Promise<Table> {
  const key = JSON.stringify([source.id, { ...readingPart(recipe), variables: undefined }]);
  if (read?.key !== key) {
    read = typed = finished = undefined;
    read = { key, table: await readTable(await fileOf(source), recipe, options) };
  }
  return read.table;
}

/** The table with its types, before filters, gaps, aggregates and thresholds. Its `recipe` lacks those too. */
export async function typedData(request: ImportRequest, options?: RunOptions): Promise<Dataset> {
  const table = await tableOf(request, options);
  const recipe = typingPart(request.recipe);
  const key = JSON.stringify(recipe);
  if (typed?.key !== key) typed = { key, data: typeColumns(table, recipe) };
  return typed.data;
}

/** As `typedData`, but with the whole recipe written out. */
export async function resolvedData(request: ImportRequest, options?: RunOptions): Promise<Dataset> {
  const { recipe } = request;
  const isTypingAlone = JSON.stringify(typingPart(recipe)).length === JSON.stringify(recipe).length;
  return isTypingAlone ? typedData(request, options) : typeColumns(await tableOf(request, options), recipe);
}

export async function finishedData(request: ImportRequest, options?: RunOptions): Promise<Dataset> {
  const key = JSON.stringify([request.source.id, request.recipe]);
  if (finished?.key !== key) {
    const data = finishImport(await resolvedData(request, options), request.recipe, options);
    finished = { key, data };
  }
  return finished.data;
}

/** Whatever was typed last, without reading anything. */
export function lastTypedData(): Dataset | undefined {
  return typed?.data;
}
