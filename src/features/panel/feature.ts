import { lazy } from "react";
import { sniffDiscoveryFile } from "../../engine/formats/sniff.ts";
import type { Item } from "../../project/project.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import { findItem } from "../../project/store.ts";
import type { Feature } from "../feature.ts";
import { SKETCHES } from "../start/sketches.ts";

const files = (): Promise<typeof import("./config-files.ts")> => import("./config-files.ts");

function datasetOf(item: Item | undefined): DatasetRecord | undefined {
  return item?.kind === "dataset" ? item : findItem("dataset", item?.datasetId);
}

export function hasVisits(record: DatasetRecord | undefined): boolean {
  const types = new Set(Object.values(record?.recipe.variables ?? {}).map(({ type }) => type));
  return types.has("subject") && types.has("time");
}

export const panelFeature: Feature = {
  tabs: [
    {
      id: "trajectories",
      label: "Trajectories",
      order: 32,
      shows: (item) => (item?.kind === "dataset" || item?.kind === "run") && hasVisits(datasetOf(item)),
      component: lazy(() => import("./trajectories-view.tsx")),
    },
  ],
  openers: [
    {
      recognises: (head) => sniffDiscoveryFile(head) === "glacial-config",
      open: async (file) => (await files()).openConfig(file),
    },
  ],
  examples: [
    {
      title: "Memory clinic",
      question: "Which marker moves first? Three hundred patients, six yearly visits, some tests missed.",
      credit: "Simulated",
      order: 7,
      sketch: SKETCHES.cohort,
      tour: { topic: "A cohort over time", script: "cohort" },
      load: async () => new File([await (await import("./memory-clinic.ts")).memoryClinicTable()], "Memory clinic.csv"),
    },
  ],
  exports: (item) =>
    item.kind === "dataset" && hasVisits(item)
      ? [{ label: "GLACIAL table and config (ZIP)", run: async () => (await files()).exportStudy(item) }]
      : [],
};
