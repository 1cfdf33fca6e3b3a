import { expect, test } from "vitest";
import { importData } from "../import-data.ts";
import type { ImportRecipe } from "../recipe.ts";
import { distributionOf } from "./distribution.ts";
import { missingnessOf } from "./missingness.ts";
import { MOST_POINTS, relationOf } from "./pair.ts";
import { columnsWithSplit, csvParts } from "./table-csv.ts";

const read = (text: string, recipe?: ImportRecipe) =>
  importData({ name: "t.csv", bytes: new TextEncoder().encode(text) }, recipe);
const numbers = (values: number[]) => ({ name: "x", type: "continuous" as const, values: Float64Array.from(values) });
const GAPS = "x,y,g\n0.1,2.5,a\n0.3,,a\n0.7,1.5,b\nFV,4.5,b\n0.9,3.5,\n,0.5,FV\n";

test("a distribution counts missing and filtered cells apart, and leaves random draws out", async () => {
  const data = await read(GAPS, { variables: { x: { whenMissing: { action: "infer", method: "static" } } } });
  expect(distributionOf(data.variables[0], data.rows, 10)).toMatchObject({
    count: 4,
    missing: 1,
    filtered: 1,
    mean: expect.closeTo(0.5),
    standardDeviation: expect.closeTo(Math.sqrt(0.4 / 3)),
    quartiles: [0.1, 0.25, 0.5, 0.75, 0.9].map((value) => expect.closeTo(value)),
  });
  expect(distributionOf(data.variables[2], data.rows, 1)).toMatchObject({
    missing: 1,
    filtered: 1,
    distinct: 2,
    states: [{ name: "a", count: 2 }],
  });
});

test.each([
  [[0.1, 0.3, 0.7, 0.9]],
  [[1, 2, 3, 3, 4, 5, 6, 7]],
  [[-5.5, -5.5]],
  [[1e-300, 3e-300]],
  [[-1e308, 1e308]],
  [[1, 1 + 2 ** -52]],
])("each of %j lies in the bin that counts it", (values) => {
  const found = distributionOf(numbers(values), values.length, 0);
  if (found.kind !== "numbers") throw new Error("Not a histogram");
  const { bins, edges } = found;
  const isIn = (value: number, bin: number) =>
    value >= edges[bin] && (value < edges[bin + 1] || (bin === bins.length - 1 && value === edges[bin + 1]));
  expect(bins).toEqual(bins.map((_, bin) => values.filter((value) => isIn(value, bin)).length));
  expect(bins.reduce((sum, count) => sum + count)).toBe(values.length);
});

test("a scatter has the correlation of Anscombe's first set", () => {
  const x = numbers([10, 8, 13, 9, 11, 14, 6, 4, 12, 7, 5, NaN]);
  const y = numbers([8.04, 6.95, 7.58, 8.81, 8.33, 9.96, 7.24, 4.26, 10.84, 4.82, 5.68, 99]);
  expect(relationOf(x, y, 12)).toMatchObject({ count: 11, correlation: expect.closeTo(0.81642, 5), xRange: [4, 14] });
});

test("a long scatter samples its points without following a period", () => {
  const x = numbers(Array.from({ length: 4 * MOST_POINTS }, (_, row) => row % 4));
  const found = relationOf(x, x, 4 * MOST_POINTS);
  const points = found.kind === "scatter" ? found.points : [];
  expect(points).toHaveLength(MOST_POINTS);
  expect(new Set(points.flat()).size).toBe(4);
});

test("a cross-table of 40, 10, 10, 40 has a Cramér's V of 0.6", async () => {
  const data = await read(`a,b\n${"n,u\n".repeat(40)}${"n,v\ny,u\n".repeat(10)}${"y,v\n".repeat(40)}`);
  expect(relationOf(data.variables[0], data.variables[1], data.rows)).toMatchObject({
    rowNames: ["n", "y"],
    counts: [
      [40, 10],
      [10, 40],
    ],
    association: expect.closeTo(0.6),
  });
});

test("numbers are grouped by states, the filtered one too", async () => {
  const { variables, rows } = await read(GAPS);
  expect(relationOf(variables[1], variables[2], rows)).toMatchObject({
    isGroupedByFirst: false,
    count: 4,
    groups: [
      { name: "a", count: 1, mean: 2.5 },
      { name: "b", count: 2, mean: 3, quartiles: [1.5, 2.25, 3, 3.75, 4.5] },
      { name: "*", count: 1, mean: 0.5 },
    ],
  });
});

test("the map places each gap, and a filtered cell leaves its row complete", async () => {
  const map = missingnessOf(await read(GAPS));
  expect(map).toMatchObject({ missing: 3, filtered: 2, completeRows: 3, bandRows: 1 });
  expect([...map.columns[0].missingByBand]).toEqual([0, 0, 0, 0, 0, 1]);
  expect([...map.columns[0].filteredByBand]).toEqual([0, 0, 0, 1, 0, 0]);
});

test("a clean table is written as it was read, and a drawn split gets a column", async () => {
  expect([...csvParts(await read(GAPS))].join("")).toBe(GAPS);
  const split = await read("Set,b\n1,x\n2,y\n3,x\n", { split: { by: "range", first: 3 } });
  expect([...csvParts({ ...split, variables: columnsWithSplit(split) })].join("")).toBe(
    "Set,b,Set_2\n1,x,learning\n2,y,learning\n3,x,test\n",
  );
});
