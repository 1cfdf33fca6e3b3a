import { FlaskConical } from "lucide-react";
import { lazy } from "react";
import type { Item } from "../../project/project.ts";
import type { Feature } from "../feature.ts";

const actions = (): Promise<typeof import("./actions.ts")> => import("./actions.ts");
const isLab = (item: Item | undefined): boolean => item?.kind === "lab";

export const labFeature: Feature = {
  tabs: [{ id: "results", label: "Results", order: 10, shows: isLab, component: lazy(() => import("./lab-view.tsx")) }],
  panels: [{ id: "suite", label: "Suite", order: 1, shows: isLab, component: lazy(() => import("./suite-panel.tsx")) }],
  starters: [{ label: "Validation lab", icon: FlaskConical, run: async () => (await actions()).openLab() }],
  exports: (item) =>
    item.kind === "lab" && item.run?.outcomes.length
      ? [{ label: "Every score (CSV)", run: async () => (await actions()).exportOutcomes(item) }]
      : [],
};
