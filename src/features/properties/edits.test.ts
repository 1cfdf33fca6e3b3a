import { beforeEach, expect, test, vi } from "vitest";
import { applyDictionary } from "../../engine/formats/dictionary/read.ts";
import type { PropertyKind } from "../../engine/properties/kinds.ts";
import { graphOf } from "../../engine/testing/fixtures.ts";
import { garden } from "../../engine/testing/small-networks.ts";
import { knowledgeOf, type Holder } from "../../project/properties.ts";
import { addItem, findItem, itemsOf, setProject, undo, useProject } from "../../project/store.ts";
import { carryKnowledge } from "./carry-knowledge.ts";
import { commit } from "./edits.ts";
import { latestSheet } from "./sheets.ts";

// The worker pools size themselves on loading, and Node 20 has no navigator.
vi.hoisted(() => vi.stubGlobal("navigator", { hardwareConcurrency: 1 }));

beforeEach(() => setProject(undefined));

async function apply(holder: Holder, kind: PropertyKind, text: string) {
  const { item, sheet } = (await latestSheet(holder))!;
  const outcome = applyDictionary(text, kind, sheet);
  expect(outcome.problems).toEqual([]);
  commit(item, "Import", kind, outcome);
}

const table = {
  kind: "dataset",
  name: "Rows",
  source: { name: "r.csv", blob: new Blob() },
  recipe: {},
  isSourceLeftOut: true,
} as const;

test("two nodes that change names take their scenarios, places and knowledge along, in one undo step", async () => {
  const model = addItem({
    kind: "model",
    name: "Garden",
    network: garden(),
    places: [{ node: "Rain", x: 1, y: 2 }],
    scenarios: [{ weight: 1, evidence: { Rain: { likelihood: { yes: 1, no: 0.5 } } }, do: { Wet: "no" } }],
  });
  await apply(model, "forbidden", "Wet->Rain");
  await apply(model, "stateName", "Rain.yes=heavy");
  const before = useProject.getState().project!.items;
  await apply(model, "name", "Rain=Wet\nWet=Rain");
  expect(findItem("model", model.id)).toMatchObject({
    places: [{ node: "Wet" }],
    scenarios: [{ evidence: { Wet: { likelihood: { heavy: 1, no: 0.5 } } }, do: { Rain: "no" } }],
  });
  expect(knowledgeOf(model)!.knowledge.forbidden).toEqual([{ from: "Rain", to: "Wet" }]);
  undo();
  expect(useProject.getState().project!.items).toEqual(before);
});

test("a drawn graph takes arcs and names, and keeps its colours under them", async () => {
  const graph = addItem({
    kind: "graph",
    name: "G",
    graph: graphOf(["A --- B", "B --> C"]),
    places: [{ node: "A", x: 0, y: 0 }],
  });
  await apply(graph, "color", "A=112233");
  await apply(graph, "arcs", "B->A=true\nB->C=false");
  await apply(graph, "name", "A=B\nB=A");
  expect(findItem("graph", graph.id)).toMatchObject({
    graph: { nodes: ["B", "A", "C"], edges: [{ from: "A", to: "B", toMark: "arrow" }] },
    places: [{ node: "B" }],
    properties: { nodes: [{ name: "B", color: "112233" }, { name: "A" }, { name: "C" }] },
  });
});

test("a network that is given new data keeps its rules, under its nodes' names", async () => {
  const model = addItem({ kind: "model", name: "Garden", network: garden(), datasetId: addItem(table).id });
  await apply(model, "temporalIndex", "Rain=0");
  await apply(model, "name", "Rain=Storm");
  const next = addItem(table, (items, { id }) => carryKnowledge(items, model.id, id));
  const namesBy = (id?: string) => itemsOf("knowledge").find(({ datasetId }) => datasetId === id)!.knowledge.variables;
  expect(namesBy(model.datasetId)).toEqual([{ name: "Rain", temporalIndex: 0 }]);
  expect(namesBy(next.id)).toEqual([{ name: "Storm", temporalIndex: 0 }]);
});
