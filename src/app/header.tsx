import { CircleHelp, Settings } from "lucide-react";
import type { ReactElement } from "react";
import { showHelp } from "../features/help/help-store.ts";
import { PresentMenu } from "../features/present/present-menu.tsx";
import { useSettings } from "../project/settings.ts";
import { useProject } from "../project/store.ts";
import { IconButton } from "../ui/button.tsx";
import { Spacer } from "../ui/layout.tsx";
import { Menu } from "../ui/menu.tsx";
import { CommandButton } from "./command-button.tsx";
import { ComputeBadge } from "./compute-badge.tsx";
import { ExportMenu, ProjectName, UndoButtons } from "./project-controls.tsx";
import { goHome, settingsActions } from "./shell-actions.ts";
import styles from "./shell.module.css";

export function Header(): ReactElement {
  const hasProject = useProject((state) => state.project !== undefined);
  const theme = useSettings((settings) => settings.theme);
  return (
    <header className={styles.header} data-editing-only>
      <button type="button" className={styles.brand} aria-label="Whence: all projects" onClick={goHome}>
        <img src="./icon.svg" alt="" width={22} height={22} />
        Whence
      </button>
      {hasProject && <ProjectName />}
      <Spacer />
      {hasProject && <UndoButtons />}
      <ComputeBadge />
      <CommandButton />
      <IconButton icon={CircleHelp} label="Manual" onPress={() => showHelp()} />
      <Menu actions={settingsActions(theme)}>
        <IconButton icon={Settings} label="Settings" />
      </Menu>
      {hasProject && <PresentMenu />}
      {hasProject && <ExportMenu />}
    </header>
  );
}
