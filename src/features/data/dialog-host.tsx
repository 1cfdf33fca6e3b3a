import { lazy, Suspense, type ReactElement } from "react";
import { useItem } from "../../project/store.ts";
import { closeDataDialog, useDataDialog } from "./dialog-store.ts";

const DIALOGS = {
  save: lazy(() => import("./save-dialog.tsx")),
  split: lazy(() => import("./split-dialog.tsx")),
};

export function DataDialogHost(): ReactElement | null {
  const { open, datasetId } = useDataDialog();
  const record = useItem("dataset", datasetId);
  if (!open || !record) return null;
  const Shown = DIALOGS[open];
  return (
    <Suspense>
      <Shown record={record} onClose={closeDataDialog} />
    </Suspense>
  );
}
