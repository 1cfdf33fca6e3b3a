import { ClipboardPaste, History } from "lucide-react";
import type { Feature } from "../feature.ts";
import {
  claimRecipeAndTable,
  exportRecipe,
  isCovariance,
  isRecipe,
  openCovariance,
  openRecipe,
  openTables,
  replayRecipe,
} from "./open-files.ts";
import { WizardOverlay } from "./overlay.tsx";
import { RecentSources } from "./recent-sources.tsx";
import { openWizard, showDialog } from "./wizard-store.ts";

export const wizardFeature: Feature = {
  openTables,
  claim: claimRecipeAndTable,
  openers: [
    { recognises: isRecipe, open: openRecipe },
    { recognises: isCovariance, open: openCovariance },
  ],
  starters: [
    { label: "Paste cells", icon: ClipboardPaste, run: () => showDialog("paste") },
    { label: "Recent sources", icon: History, needsProject: true, run: () => showDialog("recent") },
  ],
  itemActions: (item) =>
    item.kind === "dataset"
      ? [
          { label: "Revise import", run: () => openWizard({ source: item.source, recipe: item.recipe, record: item }) },
          { label: "Replay recipe on a new file", run: () => replayRecipe(item.recipe) },
        ]
      : [],
  exports: (item) =>
    item.kind === "dataset" ? [{ label: "Import recipe", run: () => exportRecipe(item.name, item.recipe) }] : [],
  settings: [{ label: "Import preferences", run: () => showDialog("preferences") }],
  startSections: [RecentSources],
  overlays: [WizardOverlay],
};
