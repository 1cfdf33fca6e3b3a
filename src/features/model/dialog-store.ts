import { create } from "zustand";

/** Which of the open model's data dialogs is showing. */
export const useModelDialog = create<{ open?: "generate" | "impute" }>(() => ({}));

export function showModelDialog(open: "generate" | "impute" | undefined): void {
  useModelDialog.setState({ open });
}
