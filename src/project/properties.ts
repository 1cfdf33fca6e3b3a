import type { Item, ItemOf } from "./project.ts";
import type { Properties } from "./records/base.ts";
import type { KnowledgeRecord } from "./records/knowledge.ts";
import { findItem, itemsOf, useProject, type ProjectState } from "./store.ts";

/** The items whose nodes and arcs have properties. */
export type Holder = ItemOf<"dataset" | "run" | "graph" | "model">;

export function isHolder(item: Item | undefined): item is Holder {
  return item !== undefined && ["dataset", "run", "graph", "model"].includes(item.kind);
}

export function datasetOf(item: Holder, state: ProjectState = useProject.getState()): ItemOf<"dataset"> | undefined {
  return item.kind === "dataset" ? item : findItem("dataset", item.datasetId, state);
}

/** Where the item's rules for learning are kept: in knowledge of its own, or else in that which Learn uses for its data. */
export function knowledgeOf(item: Holder, state: ProjectState = useProject.getState()): KnowledgeRecord | undefined {
  const all = itemsOf("knowledge", state);
  const dataset = datasetOf(item, state);
  return (
    all.findLast(({ ownerId }) => ownerId === item.id) ??
    all.findLast(({ datasetId }) => dataset && datasetId === dataset.id)
  );
}

/** A run shares its data set's. So does a graph, until it has its own. A network holds its own from the start. */
export function propertiesOf(item: Holder, state: ProjectState = useProject.getState()): Properties | undefined {
  if (item.kind === "model") return undefined;
  const dataset = datasetOf(item, state);
  return item.kind === "run" && dataset ? dataset.properties : (item.properties ?? dataset?.properties);
}
