import { switchProject } from "../../project/autosave.ts";
import { OpenElsewhereError } from "../../project/tab-lock.ts";
import { attempt, notify } from "../../ui/toast-store.ts";

/** Opens a stored project, or offers to take it from the tab that has it. */
export async function openStoredProject(id: string): Promise<void> {
  try {
    await switchProject(id);
  } catch (error) {
    if (!(error instanceof OpenElsewhereError)) throw error;
    const run = (): void => attempt(() => switchProject(id, { takesOver: true }));
    notify(error.message, "warning", { label: "Use it here", run });
  }
}
