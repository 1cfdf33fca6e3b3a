import { lazy } from "react";
import type { Feature } from "../feature.ts";
import { hasTests, isGlacialRun, showsStages } from "./runs.ts";

export const longitudinalFeature: Feature = {
  tabs: [
    { id: "graph", label: "Graph", order: 10, shows: showsStages, component: lazy(() => import("./stage-view.tsx")) },
    { id: "heat-map", label: "Heat map", order: 14, shows: hasTests, component: lazy(() => import("./heat-map.tsx")) },
    {
      id: "training",
      label: "Training",
      order: 15,
      shows: isGlacialRun,
      component: lazy(() => import("./training-view.tsx")),
    },
  ],
  panels: [
    { id: "stages", label: "Stages", order: 25, shows: hasTests, component: lazy(() => import("./stages-panel.tsx")) },
  ],
  exports: (item) =>
    hasTests(item)
      ? [{ label: "Tests of every pair (CSV)", run: async () => (await import("./test-table.ts")).exportTests(item) }]
      : [],
};
