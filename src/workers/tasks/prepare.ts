import type { Dataset } from "../../engine/data/dataset.ts";
import { PreparationPreview } from "../../engine/data/prepare/preview.ts";
import { importReport, type ImportReport } from "../../engine/data/report/report.ts";
import type { RunOptions } from "../../engine/run.ts";
import { finishedData, typedData, type ImportRequest } from "../import-session.ts";

/** Kept while the recipe stays the same, so that a forest is grown once for all its variables. */
const previews = new WeakMap<Dataset, { recipe: string; preview: PreparationPreview }>();

/** Calls one method of the preview of the table that this worker holds. */
export async function askPreview(
  { question, inputs, ...request }: ImportRequest & { question: keyof PreparationPreview; inputs: unknown[] },
  options: RunOptions,
): Promise<unknown> {
  const typed = await typedData(request, options);
  const recipe = JSON.stringify(request.recipe);
  if (previews.get(typed)?.recipe !== recipe)
    previews.set(typed, { recipe, preview: new PreparationPreview(typed, request.recipe) });
  const { preview } = previews.get(typed)!;
  return Reflect.apply(preview[question], preview, inputs);
}

export async function reportImport(request: ImportRequest, options: RunOptions): Promise<ImportReport> {
  return importReport(await finishedData(request, options), options);
}

export function reportDataset({ data }: { data: Dataset }, options: RunOptions): ImportReport {
  return importReport(data, options);
}
