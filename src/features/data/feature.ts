import { Split } from "lucide-react";
import { lazy } from "react";
import type { Item } from "../../project/project.ts";
import { findItem } from "../../project/store.ts";
import { download } from "../../ui/files.ts";
import type { Action } from "../../ui/menu.tsx";
import type { Feature } from "../feature.ts";
import { DataDialogHost } from "./dialog-host.tsx";
import { showDataDialog } from "./dialog-store.ts";

function csvExports(item: Item): Action[] {
  const record =
    item.kind === "dataset" ? item : item.kind === "model" ? findItem("dataset", item.datasetId) : undefined;
  if (!record) return [];
  const withOptions = { label: "Data with options…", run: () => showDataDialog("save", record.id) };
  if (item !== record) return [withOptions];
  return [{ label: "Data as CSV", run: async () => (await import("./export-csv.ts")).exportCsv(record) }, withOptions];
}

function hasData(item: Item | undefined): boolean {
  return item?.kind === "dataset" || findItem("dataset", item?.datasetId) !== undefined;
}

export const dataFeature: Feature = {
  tabs: [{ id: "data", label: "Data", order: 30, shows: hasData, component: lazy(() => import("./data-tab.tsx")) }],
  itemActions: (item) =>
    item.kind === "dataset"
      ? [
          {
            label: "Download the source file",
            run: () => download(item.source.name, item.source.blob, item.source.blob.type),
          },
        ]
      : [],
  actions: (item) =>
    item.kind === "dataset" ? [{ label: "Test split", icon: Split, run: () => showDataDialog("split", item.id) }] : [],
  exports: csvExports,
  overlays: [DataDialogHost],
};
