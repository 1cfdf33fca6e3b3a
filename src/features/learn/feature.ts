import { lazy } from "react";
import { sniffDiscoveryFile } from "../../engine/formats/sniff.ts";
import { findItem } from "../../project/store.ts";
import type { Feature } from "../feature.ts";
import { reviseRun } from "./form-store.ts";

export const learnFeature: Feature = {
  panels: [
    {
      id: "learn",
      label: "Learn",
      order: 10,
      shows: (item) =>
        item !== undefined && ["dataset", "run", "graph", "knowledge", "factor-model"].includes(item.kind),
      component: lazy(() => import("./learn-panel.tsx")),
    },
  ],
  openers: [
    {
      recognises: (head) => sniffDiscoveryFile(head) === "job",
      open: async (file) => (await import("./import-job.ts")).importJob(file),
    },
  ],
  itemActions: (item) =>
    item.kind === "run"
      ? [
          {
            label: "Rerun with changed settings…",
            disabled: !findItem("dataset", item.datasetId),
            run: () => reviseRun(item),
          },
        ]
      : [],
};
