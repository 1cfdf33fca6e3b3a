import { Dices } from "lucide-react";
import { lazy } from "react";
import { sniffDiscoveryFile } from "../../engine/formats/sniff.ts";
import type { DatasetRecord } from "../../project/records/dataset.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import { currentDataset, editItem } from "../../project/store.ts";
import { setTruth } from "../../project/truth.ts";
import { download } from "../../ui/files.ts";
import type { Action } from "../../ui/menu.tsx";
import { notify } from "../../ui/toast-store.ts";
import type { Feature } from "../feature.ts";
import { hasVisits } from "../panel/feature.ts";

const actions = (): Promise<typeof import("./actions.ts")> => import("./actions.ts");

function truthActions(item: GraphRecord): Action[] {
  const record = currentDataset();
  if (!record || record.truth?.graph === item.graph) return [];
  function run(): void {
    setTruth(record!, item, hasVisits(record));
    notify(`Runs on ${record!.name} are now scored against ${item.name}.`);
  }
  return [{ label: `Use as the true graph of ${record.name}`, run }];
}

function forgetTruth(item: DatasetRecord): Action {
  return {
    label: "Forget the true graph",
    run: () => editItem(item, `Forget the true graph of ${item.name}`, (draft) => void (draft.truth = undefined)),
  };
}

function simulationExports(item: DatasetRecord): Action[] {
  const { truth, simulation } = item;
  return [
    ...(truth ? [{ label: "True graph", run: async () => (await actions()).exportTruth(item, truth) }] : []),
    ...(simulation
      ? [{ label: "Simulation settings (JSON)", run: async () => (await actions()).exportJob(item) }]
      : []),
    ...(simulation?.files ?? []).map(({ label, name, text }) => ({ label, run: () => download(name, text) })),
  ];
}

export const simulateFeature: Feature = {
  panels: [
    {
      id: "simulate",
      label: "Simulate",
      order: 60,
      shows: (item) => item?.kind === "graph",
      component: lazy(() => import("./simulate-panel.tsx")),
    },
  ],
  openers: [
    {
      recognises: (head) => sniffDiscoveryFile(head) === "simulation",
      open: async (file) => (await actions()).openJob(file),
    },
  ],
  starters: [{ label: "Simulate data", icon: Dices, run: async () => (await actions()).openRandomGraph() }],
  itemActions: (item) =>
    item.kind === "graph" ? truthActions(item) : item.kind === "dataset" && item.truth ? [forgetTruth(item)] : [],
  exports: (item) => (item.kind === "dataset" ? simulationExports(item) : []),
};
