import { lazy } from "react";
import type { Feature } from "../feature.ts";

export const dynamicsFeature: Feature = {
  tabs: [
    {
      id: "over-time",
      label: "Over time",
      order: 26,
      shows: (item) => item?.kind === "model",
      component: lazy(() => import("./time-view.tsx")),
    },
  ],
};
