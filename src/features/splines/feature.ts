import { lazy } from "react";
import type { Item } from "../../project/project.ts";
import type { Action } from "../../ui/menu.tsx";
import type { Feature } from "../feature.ts";
import { SKETCHES } from "../start/sketches.ts";
import { splineDetailsOf } from "./details.ts";

const files = (): Promise<typeof import("./files.ts")> => import("./files.ts");

function exportsOf(item: Item): Action[] {
  if (item.kind === "dataset") {
    return (["gdf", "edf"] as const).map((format) => ({
      label: `Data as ${format.toUpperCase()}`,
      run: async () => (await files()).exportData(item, format),
    }));
  }
  if (item.kind !== "run" || !splineDetailsOf(item)) return [];
  const tables = { label: "Per-sample tables (ZIP)", run: async () => (await files()).exportSampleTables(item) };
  const resample = { label: "The resampled data (GDF)", run: async () => (await files()).exportResample(item) };
  return item.job.parameters.replicateId ? [tables, resample] : [tables];
}

export const splinesFeature: Feature = {
  panels: [
    {
      id: "groups",
      label: "Groups",
      order: 40,
      shows: (item) => splineDetailsOf(item) !== undefined,
      component: lazy(() => import("./groups-panel.tsx")),
    },
  ],
  exports: exportsOf,
  examples: [
    {
      title: "Gene network",
      question: "Which genes switch which? Curved effects and a feedback loop, over time.",
      credit: "Simulated",
      order: 9,
      sketch: SKETCHES.curve,
      tour: { topic: "Curves and feedback", script: "gene-network" },
      load: async () => new File([(await import("./example.ts")).geneNetworkFile()], "Gene network.gdf"),
    },
  ],
};
