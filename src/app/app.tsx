import { lazy, type ReactElement } from "react";
import { usePresenting } from "../features/present/presenting.ts";
import { StartScreen } from "../features/start/start-screen.tsx";
import { useProject } from "../project/store.ts";
import { Boundary } from "../ui/boundary.tsx";
import { Toasts } from "../ui/toasts.tsx";
import { DropTarget } from "./drop-target.tsx";
import { offered } from "./features.ts";
import { Header } from "./header.tsx";
import { openExample, openFiles } from "./open-files.ts";
import styles from "./shell.module.css";

const Workspace = lazy(() => import("./workspace.tsx"));
const PresentBar = lazy(() => import("../features/present/present-bar.tsx"));

export function App(): ReactElement {
  const projectId = useProject((state) => state.project?.id);
  const isPresenting = usePresenting((state) => state.isOn);
  return (
    <div className={styles.app}>
      <Header />
      <Boundary fallback={<header />}>{isPresenting && <PresentBar />}</Boundary>
      <Boundary key={projectId}>
        {projectId ? (
          <Workspace />
        ) : (
          <StartScreen
            examples={offered((feature) => feature.examples)}
            starters={offered((feature) => feature.starters).filter((starter) => !starter.needsProject)}
            sections={offered((feature) => feature.startSections)}
            openFiles={openFiles}
            openExample={openExample}
          />
        )}
      </Boundary>
      {offered((feature) => feature.overlays).map((Overlay, index) => (
        <Boundary key={index} fallback={null}>
          <Overlay />
        </Boundary>
      ))}
      <DropTarget />
      <Toasts />
    </div>
  );
}
