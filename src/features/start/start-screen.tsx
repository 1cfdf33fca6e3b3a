import { FolderOpen } from "lucide-react";
import type { ComponentType, ReactElement } from "react";
import { Boundary } from "../../ui/boundary.tsx";
import { Button } from "../../ui/button.tsx";
import { pickFiles } from "../../ui/files.ts";
import { Row } from "../../ui/layout.tsx";
import { attempt } from "../../ui/toast-store.ts";
import type { Example, Starter } from "../feature.ts";
import { Gallery } from "./gallery.tsx";
import { OfflineStatus } from "./offline-status.tsx";
import { RecentProjects } from "./recent-projects.tsx";
import styles from "./start.module.css";

interface StartScreenProps {
  examples: Example[];
  starters: Starter[];
  sections: ComponentType[];
  openFiles: (files: File[]) => Promise<void>;
  openExample: (example: Example) => Promise<void>;
}

export function StartScreen({ examples, starters, sections, openFiles, openExample }: StartScreenProps): ReactElement {
  return (
    <main className={styles.page}>
      <div className={styles.column}>
        <div className={styles.intro}>
          <h1>Find out what causes what</h1>
          <p>From a messy table to a causal graph with honest uncertainty. Your data never leaves this device.</p>
        </div>
        <section className={styles.dropZone} aria-label="Drop zone">
          <h2>Drop a table here</h2>
          <p className="muted">
            CSV, Excel, Parquet, SPSS, Stata, SQLite or NumPy. Graph, knowledge and network files open too.
          </p>
          <Row wrap>
            <Button
              variant="primary"
              icon={FolderOpen}
              onPress={() => attempt(async () => openFiles(await pickFiles({ multiple: true })))}
            >
              Choose a file
            </Button>
            {starters.map(({ label, icon, run }) => (
              <Button key={label} icon={icon} onPress={() => attempt(run)}>
                {label}
              </Button>
            ))}
          </Row>
        </section>
        <RecentProjects />
        <section aria-label="Examples">
          <h2>Examples</h2>
          <Gallery examples={examples} open={openExample} />
        </section>
        {sections.map((Extra, index) => (
          <Boundary key={index} fallback={null}>
            <Extra />
          </Boundary>
        ))}
        <OfflineStatus />
      </div>
    </main>
  );
}
