import "fake-indexeddb/auto";
import { openDB } from "idb";
import { beforeEach, expect, test } from "vitest";
import { listProjects, readProject, writeProject } from "./database.ts";
import { FORMAT_VERSION } from "./migrations.ts";
import { addItem, amendItem, editItem, findItem, redo, removeItem, setProject, undo, useProject } from "./store.ts";

const addGraph = (name = "Drawing") => addItem({ kind: "graph", name, graph: { nodes: ["A"], edges: [] } });
const project = () => useProject.getState().project!;

beforeEach(() => setProject(undefined));

test("undoing an edit keeps what a job wrote after it", () => {
  const item = addGraph();
  editItem(item, "Rename", (draft) => void (draft.name = "Renamed"));
  amendItem(item, (draft) => void draft.graph.nodes.push("B"));
  undo();
  expect(findItem("graph", item.id)).toMatchObject({ name: "Drawing", graph: { nodes: ["A", "B"] } });
});

test("redo brings an item back as it last was", () => {
  const item = addGraph();
  amendItem(item, (draft) => void draft.graph.nodes.push("B"));
  undo();
  expect(project().items).toEqual({});
  redo();
  expect(findItem("graph", item.id)?.graph.nodes).toEqual(["A", "B"]);
});

test("a taken name gets a number", () => {
  expect([addGraph(), addGraph(), addGraph()].map(({ name }) => name)).toEqual(["Drawing", "Drawing 2", "Drawing 3"]);
});

test("a project reads back equal after additions, edits and deletions", async () => {
  const [first, second] = [addGraph(), addGraph()];
  const stored = project();
  await writeProject(stored, undefined);
  removeItem(first);
  editItem(second, "Rename", (draft) => void (draft.name = "__proto__"));
  await writeProject(project(), stored);
  expect(await readProject(stored.id)).toEqual(project());
});

test("a save that fails part-way leaves the stored project whole", async () => {
  const first = addGraph();
  const stored = project();
  await writeProject(stored, undefined);
  editItem(first, "Rename", (draft) => void (draft.name = "Renamed"));
  amendItem(addGraph(), (draft) => void Object.assign(draft, { uncloneable: () => {} }));
  await expect(writeProject(project(), stored)).rejects.toThrow(/clone/);
  expect(await readProject(stored.id)).toEqual(stored);
});

test("a project from a newer release is refused and left as it is", async () => {
  addGraph();
  const { id } = project();
  await writeProject(project(), undefined);
  const header = { ...(await listProjects()).find((other) => other.id === id), formatVersion: FORMAT_VERSION + 1 };
  await (await openDB("whence")).put("projects", header);
  await expect(readProject(id)).rejects.toMatchObject({ code: "newer-format" });
  expect(await listProjects()).toContainEqual(header);
});
