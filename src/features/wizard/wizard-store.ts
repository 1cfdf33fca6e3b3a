import { create } from "zustand";
import type { ImportRecipe } from "../../engine/data/recipe.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";

export interface WizardRequest {
  id: string;
  source: DatasetRecord["source"];
  /** Without one, the wizard starts from the preferences. */
  recipe?: ImportRecipe;
  /** The data set that finishing revises, in place of adding one. */
  record?: DatasetRecord;
  /** The model that the table is to be associated with. */
  modelId?: string;
  /** Called with the data set once it is in the project. */
  onFinish?: (record: DatasetRecord) => void;
}

interface WizardState {
  request?: WizardRequest;
  dialog?: "paste" | "preferences" | "recent";
  /** The model that the next table is for. */
  modelId?: string;
}

export const useWizard = create<WizardState>(() => ({}));

export function openWizard(request: Omit<WizardRequest, "id">): void {
  useWizard.setState({ request: { ...request, id: crypto.randomUUID() }, dialog: undefined, modelId: undefined });
}

/** The model that a table opened now is to be associated with, if any. */
export function awaitingModelId(): string | undefined {
  const { request, modelId } = useWizard.getState();
  return request?.modelId ?? modelId;
}

export function closeWizard(): void {
  useWizard.setState({ request: undefined });
}

export function showDialog(dialog: WizardState["dialog"], modelId?: string): void {
  useWizard.setState({ dialog, modelId });
}

export function openPastedCells(text: string): void {
  openWizard({ source: { name: "Pasted cells", blob: new Blob([text]) }, modelId: awaitingModelId() });
}
