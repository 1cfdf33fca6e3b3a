import { lazy } from "react";
import { isQuantum } from "../../engine/network/quantum/parts.ts";
import type { Feature } from "../feature.ts";

export const dynamicsFeature: Feature = {
  tabs: [
    {
      id: "over-time",
      label: "Over time",
      order: 26,
      shows: (item) => item?.kind === "model" && !isQuantum(item.network),
      component: lazy(() => import("./time-view.tsx")),
    },
  ],
};
