import { lazy, Suspense, type ReactElement } from "react";
import { useOpenItem } from "../../project/store.ts";
import { showModelDialog, useModelDialog } from "./dialog-store.ts";

const DIALOGS = {
  associate: lazy(() => import("./associate-dialog.tsx")),
  generate: lazy(() => import("./generate-dialog.tsx")),
  impute: lazy(() => import("./impute-dialog.tsx")),
};

export function DialogHost(): ReactElement | null {
  const { open } = useModelDialog();
  const item = useOpenItem();
  if (!open || item?.kind !== "model") return null;
  const Shown = DIALOGS[open];
  return (
    <Suspense>
      <Shown model={item} onClose={() => showModelDialog(undefined)} />
    </Suspense>
  );
}
