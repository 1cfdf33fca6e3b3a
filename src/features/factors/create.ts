import type { FactorModel } from "../../engine/factors/factor-model.ts";
import type { FactorModelRecord } from "../../project/records/factor-model.ts";
import { addItem, currentDataset, openItem } from "../../project/store.ts";

export function addFactorModel(name: string, model: FactorModel, datasetId: string | undefined): FactorModelRecord {
  return addItem({ kind: "factor-model", name, datasetId, model });
}

export function createFactorModel(datasetId: string | undefined = currentDataset()?.id): void {
  openItem(addFactorModel("Factor model", { factors: [] }, datasetId), { panel: "learn" });
}

export function addFactorKnowledge({ id, datasetId = currentDataset()?.id }: FactorModelRecord): void {
  const knowledge = { tiers: [{ variables: [] }, { variables: [] }], forbidden: [], required: [] };
  const item = addItem({ kind: "knowledge", name: "Knowledge", datasetId, factorModelId: id, knowledge });
  openItem(item, { tab: "tiers", panel: "rules" });
}
