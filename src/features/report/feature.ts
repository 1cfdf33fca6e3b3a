import { lazy } from "react";
import type { Feature } from "../feature.ts";

export const reportFeature: Feature = {
  tabs: [
    {
      id: "report",
      label: "Report",
      order: 90,
      shows: (item) =>
        item !== undefined && ["run", "graph", "model", "answer", "lab", "comparison", "pipeline"].includes(item.kind),
      component: lazy(() => import("./report-tab.tsx")),
    },
  ],
  projectExports: [{ label: "Project report (HTML)", run: async () => (await import("./report.ts")).downloadReport() }],
};
