import { showHelp } from "../features/help/help-store.ts";
import { CHAPTERS } from "../features/help/pages.ts";
import { presentActions } from "../features/present/present-menu.tsx";
import { startTour } from "../features/tours/tour-store.ts";
import type { Item } from "../project/project.ts";
import { redo, setView, undo, useProject } from "../project/store.ts";
import type { Action } from "../ui/menu.tsx";
import { offered, panesOf, reveal } from "./features.ts";
import { chooseFiles, openExample } from "./open-files.ts";
import { exportActions, goHome, settingsActions } from "./shell-actions.ts";

export interface Command extends Action {
  group: string;
}

function projectCommands(item: Item | undefined): Record<string, Action[]> {
  const { project, undoSteps, redoSteps } = useProject.getState();
  if (!project) return {};
  return {
    "Go to": [
      ...panesOf(item, "tabs").map(({ id, label }) => ({ label, run: () => setView({ tab: id }) })),
      ...panesOf(item, "panels").map(({ id, label }) => ({ label, run: () => setView({ panel: id }) })),
      { label: "All projects", run: goHome },
    ],
    Do: [
      ...offered((feature) => item && feature.actions?.(item)),
      ...offered((feature) => item && feature.itemActions?.(item)),
      ...presentActions(item),
      ...undoSteps.slice(-1).map(({ label }) => ({ label: `Undo: ${label}`, run: undo })),
      ...redoSteps.slice(-1).map(({ label }) => ({ label: `Redo: ${label}`, run: redo })),
    ],
    Open: Object.values(project.items).map((entry) => ({ label: entry.name, run: () => reveal(entry) })),
    Export: exportActions(item),
  };
}

/** All that the menus, tabs and the start screen offer at this moment. */
export function commandsFor(item: Item | undefined): Command[] {
  const hasProject = useProject.getState().project !== undefined;
  const examples = offered((feature) => feature.examples).toSorted((a, b) => a.order - b.order);
  const groups: Record<string, Action[]> = {
    ...projectCommands(item),
    Add: [
      { label: "Open a file…", run: chooseFiles },
      ...offered((feature) => feature.starters).filter(({ needsProject }) => hasProject || !needsProject),
    ],
    Example: examples.map((example) => ({ label: example.title, run: () => openExample(example) })),
    Tour: examples.flatMap((example) =>
      example.tour ? [{ label: example.tour.topic, run: () => startTour(example, openExample) }] : [],
    ),
    Settings: settingsActions(),
    Manual: CHAPTERS.flatMap(({ pages }) => pages).map(({ title, path }) => ({
      label: title,
      run: () => showHelp(path),
    })),
  };
  return Object.entries(groups).flatMap(([group, actions]) =>
    actions.filter(({ disabled }) => !disabled).map((action) => ({ ...action, group })),
  );
}
