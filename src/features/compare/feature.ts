import { lazy } from "react";
import type { Item } from "../../project/project.ts";
import type { Action } from "../../ui/menu.tsx";
import type { Feature } from "../feature.ts";

const isComparison = (item: Item | undefined): boolean => item?.kind === "comparison";

function downloads(item: Item, table: string, accuracy: string): Action[] {
  if (item.kind !== "comparison") return [];
  const files = (): Promise<typeof import("./comparison-files.ts")> => import("./comparison-files.ts");
  return [
    { label: table, run: async () => (await files()).downloadComparison(item) },
    ...(item.truth ? [{ label: accuracy, run: async () => (await files()).downloadAccuracy(item) }] : []),
  ];
}

export const compareFeature: Feature = {
  tabs: [
    {
      id: "compare",
      label: "Compare",
      order: 10,
      shows: isComparison,
      component: lazy(() => import("./comparison-view.tsx")),
    },
    {
      id: "compare",
      label: "Compare",
      order: 40,
      shows: (item) => item !== undefined && ["dataset", "run", "graph", "model"].includes(item.kind),
      component: lazy(() => import("./new-comparison.tsx")),
    },
  ],
  panels: [
    {
      id: "compared",
      label: "Graphs",
      order: 10,
      shows: isComparison,
      component: lazy(() => import("./comparison-panel.tsx")),
    },
  ],
  itemActions: (item) => downloads(item, "Download the table", "Download the accuracy"),
  exports: (item) => downloads(item, "Comparison table (API text)", "Accuracy (CSV)"),
};
