import { lazy } from "react";
import type { Item } from "../../project/project.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { findItem } from "../../project/store.ts";
import { download } from "../../ui/files.ts";
import type { Action } from "../../ui/menu.tsx";
import type { CsvSettings } from "../../workers/tasks/data.ts";
import type { Feature } from "../feature.ts";

function csvExports(record: DatasetRecord): Action[] {
  const { split, variables = {} } = record.recipe;
  const entries: [string, CsvSettings][] = [
    ["Data as CSV", {}],
    ["Discretized data as CSV", { intervals: true }],
  ];
  if (split || Object.values(variables).some(({ type }) => type === "split"))
    entries.push(["Learning rows as CSV", { rows: "learning" }], ["Test rows as CSV", { rows: "test" }]);
  return entries.map(([label, settings]) => ({
    label,
    run: async () => (await import("./export-csv.ts")).exportCsv(record, settings),
  }));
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
  exports: (item) => (item.kind === "dataset" ? csvExports(item) : []),
};
