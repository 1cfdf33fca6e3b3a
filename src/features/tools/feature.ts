import { ListFilter, Save } from "lucide-react";
import { lazy } from "react";
import { graphOf } from "../../project/graphs.ts";
import type { Item } from "../../project/project.ts";
import type { Action } from "../../ui/menu.tsx";
import type { Feature } from "../feature.ts";

const actions = (): Promise<typeof import("./actions.ts")> => import("./actions.ts");
const isPipeline = (item: Item | undefined): boolean => item?.kind === "pipeline";

function exportsOf(item: Item): Action[] {
  if (item.kind === "pipeline") {
    return (["ing", "txt"] as const).map((format) => ({
      label: `Result as INGOR ${format.toUpperCase()}`,
      run: async () => (await actions()).exportResult(item, format),
    }));
  }
  if (item.kind !== "run" || !item.bootstrap?.replicates) return [];
  return [{ label: "Replicate networks (ING)", run: async () => (await actions()).exportReplicates(item) }];
}

export const toolsFeature: Feature = {
  tabs: [
    {
      id: "graph",
      label: "Preview",
      order: 10,
      shows: isPipeline,
      component: lazy(() => import("./preview-view.tsx")),
    },
  ],
  panels: [
    { id: "steps", label: "Steps", order: 1, shows: isPipeline, component: lazy(() => import("./steps-panel.tsx")) },
  ],
  starters: [
    { label: "Network tools", icon: ListFilter, needsProject: true, run: async () => (await actions()).openPipeline() },
  ],
  actions(item) {
    if (item.kind === "pipeline")
      return [{ label: "Keep as a graph", icon: Save, run: async () => (await actions()).keepResult(item) }];
    const hasGraph = item.kind !== "model" && graphOf(item)?.nodes.length;
    return hasGraph
      ? [{ label: "Tools", icon: ListFilter, run: async () => (await actions()).openPipeline(item) }]
      : [];
  },
  itemActions: (item) =>
    graphOf(item) ? [{ label: "Open in network tools", run: async () => (await actions()).openPipeline(item) }] : [],
  exports: exportsOf,
};
