import { FilePlus2 } from "lucide-react";
import { useEffect, type ReactElement } from "react";
import { select } from "../features/canvas/canvas-store.ts";
import type { Pane } from "../features/feature.ts";
import { JobsBar } from "../features/jobs/jobs-bar.tsx";
import type { Item } from "../project/project.ts";
import { setView, useOpenItem, useProject } from "../project/store.ts";
import { Boundary } from "../ui/boundary.tsx";
import { Button } from "../ui/button.tsx";
import { Tabs } from "../ui/choices.tsx";
import { EmptyState } from "../ui/feedback.tsx";
import { Row } from "../ui/layout.tsx";
import { attempt } from "../ui/toast-store.ts";
import { offered, panesOf } from "./features.ts";
import { chooseFiles } from "./open-files.ts";
import { ProjectList } from "./project-list.tsx";
import styles from "./shell.module.css";

function panesFor(
  item: Item | undefined,
  place: "tabs" | "panels",
  wanted: string | undefined,
): { panes: Pane[]; shown?: Pane } {
  const panes = panesOf(item, place);
  return { panes, shown: panes.find((pane) => pane.id === wanted) ?? panes[0] };
}

const optionOf = ({ id, label }: Pane): { value: string; label: string } => ({ value: id, label });

function Centre({ item }: { item: Item | undefined }): ReactElement {
  const { panes, shown } = panesFor(
    item,
    "tabs",
    useProject((state) => state.project?.view.tab),
  );
  return (
    <main className={styles.centre}>
      <div className={styles.strip} data-editing-only>
        <Tabs label="Views" value={shown?.id} options={panes.map(optionOf)} onChange={(tab) => setView({ tab })} />
        <Row gap={1}>
          {item &&
            offered((feature) => feature.actions?.(item)).map(({ label, icon, disabled, run }) => (
              <Button key={label} variant="quiet" icon={icon} isDisabled={disabled} onPress={() => attempt(run)}>
                {label}
              </Button>
            ))}
        </Row>
      </div>
      <div className={styles.view} role="tabpanel" aria-label={shown?.label ?? "Empty project"}>
        {shown ? (
          <Boundary key={`${item?.id} ${shown.id}`}>
            <shown.component />
          </Boundary>
        ) : (
          <EmptyState
            icon={FilePlus2}
            title="Nothing is open"
            action={<Button onPress={() => attempt(chooseFiles)}>Open a file</Button>}
          >
            Pick something from the project, or drop a table, a graph or a network anywhere.
          </EmptyState>
        )}
      </div>
    </main>
  );
}

function Side({ item }: { item: Item | undefined }): ReactElement | null {
  const { panes, shown } = panesFor(
    item,
    "panels",
    useProject((state) => state.project?.view.panel),
  );
  if (!shown) return null;
  return (
    <aside className={styles.side} data-editing-only>
      <div className={styles.strip}>
        <Tabs label="Panels" value={shown.id} options={panes.map(optionOf)} onChange={(panel) => setView({ panel })} />
      </div>
      <div className={styles.panel} role="tabpanel" aria-label={shown.label}>
        <Boundary key={`${item?.id} ${shown.id}`}>
          <shown.component />
        </Boundary>
      </div>
    </aside>
  );
}

export default function Workspace(): ReactElement {
  const item = useOpenItem();
  const id = item?.id;
  useEffect(() => (id === undefined ? undefined : () => select(undefined)), [id]);
  return (
    <>
      <div className={styles.workspace}>
        <ProjectList />
        <Centre item={item} />
        <Side item={item} />
      </div>
      <div data-editing-only>
        <JobsBar />
      </div>
    </>
  );
}
