import { expect, test } from "vitest";
import { importData } from "../data/import-data.ts";
import { textFile } from "../testing/fixtures.ts";
import { inTwoSlices } from "./two-slices.ts";

test("subjects with dates of their own are paired a step apart, and never across a missed visit", async () => {
  const rows = Array.from({ length: 10 }, (_, subject) =>
    [0, 1, 2, 4].map((visit) => `p${subject},${365 * visit + 7 * subject + ((subject * visit) % 5)},${visit}`),
  );
  const source = await importData(textFile("t.csv", ["id,day,X", ...rows.flat()].join("\n")));
  const { data, notes } = inTwoSlices(source, ["X@t-1", "X@t"]);
  const [before, after] = data.variables.map(({ values }) => [...values!].join(""));
  expect([before, after]).toEqual(["01".repeat(10), "12".repeat(10)]);
  expect(notes[0]).toMatch(/^Fitted to 20 steps.*binned in steps of 36.*10 steps would not lead/);
});
