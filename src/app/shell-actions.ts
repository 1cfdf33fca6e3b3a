// What the header's menus and the command palette both offer.
import { switchProject } from "../project/autosave.ts";
import { hasActiveJobs } from "../project/jobs.ts";
import type { Item } from "../project/project.ts";
import { useSettings, type Settings } from "../project/settings.ts";
import type { Action } from "../ui/menu.tsx";
import { attempt, notify } from "../ui/toast-store.ts";
import { offered } from "./features.ts";

const THEMES: readonly [Settings["theme"], string][] = [
  ["system", "Theme of the system"],
  ["light", "Light theme"],
  ["dark", "Dark theme"],
];

export function goHome(): void {
  const leave = (): void => attempt(() => switchProject(undefined));
  if (!hasActiveJobs()) return leave();
  notify("Leaving the project cancels its running jobs.", "warning", { label: "Cancel them and leave", run: leave });
}

export function settingsActions(chosenTheme: Settings["theme"] = useSettings.getState().theme): Action[] {
  const themes = THEMES.map(([theme, label]) => ({
    label,
    checked: theme === chosenTheme,
    run: () => useSettings.setState({ theme }),
  }));
  return [...themes, ...offered((feature) => feature.settings)];
}

export function exportActions(item: Item | undefined): Action[] {
  return [...offered((feature) => item && feature.exports?.(item)), ...offered((feature) => feature.projectExports)];
}
