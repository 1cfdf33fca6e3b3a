import { lazy, type ReactElement } from "react";
import { create } from "zustand";

const StorageDialog = lazy(() => import("./storage-dialog.tsx"));
const useIsShown = create<boolean>(() => false);
let hasAsked = false;

/** Otherwise the browser may clear the projects when the disk runs short. */
export function askToPersist(): void {
  if (!hasAsked) navigator.storage.persist().catch(console.warn);
  hasAsked = true;
}

export function showStorage(): void {
  useIsShown.setState(true, true);
}

export function StorageOverlay(): ReactElement | null {
  return useIsShown() ? <StorageDialog onClose={() => useIsShown.setState(false, true)} /> : null;
}
