import { expect, test } from "vitest";
import { reviseDataset } from "./revise.ts";
import { addItem, findItem, setProject } from "./store.ts";

test.each([
  [{ split: { by: "percent", percent: 20 } }, true],
  [{ variables: { Set: { type: "split" } } }, true],
  [{ variables: { Age: { type: "ordinal" } } }, undefined],
] as const)("a model is marked when its data get other test rows: %j", (recipe, isMarked) => {
  setProject(undefined);
  const record = addItem({ kind: "dataset", name: "a.csv", source: { name: "a.csv", blob: new Blob() }, recipe: {} });
  const network = { name: "Net", nodes: [] };
  const { id } = addItem({
    kind: "model",
    name: "Net",
    datasetId: record.id,
    network,
    fit: { settings: {}, curve: [] },
  });
  reviseDataset(record, "Revise", recipe);
  expect(findItem("dataset", record.id)!.recipe).toEqual(recipe);
  expect(findItem("model", id)!.fit!.predatesSplit).toBe(isMarked);
});
