import { expect, test } from "vitest";
import { textFile } from "../../testing/fixtures.ts";
import { importData } from "../import-data.ts";
import type { ImportRecipe } from "../recipe.ts";
import { csvParts } from "../view/table-csv.ts";
import { occasionsOf } from "./wide-names.ts";

const read = (lines: string[], recipe: ImportRecipe) => importData(textFile("wide.csv", lines.join("\n")), recipe);
const long = async (lines: string[], recipe: ImportRecipe) =>
  [...csvParts(await read(lines, recipe))].join("").trim().split("\n");
const WIDE = ["id,sex,bmi_2,bmi_1,mood_1,mood_2", "a,f,21.5,20.5,low,high", "b,m,NA,30.5,high,", "c,f,25.5,,low,low"];

test.each([
  ["bmi_1 bmi_2 il6 il10", "bmi@1 bmi@2"],
  ["weight1 weight2 height", "weight@1 weight@2"],
  ["x1.1 x1.2 x2.1 x2.2", "x1@1 x1@2 x2@1 x2@2"],
  ["hba1c_bl hba1c_m6 hba1c_y2", "hba1c@0 hba1c@6 hba1c@24"],
  ["t1_mood t2_mood", "mood@1 mood@2"],
  ["ph_0.5 ph_1", "ph@0.5 ph@1"],
  ["bp_3m bp_1y", "bp@3 bp@12"],
  ["score_pre score_post", "score@0 score@1"],
  ["country 2019 2020", "Value@2019 Value@2020"],
])("the names %s are read as %s", (names, expected) => {
  const found = [...occasionsOf(names.split(" ")).values()].map(({ variable, time }) => `${variable}@${time}`);
  expect(found.join(" ")).toBe(expected);
});

test("each visit becomes a row, and a visit without a measurement none", async () => {
  expect(await long(WIDE, { reshape: {} })).toEqual([
    "id,Time,bmi,mood,sex",
    "a,1,20.5,low,f",
    "a,2,21.5,high,f",
    "b,1,30.5,high,m",
    "c,1,,low,f",
    "c,2,25.5,low,f",
  ]);
  const { variables } = await read(WIDE, { reshape: {} });
  expect(variables.slice(0, 2).map(({ type }) => type)).toEqual(["subject", "time"]);
});

test("the saved recipe takes in a new wave", async () => {
  const { recipe } = await read(WIDE, { reshape: {} });
  const next = WIDE.map((line, row) => `${line},${row === 0 ? "bmi_3" : 40 + row}`);
  expect(await long(next, recipe!)).toContain("b,3,42,,m");
});

test("columns can be assigned by hand", async () => {
  const columns = { before: { variable: "x", time: 0 }, after: { variable: "x", time: 5 }, q1: null, q2: null };
  const lines = await long(["before,after,q1,q2", "1.5,2.5,1,2", "3.5,4.5,3,4"], { reshape: { columns } });
  expect(lines.slice(0, 3)).toEqual(["Subject,Time,x,q1,q2", "1,0,1.5,1,2", "1,5,2.5,1,2"]);
});

test("two rows are never merged into one subject", async () => {
  const twins = [...WIDE, "a,m,1,2,low,low"];
  await expect(read(twins, { reshape: { subject: "id" } })).rejects.toThrow('id repeats "a" in row 4');
  expect((await read(twins, { reshape: {} })).variables[0].states).toEqual(["1", "2", "3", "4"]);
});

test("names without times, or with one twice, are refused", async () => {
  await expect(read(["a,b", "1,2", "3,4"], { reshape: {} })).rejects.toThrow("do not name two times");
  await expect(read(["a_1,a_01,a_2", "1,2,3", "3,4,5"], { reshape: {} })).rejects.toThrow("are both a at time 1");
});
