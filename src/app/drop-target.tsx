import { useEffect, useState, type ReactElement } from "react";
import { attempt } from "../ui/toast-store.ts";
import { openFiles } from "./open-files.ts";
import styles from "./shell.module.css";

function holdsFiles(event: DragEvent): boolean {
  return event.dataTransfer?.types.includes("Files") ?? false;
}

/** Makes the whole window take dropped files. */
export function DropTarget(): ReactElement | null {
  const [isOver, setIsOver] = useState(false);
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    window.addEventListener(
      "dragover",
      (event) => {
        if (!holdsFiles(event)) return;
        event.preventDefault();
        setIsOver(true);
      },
      { signal },
    );
    window.addEventListener("dragleave", (event) => event.relatedTarget === null && setIsOver(false), { signal });
    window.addEventListener(
      "drop",
      (event) => {
        setIsOver(false);
        if (!holdsFiles(event) || event.defaultPrevented) return;
        event.preventDefault();
        const files = [...event.dataTransfer!.files];
        attempt(() => openFiles(files));
      },
      { signal },
    );
    return () => controller.abort();
  }, []);
  return isOver ? <div className={styles.dropping}>Drop to open</div> : null;
}
