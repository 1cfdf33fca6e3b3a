import { Link2, Table2, Workflow } from "lucide-react";
import { lazy } from "react";
import { sniffNetwork } from "../../engine/formats/network/sniff.ts";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import type { Item } from "../../project/project.ts";
import { addItem, openItem } from "../../project/store.ts";
import { hasLatentFactors } from "../factors/details.ts";
import type { Feature } from "../feature.ts";
import { SKETCHES } from "../start/sketches.ts";
import { DialogHost } from "./dialog-host.tsx";
import { showModelDialog } from "./dialog-store.ts";

const FORMATS = [
  ["bif", "BIF"],
  ["xmlbif", "XMLBIF"],
  ["net", "Hugin NET"],
  ["xdsl", "GeNIe XDSL"],
] as const;

const isModel = (item: Item | undefined): boolean => item?.kind === "model";
const isClassical = (item: Item | undefined): boolean => item?.kind === "model" && !isQuantum(item.network);

export const modelFeature: Feature = {
  tabs: [
    { id: "edit", label: "Edit", order: 22, shows: isModel, component: lazy(() => import("./edit-view.tsx")) },
    { id: "fit", label: "Fit", order: 24, shows: isClassical, component: lazy(() => import("./fit-view.tsx")) },
  ],
  openers: [
    {
      // Netica's binary files are taken only to say how to convert them.
      recognises: (head) => sniffNetwork(head) !== undefined || /\.(bif|xmlbif|bifxml|xdsl|dne|neta)$/i.test(head.name),
      open: async (file) => (await import("./network-files.ts")).importNetwork(file),
    },
  ],
  examples: [
    {
      title: "Chest clinic",
      question: "A smoker is short of breath. What would an X-ray tell you?",
      credit: "A fictitious network by Lauritzen and Spiegelhalter (1988)",
      order: 3,
      sketch: SKETCHES.clinic,
      tour: { topic: "Weighing evidence", script: "chest-clinic" },
      load: async () => new File([(await import("./chest-clinic.ts")).CHEST_CLINIC], "Chest clinic.bif"),
    },
  ],
  starters: [
    {
      label: "Build a network",
      icon: Workflow,
      run: () =>
        openItem(addItem({ kind: "model", name: "Network", network: { name: "Network", nodes: [] } }), { tab: "edit" }),
    },
  ],
  actions: (item) =>
    (item.kind === "run" || item.kind === "graph") && item.graph?.nodes.length && !hasLatentFactors(item)
      ? [{ label: "Fit network", icon: Table2, run: async () => (await import("./fitting.ts")).fitGraph(item) }]
      : item.kind === "model" && item.network.nodes.length > 0 && isClassical(item)
        ? [{ label: "Associate data", icon: Link2, run: () => showModelDialog("associate") }]
        : [],
  exports: (item) =>
    item.kind === "model" && item.network.nodes.length > 0 && isClassical(item)
      ? [
          ...FORMATS.map(([format, label]) => ({
            label: `Network as ${label}`,
            run: async () => (await import("./network-files.ts")).exportNetwork(item, format),
          })),
          { label: "Generated data…", run: () => showModelDialog("generate") },
          { label: "Data with gaps filled…", run: () => showModelDialog("impute") },
        ]
      : [],
  overlays: [DialogHost],
};
