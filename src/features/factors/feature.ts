import { Boxes, ListOrdered, Sheet } from "lucide-react";
import { lazy } from "react";
import type { Item } from "../../project/project.ts";
import type { Action } from "../../ui/menu.tsx";
import type { Feature, Starter } from "../feature.ts";
import { SKETCHES } from "../start/sketches.ts";
import { addFactorKnowledge, createFactorModel } from "./create.ts";
import { factorDetailsOf } from "./details.ts";

const files = (): Promise<typeof import("./export-files.ts")> => import("./export-files.ts");
const opening = (): Promise<typeof import("./open-files.ts")> => import("./open-files.ts");
const hasDetails = (item: Item | undefined): boolean => factorDetailsOf(item) !== undefined;

const FORMATS = [
  ["table", "factor table"],
  ["matrix", "loading matrix"],
  ["list", "variable list"],
] as const;

function exportsOf(item: Item): Action[] {
  if (item.kind !== "factor-model" && !(item.kind === "run" && hasDetails(item))) return [];
  const ofModel = FORMATS.map(([format, label]) => ({
    label: `Factor model as ${label} (CSV)`,
    run: async () => (await files()).exportModel(item, format),
  }));
  const data = { label: "Merged data (CSV)", run: async () => (await files()).exportMergedData(item) };
  if (item.kind !== "run") return [...ofModel, data];
  return [
    ...ofModel,
    data,
    { label: "Factor correlations (CSV)", run: async () => (await files()).exportCorrelations(item) },
  ];
}

function actionsOf(item: Item): Starter[] {
  if (item.kind === "factor-model")
    return [{ label: "Add knowledge", icon: ListOrdered, run: () => addFactorKnowledge(item) }];
  if (item.kind !== "run" || !hasDetails(item)) return [];
  return [{ label: "Factor scores", icon: Sheet, run: async () => (await files()).addScores(item) }];
}

export const factorsFeature: Feature = {
  tabs: [
    {
      id: "factors",
      label: "Factors",
      order: 10,
      shows: (item) => item?.kind === "factor-model",
      component: lazy(() => import("./editor.tsx")),
    },
    {
      id: "factors",
      label: "Factors",
      order: 22,
      shows: hasDetails,
      component: lazy(() => import("./factors-view.tsx")),
    },
    {
      id: "convergence",
      label: "Convergence",
      order: 24,
      shows: hasDetails,
      component: lazy(() => import("./convergence-view.tsx")),
    },
  ],
  claim: async (dropped) => (await opening()).openFactorFiles(dropped),
  examples: [
    {
      title: "Burnout survey",
      question: "What leads to burnout? Five constructs, seen through 20 answers with gaps.",
      credit: "Simulated",
      order: 8,
      sketch: SKETCHES.factors,
      tour: { topic: "A questionnaire", script: "questionnaire" },
      load: async () => (await import("./example.ts")).burnoutFiles(),
    },
  ],
  starters: [{ label: "Factor model", icon: Boxes, needsProject: true, run: () => createFactorModel() }],
  actions: actionsOf,
  itemActions(item) {
    if (item.kind === "dataset") return [{ label: "Group into factors", run: () => createFactorModel(item.id) }];
    if (item.kind !== "factor-model") return [];
    return [
      { label: "Merge in a factor file…", run: async () => (await opening()).mergeFileInto(item) },
      { label: "Import a blacklist…", run: async () => (await opening()).chooseBlacklist(item.id) },
    ];
  },
  exports: exportsOf,
};
