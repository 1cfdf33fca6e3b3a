import { create } from "zustand";

type DataDialog = "save" | "split";

export const useDataDialog = create<{ open?: DataDialog; datasetId?: string }>(() => ({}));

export function showDataDialog(open: DataDialog, datasetId: string): void {
  useDataDialog.setState({ open, datasetId });
}

export function closeDataDialog(): void {
  useDataDialog.setState({ open: undefined });
}
