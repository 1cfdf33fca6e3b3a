import { lazy } from "react";
import { peekText } from "../../engine/formats/peek.ts";
import type { InputFile } from "../../engine/run.ts";
import type { Item } from "../../project/project.ts";
import type { Feature } from "../feature.ts";

const isModel = (item: Item | undefined): boolean => item?.kind === "model";

/** Whether the first line that is no comment starts with ?node?:, perhaps after a time step. */
function looksLikeScenarios({ bytes }: InputFile): boolean {
  const lines = peekText(bytes.subarray(0, 4096)).split("\n");
  return /^\s*(\d+\s*;\s*)?\?[^?]+\?+\s*:/.test(lines.find((line) => !/^\s*(\/\/|$)/.test(line)) ?? "");
}

export const monitorsFeature: Feature = {
  tabs: [
    { id: "graph", label: "Monitors", order: 10, shows: isModel, component: lazy(() => import("./model-view.tsx")) },
  ],
  panels: [
    {
      id: "evidence",
      label: "Evidence",
      order: 12,
      shows: isModel,
      component: lazy(() => import("./evidence-panel.tsx")),
    },
  ],
  openers: [
    {
      recognises: looksLikeScenarios,
      open: async (file) => (await import("./scenario-files.ts")).openScenarioFile(file),
    },
  ],
  exports: (item) =>
    item.kind === "model" && item.scenarios?.length
      ? [{ label: "Evidence scenarios", run: async () => (await import("./scenario-files.ts")).exportScenarios(item) }]
      : [],
};
