import { Settings as SettingsIcon } from "lucide-react";
import type { ReactElement } from "react";
import { switchProject } from "../project/autosave.ts";
import { hasActiveJobs } from "../project/jobs.ts";
import { useSettings, type Settings } from "../project/settings.ts";
import { useProject } from "../project/store.ts";
import { IconButton } from "../ui/button.tsx";
import { Spacer } from "../ui/layout.tsx";
import { Menu } from "../ui/menu.tsx";
import { attempt, notify } from "../ui/toast-store.ts";
import { ComputeBadge } from "./compute-badge.tsx";
import { offered } from "./features.ts";
import { ExportMenu, ProjectName, UndoButtons } from "./project-controls.tsx";
import styles from "./shell.module.css";

const THEMES: readonly [Settings["theme"], string][] = [
  ["system", "Theme of the system"],
  ["light", "Light theme"],
  ["dark", "Dark theme"],
];

function goHome(): void {
  const leave = (): void => attempt(() => switchProject(undefined));
  if (!hasActiveJobs()) return leave();
  notify("Leaving the project cancels its running jobs.", "warning", { label: "Cancel them and leave", run: leave });
}

export function Header(): ReactElement {
  const hasProject = useProject((state) => state.project !== undefined);
  const chosenTheme = useSettings((settings) => settings.theme);
  const themes = THEMES.map(([theme, label]) => ({
    label,
    checked: theme === chosenTheme,
    run: () => useSettings.setState({ theme }),
  }));
  return (
    <header className={styles.header}>
      <button type="button" className={styles.brand} aria-label="Whence: all projects" onClick={goHome}>
        <img src="./icon.svg" alt="" width={22} height={22} />
        Whence
      </button>
      {hasProject && <ProjectName />}
      <Spacer />
      {hasProject && <UndoButtons />}
      <ComputeBadge />
      <Menu actions={[...themes, ...offered((feature) => feature.settings)]}>
        <IconButton icon={SettingsIcon} label="Settings" />
      </Menu>
      {hasProject && <ExportMenu />}
    </header>
  );
}
