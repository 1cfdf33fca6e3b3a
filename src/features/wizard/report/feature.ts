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
  ],
};
