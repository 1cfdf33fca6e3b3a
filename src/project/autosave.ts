import { create } from "zustand";
import { messageOf } from "../engine/errors.ts";
import { readProject, writeProject } from "./database.ts";
import { cancelAllJobs } from "./jobs.ts";
import type { Project } from "./project.ts";
import { useSettings } from "./settings.ts";
import { setProject, useProject } from "./store.ts";

export type SaveState = { status: "saved" | "saving" } | { status: "failed"; reason: string };

export const useSaveState = create<SaveState>(() => ({ status: "saved" }));

/** The open project as the database has it. */
let stored: Project | undefined;
let saving: Promise<void> | undefined;

async function writeUntilCurrent(): Promise<void> {
  try {
    for (let { project } = useProject.getState(); project && project !== stored; { project } = useProject.getState()) {
      await writeProject(project, stored?.id === project.id ? stored : undefined);
      stored = project;
    }
    useSaveState.setState({ status: "saved" }, true);
  } catch (error) {
    useSaveState.setState(
      { status: "failed", reason: messageOf(error) || "the browser's storage is full or blocked" },
      true,
    );
  }
}

/** Resolves when the open project is in the database, or has failed to get there. */
export function save(): Promise<void> {
  if (useSaveState.getState().status === "saved") useSaveState.setState({ status: "saving" }, true);
  saving ??= Promise.resolve()
    .then(writeUntilCurrent)
    .finally(() => (saving = undefined));
  return saving;
}

/** Leaves the open project for a stored one, or for the start screen. Unsaved work is never left behind. */
export async function switchProject(id: string | undefined): Promise<void> {
  const next = id === undefined ? undefined : await readProject(id);
  await cancelAllJobs();
  await save();
  const state = useSaveState.getState();
  if (state.status === "failed") {
    throw new Error(
      `The project could not be saved (${state.reason}), so it stays open. Free some storage, then try again.`,
    );
  }
  stored = next;
  setProject(next);
}

/** Reopens the last project, and from then on saves every change. */
export async function startAutosave(): Promise<void> {
  useProject.subscribe(({ project }, before) => {
    if (project?.id !== before.project?.id) useSettings.setState({ lastProjectId: project?.id });
    if (project && project !== stored) void save();
  });
  const { lastProjectId } = useSettings.getState();
  if (lastProjectId) await switchProject(lastProjectId);
}
