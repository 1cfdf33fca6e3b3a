import { create } from "zustand";

/** Which of the open model's data dialogs is showing. */
export const useModelDialog = create<{ open?: "associate" | "generate" | "impute" }>(() => ({}));

export function showModelDialog(open: "associate" | "generate" | "impute" | undefined): void {
  useModelDialog.setState({ open });
}
