import { Trash2 } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { countOf } from "../../engine/wording.ts";
import { deleteStoredProject } from "../../project/autosave.ts";
import { listProjects, type ProjectHeader } from "../../project/database.ts";
import { Button, IconButton } from "../../ui/button.tsx";
import { Dialog } from "../../ui/dialog.tsx";
import { attempt } from "../../ui/toast-store.ts";
import { openStoredProject } from "./open-stored.ts";
import styles from "./start.module.css";

const FIRST_SHOWN = 4;
const timeFormat = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function RecentProjects(): ReactElement | null {
  const [projects, setProjects] = useState<ProjectHeader[]>([]);
  const [showsAll, setShowsAll] = useState(false);
  const [doomed, setDoomed] = useState<ProjectHeader>();
  // Blocked storage is reported when there is something to save.
  useEffect(() => void listProjects().then(setProjects, console.warn), []);

  async function remove({ id }: ProjectHeader): Promise<void> {
    setDoomed(undefined);
    await deleteStoredProject(id);
    setProjects(await listProjects());
  }

  if (projects.length === 0) return null;
  return (
    <section aria-label="Recent projects">
      <h2>Recent projects</h2>
      <ul className={styles.recent}>
        {projects.slice(0, showsAll ? undefined : FIRST_SHOWN).map((project) => (
          <li key={project.id}>
            <button type="button" onClick={() => attempt(() => openStoredProject(project.id))}>
              <strong className="truncate">{project.name}</strong>
              <span className="muted small">
                {countOf(project.itemCount, "item")} · {timeFormat.format(project.savedAt)}
              </span>
            </button>
            <IconButton icon={Trash2} label={`Delete ${project.name}`} onPress={() => setDoomed(project)} />
          </li>
        ))}
      </ul>
      {!showsAll && projects.length > FIRST_SHOWN && (
        <Button variant="quiet" onPress={() => setShowsAll(true)}>
          Show all {projects.length}
        </Button>
      )}
      {doomed && (
        <Dialog
          title={`Delete ${doomed.name}?`}
          onClose={() => setDoomed(undefined)}
          footer={
            <>
              <Button onPress={() => setDoomed(undefined)}>Keep it</Button>
              <Button variant="danger" onPress={() => attempt(() => remove(doomed))}>
                Delete for good
              </Button>
            </>
          }
        >
          Its data sets, runs and models are removed from this browser. This cannot be undone.
        </Dialog>
      )}
    </section>
  );
}
