import type { ModelRecord } from "./records/model.ts";

/** Makes a data set the model's own, remembering which one its tables came from. Call it on a draft. */
export function attachDataset(model: ModelRecord, datasetId: string): void {
  if (model.fit) model.fit.datasetId ??= model.datasetId;
  model.datasetId = datasetId;
}

/** The data set that the model's tables were estimated from, if any. */
export function fittedDatasetId({ fit, datasetId }: ModelRecord): string | undefined {
  return fit && (fit.datasetId ?? datasetId);
}
