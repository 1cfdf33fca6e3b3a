import { lazy } from "react";
import type { Feature } from "../feature.ts";

export const watchFeature: Feature = {
  tabs: [
    {
      id: "watch",
      label: "Watch",
      order: 12,
      shows: (item) => item?.kind === "run" && item.result !== undefined && ["pc", "fges"].includes(item.job.method),
      component: lazy(() => import("./watch-view.tsx")),
    },
  ],
};
