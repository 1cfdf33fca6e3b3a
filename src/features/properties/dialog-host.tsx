import { lazy, Suspense, type ReactElement } from "react";
import { isHolder } from "../../project/properties.ts";
import { useOpenItem } from "../../project/store.ts";
import { closeDictionary, useDictionaries } from "./dialog-store.ts";

const ImportDialog = lazy(() => import("./import-dialog.tsx"));
const ExportDialog = lazy(() => import("./export-dialog.tsx"));

export function DialogHost(): ReactElement | null {
  const request = useDictionaries(({ waiting }) => waiting.at(0));
  const item = useOpenItem();
  if (!request || !isHolder(item)) return null;
  return (
    <Suspense>
      {request.mode === "import" ? (
        <ImportDialog key={request.id} item={item} dropped={request.files} onClose={closeDictionary} />
      ) : (
        <ExportDialog item={item} onClose={closeDictionary} />
      )}
    </Suspense>
  );
}
