import type { Dataset } from "../../engine/data/dataset.ts";
import { isModelFor } from "../../engine/factors/factor-model.ts";
import type { FactorModelRecord } from "../../project/records/factor-model.ts";
import { useItems, useOpenItem } from "../../project/store.ts";

/** The factor model for a data set: the chosen one (empty for none), else the open one, else the last written for it. */
export function useFactorModel(
  datasetId: string | undefined,
  data: Dataset | undefined,
  chosenId?: string,
): FactorModelRecord | undefined {
  const records = useItems("factor-model");
  const open = useOpenItem();
  const chosen = records.find(({ id }) => id === chosenId);
  if (chosen || chosenId === "") return chosen;
  const names = data?.variables.map(({ name }) => name) ?? [];
  const fitting = records.filter(
    (record) => (datasetId !== undefined && record.datasetId === datasetId) || isModelFor(record.model, names),
  );
  return fitting.find(({ id }) => id === open?.id) ?? fitting.at(-1);
}
