import { lazy } from "react";
import { sniffDiscoveryFile } from "../../engine/formats/sniff.ts";
import type { Feature } from "../feature.ts";

export const graphsFeature: Feature = {
  tabs: [
    {
      id: "graph",
      label: "Graph",
      order: 10,
      shows: (item) => item?.kind === "graph",
      component: lazy(() => import("./drawn-graph-view.tsx")),
    },
  ],
  openers: [
    {
      recognises: (head) => sniffDiscoveryFile(head) === "graph",
      open: async (file) => (await import("./graph-files.ts")).importGraph(file),
    },
  ],
};
