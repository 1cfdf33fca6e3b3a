import { Download, Redo2, Undo2 } from "lucide-react";
import { useEffect, useState, type ReactElement } from "react";
import { useCanvas } from "../features/canvas/canvas-store.ts";
import { saveAsFile } from "../features/project-file/feature.ts";
import { save, useSaveState } from "../project/autosave.ts";
import { redo, renameProject, undo, useOpenItem, useProject } from "../project/store.ts";
import { Button, IconButton } from "../ui/button.tsx";
import { RenameDialog } from "../ui/dialog.tsx";
import { Menu } from "../ui/menu.tsx";
import { attempt, notify } from "../ui/toast-store.ts";
import { exportActions } from "./shell-actions.ts";

export function ProjectName(): ReactElement {
  const name = useProject((state) => state.project?.name ?? "");
  const saveState = useSaveState();
  const [isRenaming, setIsRenaming] = useState(false);
  const reason = saveState.status === "failed" ? saveState.reason : undefined;
  useEffect(() => {
    if (reason)
      notify(
        `The project could not be saved: ${reason}. Your work is still on screen. Save it as a file, or free some storage.`,
        "danger",
        { label: "Save as a file", run: () => attempt(saveAsFile) },
      );
  }, [reason]);
  return (
    <>
      <Button variant="quiet" aria-label={`Rename the project ${name}`} onPress={() => setIsRenaming(true)}>
        <span className="truncate">{name}</span>
      </Button>
      <span className="muted small" data-testid="save-state">
        {{ saved: "Saved", saving: "Saving…", failed: "Not saved" }[saveState.status]}
      </span>
      {reason && (
        <Button variant="danger" onPress={() => void save()}>
          Save again
        </Button>
      )}
      {isRenaming && <RenameDialog name={name} onRename={renameProject} onClose={() => setIsRenaming(false)} />}
    </>
  );
}

function undoByKeys(event: KeyboardEvent): void {
  const key = event.key.toLowerCase();
  if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
  // Text fields and dialogs keep their own undo.
  if (
    (event.target as Element).closest("input:not([type=checkbox], [type=radio], [type=range]), textarea, [role=dialog]")
  )
    return;
  event.preventDefault();
  if (key === "y" || event.shiftKey) redo();
  else undo();
}

export function UndoButtons(): ReactElement {
  const undoLabel = useProject((state) => state.undoSteps.at(-1)?.label);
  const redoLabel = useProject((state) => state.redoSteps.at(-1)?.label);
  useEffect(() => {
    window.addEventListener("keydown", undoByKeys);
    return () => window.removeEventListener("keydown", undoByKeys);
  }, []);
  return (
    <>
      <IconButton
        icon={Undo2}
        label={undoLabel ? `Undo: ${undoLabel}` : "Undo"}
        isDisabled={!undoLabel}
        onPress={undo}
      />
      <IconButton
        icon={Redo2}
        label={redoLabel ? `Redo: ${redoLabel}` : "Redo"}
        isDisabled={!redoLabel}
        onPress={redo}
      />
    </>
  );
}

export function ExportMenu(): ReactElement {
  const item = useOpenItem();
  // The figure exports come and go with the canvas.
  useCanvas((state) => state.figure);
  return (
    <Menu actions={exportActions(item)}>
      <Button icon={Download}>Export</Button>
    </Menu>
  );
}
