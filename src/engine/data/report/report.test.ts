import { expect, test } from "vitest";
import { textFile } from "../../testing/fixtures.ts";
import { importData } from "../import-data.ts";
import { withStates } from "../prepare/with-states.ts";
import type { ImportRecipe } from "../recipe.ts";
import { writeImportReport } from "./html.ts";
import { importReport, rowRanges } from "./report.ts";

const CARS = "Price,Brand\n1,Audi\n2,BMW\n3,Kia\n10,Kia\n11,\n12,Audi\n13,BMW\n30,Kia\n450,Kia\n";
const RECIPE: ImportRecipe = {
  variables: {
    Price: { filter: { max: 100 } },
    Brand: { whenMissing: { action: "replace" }, aggregates: [{ name: "German", values: ["Audi", "BMW"] }] },
  },
};

const load = (text: string, recipe?: ImportRecipe) => importData(textFile("cars.csv", text), recipe);
async function changesOf(text: string, recipe?: ImportRecipe) {
  const { changes } = importReport(await load(text, recipe));
  return Object.fromEntries(
    changes.map(({ title, rows }) => [
      title,
      rows.map((row) => row.map((cell) => (cell instanceof Int32Array ? rowRanges(cell) : cell))),
    ]),
  );
}

test("lists states with their bounds, merged values and rows", async () => {
  const [price, brand] = importReport(await load(CARS, RECIPE)).variables;
  expect(price.states).toEqual([
    { name: "<=6.5", detail: "[1, 6.5]", rows: 3 },
    { name: "<=21.5", detail: "(6.5, 21.5]", rows: 4 },
    { name: ">21.5", detail: "(21.5, 30]", rows: 1 },
  ]);
  expect(brand.states).toMatchObject([
    { name: "German", detail: "Audi, BMW", rows: 4, colour: "blue" },
    { name: "Kia", rows: 4 },
  ]);
});

test("the stored recipe gives the same data set again", async () => {
  const first = await load(CARS, RECIPE);
  const again = await load(CARS, JSON.parse(JSON.stringify(first.recipe)));
  expect(withStates(again).variables).toEqual(withStates(first).variables);
});

test("sets the method obtained beside the one asked", async () => {
  const data = await load(CARS, { defaultDiscretization: { method: "tree", intervals: 4, target: "Brand" } });
  expect(importReport(data).variables[0].method).toMatchObject({
    asked: "Tree, up to 4 intervals, target Brand",
    obtained: "R2-GenOpt",
  });
});

test("names what was skipped, repaired, recoded, removed and filled", async () => {
  const changes = await changesOf(`Cars sold in May\n\n${CARS.replace("11,", "11,NA")}`, RECIPE);
  expect(changes["Skipped lines"][0]).toEqual([expect.stringMatching(/^1/), "Title", "Cars sold in May"]);
  expect(changes["Recoded cells"]).toEqual([["Brand", 1, "“NA” read as missing"]]);
  expect(changes["Removed rows"]).toEqual([["Price > 100", 1, "9"]]);
  expect(changes["Filled gaps"]).toEqual([["Brand", "Replaced by Kia", 1, "5"]]);
  expect((await changesOf("A,A\n1,5\n2,3\n4,4\n"))["Repaired names"]).toEqual([["2", "A", "A_2"]]);
});

test("numbers rows as in the file, though only a sample was read", async () => {
  const changes = await changesOf(CARS, { ...RECIPE, sample: { by: "range", first: 3 } });
  expect([changes["Removed rows"][0][2], changes["Filled gaps"][0][3]]).toEqual(["9", "5"]);
});

test("locates the missing and filtered cells that remain after sampling and filtering", async () => {
  const recipe: ImportRecipe = { sample: { by: "range", first: 2 }, variables: { Price: { filter: { min: 3 } } } };
  const changes = await changesOf(CARS.replace("12,", "FV,").replace("30,Kia", "30,FV"), recipe);
  expect(changes["Cells without a value"]).toEqual([
    ["Price", "Filtered", 1, "6"],
    ["Brand", "Missing", 1, "5"],
    ["Brand", "Filtered", 1, "8"],
  ]);
});

test("gives the role and size of each learning/test code", async () => {
  const data = await load("X,Set\n1.5,a\n2.5,b\n3.5,b\n", { variables: { Set: { type: "split", testCode: "a" } } });
  expect(importReport(data).variables[1].states).toEqual([
    { name: "a", detail: "test", rows: 1 },
    { name: "b", detail: "learning", rows: 2 },
  ]);
});

test("row lists are runs, and say how many they leave out", () => {
  const rows = Int32Array.of(2, 6, 7, 8, 11);
  expect([rowRanges(rows), rowRanges(rows, 1)]).toEqual(["3, 7–9, 12", "3 and 4 more"]);
});

test("the page keeps every name and value as text, and refers to nothing outside itself", async () => {
  const tag = "<img src=x onerror=alert(1)>";
  const text = `${tag}\n\n${tag},${tag},__proto__\n${[1, 2, 3, 4, 5, 6, 7, 8].map((row) => `${row}.5,${row === 3 ? "" : tag + (row % 3)},${row}1.5`).join("\n")}`;
  const variables = {
    [`${tag}_2`]: {
      filter: { exclude: [`${tag}0`] },
      whenMissing: { action: "replace", value: tag },
      aggregates: [{ values: [`${tag}1`, `${tag}2`] }],
    },
  };
  const data = await importData(textFile(`${tag}.csv`, text), {
    variables,
    defaultDiscretization: { method: "tree", target: tag },
  } as ImportRecipe);
  const page = writeImportReport(importReport(data));
  expect(page).toContain("_&lt;img src=x onerror=alert(1)&gt;1+&lt;img");
  expect(page).toContain("__proto__");
  expect(page).not.toMatch(/<img|<script|<link|url\(|https?:/);
});
