import type { Item } from "../../project/project.ts";
import type { SavedViewRecord } from "../../project/records/saved-view.ts";
import { addItem, editItem, editItems, itemsOf, openItem, useProject } from "../../project/store.ts";
import { notify } from "../../ui/toast-store.ts";
import { usePresenting } from "./presenting.ts";

export function saveView(item: Item): void {
  const { name } = addItem({
    kind: "saved-view",
    name: item.name,
    itemId: item.id,
    tab: useProject.getState().project?.view.tab,
    conditions: item.kind === "model" ? { evidence: item.evidence, interventions: item.interventions } : undefined,
    threshold: item.kind === "run" ? item.bootstrap?.threshold : undefined,
  });
  notify(`The view is saved as ${name}. Its name is its title on the projector.`);
}

export async function showView(view: SavedViewRecord): Promise<void> {
  usePresenting.setState({ viewId: view.id });
  const item = useProject.getState().project?.items[view.itemId];
  if (!item) return notify(`What ${view.name} showed has been deleted. Undo that, or delete the view.`, "warning");
  if (item.kind === "model") {
    const { evidence, interventions } = view.conditions ?? {};
    editItem(item, `Show ${view.name}`, (draft) => void Object.assign(draft, { evidence, interventions }));
  }
  openItem(item, view.tab ? { tab: view.tab } : {});
  if (item.kind === "run" && item.bootstrap && item.bootstrap.threshold !== view.threshold)
    (await import("../runs/execute.ts")).changeBootstrap(item, { threshold: view.threshold });
}

/** Views are listed by their time, so two change places by changing times. */
export function moveView(view: SavedViewRecord, step: 1 | -1): void {
  const views = itemsOf("saved-view");
  const other = views[views.indexOf(view) + step];
  if (!other) return;
  editItems(`Move ${view.name}`, (items) => {
    items[view.id].createdAt = other.createdAt;
    items[other.id].createdAt = view.createdAt;
  });
}
