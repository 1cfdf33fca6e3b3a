import { askFeature } from "../features/ask/feature.ts";
import { graphsFeature } from "../features/graphs/feature.ts";
import { clusterFeature } from "../features/cluster/feature.ts";
import { compareFeature } from "../features/compare/feature.ts";
import { dataFeature } from "../features/data/feature.ts";
import { dynamicsFeature } from "../features/dynamics/feature.ts";
import { deviceFeature } from "../features/device/feature.ts";
import { examplesFeature } from "../features/examples/feature.ts";
import { factorsFeature } from "../features/factors/feature.ts";
import type { Feature, Pane } from "../features/feature.ts";
import { knowledgeFeature } from "../features/knowledge/feature.ts";
import { labFeature } from "../features/lab/feature.ts";
import { learnFeature } from "../features/learn/feature.ts";
import { longitudinalFeature } from "../features/longitudinal/feature.ts";
import { modelFeature } from "../features/model/feature.ts";
import { monitorsFeature } from "../features/monitors/feature.ts";
import { panelFeature } from "../features/panel/feature.ts";
import { projectFileFeature } from "../features/project-file/feature.ts";
import { helpFeature } from "../features/help/feature.ts";
import { presentFeature } from "../features/present/feature.ts";
import { quantumFeature } from "../features/quantum/feature.ts";
import { shareFeature } from "../features/share/feature.ts";
import { propertiesFeature } from "../features/properties/feature.ts";
import { reportFeature } from "../features/report/feature.ts";
import { runsFeature } from "../features/runs/feature.ts";
import { simulateFeature } from "../features/simulate/feature.ts";
import { splinesFeature } from "../features/splines/feature.ts";
import { toolsFeature } from "../features/tools/feature.ts";
import { toursFeature } from "../features/tours/feature.ts";
import { watchFeature } from "../features/watch/feature.ts";
import { wizardFeature } from "../features/wizard/feature.ts";
import { importReportFeature } from "../features/wizard/report/feature.ts";
import type { Item } from "../project/project.ts";
import { openItem } from "../project/store.ts";

const FEATURES: readonly Feature[] = [
  projectFileFeature,
  wizardFeature,
  examplesFeature,
  toursFeature,
  quantumFeature,
  graphsFeature,
  learnFeature,
  runsFeature,
  watchFeature,
  longitudinalFeature,
  dataFeature,
  importReportFeature,
  knowledgeFeature,
  compareFeature,
  modelFeature,
  monitorsFeature,
  askFeature,
  reportFeature,
  deviceFeature,
  clusterFeature,
  presentFeature,
  shareFeature,
  helpFeature,
  panelFeature,
  factorsFeature,
  simulateFeature,
  labFeature,
  splinesFeature,
  toolsFeature,
  dynamicsFeature,
  propertiesFeature,
];

/** What all the features offer at one point of the shell. */
export function offered<Entry>(pick: (feature: Feature) => Entry[] | Entry | undefined): Entry[] {
  return FEATURES.flatMap((feature) => pick(feature) ?? []);
}

export function panesOf(item: Item | undefined, place: "tabs" | "panels"): Pane[] {
  return offered((feature) => feature[place])
    .filter((pane) => pane.shows(item))
    .sort((a, b) => a.order - b.order);
}

export function reveal(item: Item): void {
  if (!offered((feature) => feature.reveal).some((tryToReveal) => tryToReveal(item))) openItem(item);
}
