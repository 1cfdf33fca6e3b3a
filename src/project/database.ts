import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import { FORMAT_VERSION, migrate } from "./migrations.ts";
import type { Item, Project } from "./project.ts";

export interface ProjectHeader extends Omit<Project, "items"> {
  formatVersion: number;
  savedAt: number;
  itemCount: number;
}

interface Schema extends DBSchema {
  projects: { key: string; value: ProjectHeader };
  items: { key: [projectId: string, itemId: string]; value: Item };
}

let opening: Promise<IDBPDatabase<Schema>> | undefined;

async function database(): Promise<IDBPDatabase<Schema>> {
  opening ??= openDB<Schema>("whence", 1, {
    upgrade(db) {
      db.createObjectStore("projects", { keyPath: "id" });
      db.createObjectStore("items");
    },
    terminated: () => (opening = undefined),
  }).catch((error: unknown) => {
    opening = undefined;
    throw error;
  });
  return opening;
}

function itemsRange(projectId: string): IDBKeyRange {
  // An array sorts after every string.
  return IDBKeyRange.bound([projectId], [projectId, []]);
}

/** Latest first. */
export async function listProjects(): Promise<ProjectHeader[]> {
  return (await (await database()).getAll("projects")).sort((a, b) => b.savedAt - a.savedAt);
}

/** Writes what differs from `stored`, in one transaction: a save is whole or does not happen. */
export async function writeProject(project: Project, stored: Project | undefined): Promise<void> {
  const { items, ...header } = project;
  const transaction = (await database()).transaction(["projects", "items"], "readwrite");
  const requests: Promise<unknown>[] = [transaction.done];
  try {
    const itemStore = transaction.objectStore("items");
    for (const item of Object.values(items)) {
      if (item !== stored?.items[item.id]) requests.push(itemStore.put(item, [project.id, item.id]));
    }
    for (const id of Object.keys(stored?.items ?? {}))
      if (!items[id]) requests.push(itemStore.delete([project.id, id]));
    const facts = { formatVersion: FORMAT_VERSION, savedAt: Date.now(), itemCount: Object.keys(items).length };
    requests.push(transaction.objectStore("projects").put({ ...header, ...facts }));
    transaction.commit();
  } catch (error) {
    transaction.abort();
    await Promise.allSettled(requests);
    throw error;
  }
  await Promise.all(requests);
}

export async function readProject(id: string): Promise<Project | undefined> {
  const transaction = (await database()).transaction(["projects", "items"]);
  const [header, items] = await Promise.all([
    transaction.objectStore("projects").get(id),
    transaction.objectStore("items").getAll(itemsRange(id)),
  ]);
  if (!header) return undefined;
  const stored = {
    id,
    name: header.name,
    view: header.view,
    items: Object.fromEntries(items.map((item) => [item.id, item])),
  };
  const project = migrate(stored, header.formatVersion);
  if (header.formatVersion < FORMAT_VERSION) await writeProject(project, stored);
  return project;
}

export async function deleteProject(id: string): Promise<void> {
  const transaction = (await database()).transaction(["projects", "items"], "readwrite");
  await Promise.all([
    transaction.objectStore("projects").delete(id),
    transaction.objectStore("items").delete(itemsRange(id)),
    transaction.done,
  ]);
}
