import { lazy } from "react";
import type { RunRecord } from "../../project/records/run.ts";
import { itemsOf } from "../../project/store.ts";
import type { Action } from "../../ui/menu.tsx";
import { attempt } from "../../ui/toast-store.ts";
import type { Feature } from "../feature.ts";
import { showsStages } from "../longitudinal/runs.ts";

const files = (): Promise<typeof import("./run-files.ts")> => import("./run-files.ts");

function runExports(run: RunRecord): Action[] {
  const hasStrengths = run.bootstrap?.replicates !== undefined;
  const actions: (Action | false)[] = [
    hasStrengths && {
      label: "Strength table, whole (CSV)",
      run: async () => (await files()).exportStrengths(run, "whole"),
    },
    hasStrengths && {
      label: "Strength table, filtered (CSV)",
      run: async () => (await files()).exportStrengths(run, "filtered"),
    },
    hasStrengths &&
      run.graph?.kind !== "lagged" && {
        label: "Strength table for R (bn.strength)",
        run: async () => (await files()).exportBnStrength(run),
      },
    run.result !== undefined && {
      label: "Result as the causal API's text",
      run: async () => (await files()).exportResult(run),
    },
    ["fges", "gfci"].includes(run.job.method) && {
      label: "Job as the causal API's JSON",
      run: async () => (await files()).exportJob(run),
    },
    run.error !== undefined && { label: "Error log", run: async () => (await files()).exportErrorLog(run) },
  ];
  return actions.filter((action) => action !== false);
}

export const runsFeature: Feature = {
  tabs: [
    {
      id: "graph",
      label: "Graph",
      order: 10,
      shows: (item) => item?.kind === "run" && !showsStages(item),
      component: lazy(() => import("./run-view.tsx")),
    },
  ],
  onOpen: () => {
    // Only once its search has finished, so that a run which crashed the tab does not crash it again.
    for (const { id, status, result, bootstrap } of itemsOf("run"))
      if (status === "unfinished" && result && bootstrap)
        attempt(async () => (await import("./execute.ts")).executeRun(id));
  },
  exports: (item) => (item.kind === "run" ? runExports(item) : []),
  itemActions: (item) =>
    item.kind === "run" && item.result
      ? [{ label: "Download the result", run: async () => (await files()).exportResult(item) }]
      : [],
};
