import { create } from "zustand";
import { messageOf } from "../engine/errors.ts";
import { deleteProject, readProject, writeProject } from "./database.ts";
import { cancelAllJobs, hasActiveJobs } from "./jobs.ts";
import type { Project } from "./project.ts";
import { useSettings } from "./settings.ts";
import { setProject, useProject } from "./store.ts";
import { lockProject, onHandoverRequest, type Release } from "./tab-lock.ts";

export type SaveState = { status: "saved" | "saving" } | { status: "failed"; reason: string };

export const useSaveState = create<SaveState>(() => ({ status: "saved" }));

/** The open project as the database has it. */
let stored: Project | undefined;
let saving: Promise<void> | undefined;
/** The items as they last were in a project file. */
let filed: Project["items"] | undefined;
let lock: { projectId: string; release: Promise<Release> } | undefined;

function reasonOf(error: unknown): string {
  const name = error instanceof Error ? error.name : "";
  if (name === "QuotaExceededError") return "the browser's storage is full";
  if (name === "SecurityError") return "the browser blocks storage for this site";
  return messageOf(error) || "the browser's storage is full or blocked";
}

async function writeUntilCurrent(): Promise<void> {
  try {
    for (let { project } = useProject.getState(); project && project !== stored; { project } = useProject.getState()) {
      await writeProject(project, stored?.id === project.id ? stored : undefined);
      stored = project;
    }
    useSaveState.setState({ status: "saved" }, true);
  } catch (error) {
    useSaveState.setState({ status: "failed", reason: reasonOf(error) }, true);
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

/** A project that is whole in a file may be left, even when the browser cannot store it. */
export function markFiled(project: Project): void {
  filed = project.items;
}

export function hasUnsavedWork(): boolean {
  const { project } = useProject.getState();
  return project !== undefined && useSaveState.getState().status !== "saved" && project.items !== filed;
}

async function windUp(): Promise<void> {
  await cancelAllJobs();
  await save();
  const state = useSaveState.getState();
  if (state.status === "failed" && hasUnsavedWork()) {
    throw new Error(`The project could not be saved (${state.reason}), so it stays open. Save it as a file first.`);
  }
}

function holdLock(projectId: string | undefined, release?: Release): void {
  if (lock?.projectId === projectId) return;
  void lock?.release.then((letGo) => letGo());
  lock = projectId ? { projectId, release: release ? Promise.resolve(release) : lockProject(projectId) } : undefined;
}

/** Leaves the open project for a stored one, or for the start screen. Unsaved work is never left behind. */
export async function switchProject(id: string | undefined, { takesOver = false } = {}): Promise<void> {
  if (id !== undefined && id === useProject.getState().project?.id) return;
  const release = id === undefined ? undefined : await lockProject(id, takesOver);
  let next: Project | undefined;
  try {
    next = id === undefined ? undefined : await readProject(id);
    await windUp();
  } catch (error) {
    release?.();
    throw error;
  }
  if (!next) release?.();
  holdLock(next?.id, release);
  stored = next;
  useSaveState.setState({ status: "saved" }, true);
  setProject(next);
}

/** Leaves the open project for one that came from a file. */
export async function adoptProject(project: Project): Promise<void> {
  await windUp();
  markFiled(project);
  setProject(project);
}

export async function deleteStoredProject(id: string): Promise<void> {
  const release = await lockProject(id);
  await deleteProject(id).finally(release);
}

/** From now on saves every change. `onHandedOver` is called when another tab has taken the project. */
export function startAutosave(onHandedOver: () => void): void {
  useProject.subscribe(({ project }, before) => {
    if (project?.id !== before.project?.id) {
      holdLock(project?.id);
      useSettings.setState({ lastProjectId: project?.id });
    }
    if (project && project !== stored) void save();
  });
  onHandoverRequest((id) => {
    // When this tab cannot let go, the other one says why.
    if (id === lock?.projectId && !hasActiveJobs()) switchProject(undefined).then(onHandedOver, console.warn);
  });
}
