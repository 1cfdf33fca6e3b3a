import { lazy } from "react";
import type { Feature } from "../../feature.ts";

export const importReportFeature: Feature = {
  tabs: [
    {
      id: "import-report",
      label: "Import report",
      order: 35,
      shows: (item) => item?.kind === "dataset",
      component: lazy(() => import("./report-tab.tsx")),
    },
    {
      id: "association-report",
      label: "Association report",
      order: 36,
      shows: (item) => item?.kind === "dataset" && item.association !== undefined,
      component: lazy(() => import("../associate/report-view.tsx")),
    },
  ],
};
