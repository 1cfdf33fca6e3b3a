import { expect, test } from "vitest";
import { Counter } from "../../compute/counting.ts";
import type { Dataset } from "../../data/dataset.ts";
import { Random } from "../../numeric/random.ts";
import { recycle, resample } from "./resample.ts";

function table(): Dataset {
  const random = new Random(1);
  const variables = ["a", "b"].map((name) => ({
    name,
    type: "discrete" as const,
    states: ["0", "1", "2"],
    codes: Int32Array.from({ length: 500 }, () => random.below(4) - 1),
  }));
  return { name: "table", rows: 500, variables };
}

const countsOf = (data: Dataset) => new Counter(data).countBetween([], 0)(1).cells.slice();

test("a resample in recycled memory equals a fresh one, and so do its counts", () => {
  const data = table();
  const first = resample(data, new Random(1));
  countsOf(first);
  recycle(first);
  const second = resample(data, new Random(2));
  const counts = countsOf(second);
  const fresh = resample(table(), new Random(2));
  expect(second.variables[0].codes).toBe(first.variables[0].codes);
  expect(second).toEqual(fresh);
  expect(counts).toEqual(countsOf(fresh));
});

test("neither a resample in use nor the data are ever overwritten", () => {
  const data = table();
  const counter = new Counter(data);
  const counts = counter.count([], [0, 1]).cells.slice();
  recycle(resample(data, new Random(1)));
  const inUse = resample(data, new Random(2));
  recycle(data);
  countsOf(resample(data, new Random(3)));
  expect(inUse).toEqual(resample(table(), new Random(2)));
  expect(data).toEqual(table());
  expect(counter.count([], [0, 1]).cells).toEqual(counts);
});
