import { lazy } from "react";
import type { RunRecord } from "../../project/records/run.ts";
import type { Action } from "../../ui/menu.tsx";
import type { Feature } from "../feature.ts";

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
      shows: (item) => item?.kind === "run",
      component: lazy(() => import("./run-view.tsx")),
    },
  ],
  exports: (item) => (item.kind === "run" ? runExports(item) : []),
  itemActions: (item) =>
    item.kind === "run" && item.result
      ? [{ label: "Download the result", run: async () => (await files()).exportResult(item) }]
      : [],
};
