import { applyPatches, enablePatches, produce, produceWithPatches, setAutoFreeze, type Patch } from "immer";
import { create } from "zustand";
import { useShallow } from "zustand/react/shallow";
import type { Item, ItemKind, ItemOf, Project, View } from "./project.ts";

enablePatches();
// Freezing walks every new value, which is slow on large graphs.
setAutoFreeze(false);

interface Step {
  label: string;
  patches: Patch[];
  /** What was on screen on the other side of the step. */
  view: View;
}

export interface ProjectState {
  /** Absent on the start screen. */
  project?: Project;
  undoSteps: Step[];
  redoSteps: Step[];
}

const MOST_UNDO_STEPS = 200;

export const useProject = create<ProjectState>(() => ({ undoSteps: [], redoSteps: [] }));

export function setProject(project: Project | undefined): void {
  useProject.setState({ project, undoSteps: [], redoSteps: [] });
}

function changeProject(change: Partial<Project>): void {
  useProject.setState(({ project }) => ({ project: project && { ...project, ...change } }));
}

/** Changes items as one undo step, named by `label`. */
export function editItems(label: string, recipe: (items: Record<string, Item>) => void): void {
  const { project, undoSteps } = useProject.getState();
  if (!project) return;
  const [items, , patches] = produceWithPatches(project.items, (draft) => {
    recipe(draft as Record<string, Item>);
  });
  if (patches.length === 0) return;
  const steps = [...undoSteps, { label, patches, view: project.view }].slice(-MOST_UNDO_STEPS);
  useProject.setState({ project: { ...project, items }, undoSteps: steps, redoSteps: [] });
}

/** A user's edit of one item: an undo step. `recipe` mutates a draft. */
export function editItem<Kept extends Item>(item: Kept, label: string, recipe: (draft: Kept) => void): void {
  editItems(label, (items) => items[item.id] && recipe(items[item.id] as Kept));
}

/** A change that is saved but is no undo step, such as a job's result or an automatic layout. */
export function amendItem<Kept extends Item>(item: Kept, recipe: (draft: Kept) => void): void {
  const items = useProject.getState().project?.items;
  if (items?.[item.id])
    changeProject({
      items: produce(items, (draft) => {
        recipe(draft[item.id] as Kept);
      }),
    });
}

type NewItem<Kind extends ItemKind> = { kind: Kind } & Omit<ItemOf<Kind>, "id" | "createdAt">;

function freeName(name: string, kind: ItemKind): string {
  const taken = new Set(itemsOf(kind).map((item) => item.name));
  let free = name;
  for (let copy = 2; taken.has(free); copy++) free = `${name} ${copy}`;
  return free;
}

/**
 * Adds an item as an undo step, starting a project if none is open. A taken name gets a number. `also` makes further
 * changes in the same step.
 */
export function addItem<Kind extends ItemKind>(
  fields: NewItem<Kind>,
  also?: (items: Record<string, Item>, item: ItemOf<Kind>) => void,
): ItemOf<Kind> {
  const { name, kind } = fields as NewItem<ItemKind>;
  if (!useProject.getState().project) {
    setProject({
      id: crypto.randomUUID(),
      name: name.replace(/\.[a-z]{2,7}(\.gz)?$/i, "") || name,
      items: {},
      view: {},
    });
  }
  const item = {
    ...fields,
    id: crypto.randomUUID(),
    name: freeName(name, kind),
    createdAt: Date.now(),
  } as unknown as ItemOf<Kind>;
  editItems(`Add ${item.name}`, (items) => {
    items[item.id] = item;
    also?.(items, item);
  });
  return item;
}

export function removeItem(item: Item): void {
  editItems(`Delete ${item.name}`, (items) => delete items[item.id]);
}

export function renameProject(name: string): void {
  changeProject({ name });
}

export function setView(change: Partial<View>): void {
  changeProject({ view: { ...useProject.getState().project?.view, ...change } });
}

const HOME_TABS: Partial<Record<ItemKind, string>> = { comparison: "compare" };

/** Shows an item, and makes its data set the current one. */
export function openItem(item: Item, view: Partial<View> = {}): void {
  const datasetId = item.kind === "dataset" ? item.id : findItem("dataset", item.datasetId)?.id;
  setView({ openId: item.id, tab: HOME_TABS[item.kind] ?? "graph", ...(datasetId && { datasetId }), ...view });
}

function travel(from: "undoSteps" | "redoSteps", to: "undoSteps" | "redoSteps"): void {
  const state = useProject.getState();
  const step = state[from].at(-1);
  if (!state.project || !step) return;
  // The way back is recorded only now, so that it holds what jobs added to an item after the step.
  const [items, , patches] = produceWithPatches(state.project.items, (draft) => void applyPatches(draft, step.patches));
  const back = { label: step.label, patches, view: state.project.view };
  useProject.setState({
    project: { ...state.project, items, view: step.view },
    [from]: state[from].slice(0, -1),
    [to]: [...state[to], back],
  });
}

export function undo(): void {
  travel("undoSteps", "redoSteps");
}

export function redo(): void {
  travel("redoSteps", "undoSteps");
}

/** Oldest first. */
export function itemsOf<Kind extends ItemKind>(
  kind: Kind,
  state: ProjectState = useProject.getState(),
): ItemOf<Kind>[] {
  const items = Object.values(state.project?.items ?? {});
  return items.filter((item): item is ItemOf<Kind> => item.kind === kind).sort((a, b) => a.createdAt - b.createdAt);
}

export function findItem<Kind extends ItemKind>(
  kind: Kind,
  id: string | undefined,
  state: ProjectState = useProject.getState(),
): ItemOf<Kind> | undefined {
  const item = id === undefined ? undefined : state.project?.items[id];
  return item?.kind === kind ? (item as ItemOf<Kind>) : undefined;
}

export function currentDataset(state: ProjectState = useProject.getState()): ItemOf<"dataset"> | undefined {
  return findItem("dataset", state.project?.view.datasetId, state) ?? itemsOf("dataset", state).at(-1);
}

export function useItems<Kind extends ItemKind>(kind: Kind): ItemOf<Kind>[] {
  return useProject(useShallow((state) => itemsOf(kind, state)));
}

export function useItem<Kind extends ItemKind>(kind: Kind, id: string | undefined): ItemOf<Kind> | undefined {
  return useProject((state) => findItem(kind, id, state));
}

/** The item on screen. Once that is deleted, the current data set takes its place. */
export function useOpenItem(): Item | undefined {
  return useProject((state) => state.project?.items[state.project.view.openId ?? ""] ?? currentDataset(state));
}

export function useCurrentDataset(): ItemOf<"dataset"> | undefined {
  return useProject(currentDataset);
}
