import { lazy, type ReactElement } from "react";
import { create } from "zustand";
import { useItem } from "../../project/store.ts";

const ExportDialog = lazy(() => import("./export-dialog.tsx"));
const useExported = create<{ runId?: string }>(() => ({}));

export function showClusterExport(runId: string | undefined): void {
  useExported.setState({ runId });
}

export function ClusterOverlay(): ReactElement | null {
  const run = useItem("run", useExported().runId);
  return run ? <ExportDialog run={run} onClose={() => showClusterExport(undefined)} /> : null;
}
