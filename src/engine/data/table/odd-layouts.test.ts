import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { textFile } from "../../testing/fixtures.ts";
import { importData } from "../import-data.ts";

const lines = (header: string, line: (row: number) => string, rows = 24) =>
  [header, ...Array.from({ length: rows }, (_, row) => line(row))].join("\n");

/** Also checks that the saved recipe reads the file the same way. */
async function read(text: string) {
  const data = await importData(textFile("t.txt", text));
  expect((await importData(textFile("t.txt", text), data.recipe)).variables).toEqual(data.variables);
  return { ...data, names: data.variables.map(({ name }) => name), warned: data.warnings!.map(({ code }) => code) };
}

test("fixed-width cells may be empty or hold spaces", async () => {
  const { names, variables, warned } = await read(
    [
      "Stations, March",
      "",
      "City             Mean rain    Wind",
      "New York              12.5     3.1",
      "San Luis Obispo                4.2",
      "Paris                 -7.5     5.3",
      "Paris                  1.5        ",
    ].join("\n"),
  );
  expect([names, warned]).toEqual([["City", "Mean rain", "Wind"], []]);
  expect(variables[0].states).toEqual(["New York", "Paris", "San Luis Obispo"]);
  expect(variables.slice(1).map(({ values }) => [...values!])).toEqual([
    [12.5, NaN, -7.5, 1.5],
    [3.1, 4.2, 5.3, NaN],
  ]);
});

test.each([
  ["a unit", (row) => `${row}.5 kg`, 1.5, "kg"],
  ["a unit and a decimal comma", (row) => `${row},5°C`, 1.5, "°C"],
  ["a trailing minus", (row) => `${row},5${row % 2 ? "-" : ""}`, -1.5, undefined],
  ["a leading apostrophe", (row) => `'${row}.5`, 1.5, undefined],
  ["wide digits", (row) => `${row === 1 ? "１．５" : `${row}.25`}`, 1.5, undefined],
])("numbers are read with %s", async (_, cell, value, unit) => {
  const [x] = (await read(lines("x;y", (row) => `${cell(row)};${row % 3}`))).variables;
  expect([x.type, x.values![1], x.unit]).toEqual(["continuous", value, unit]);
});

test.each([
  ["two units", (row) => `${row}.5${row % 2 ? "K" : "M"}`],
  ["a suffix on some", (row) => `${row}.5${row % 2 ? "K" : ""}`],
  ["a doubtful mark", (row) => `1,2${row + 10} kg`],
])("numbers with %s are not guessed at, and are warned of", async (_, cell) => {
  const { variables, warned } = await read(lines("x;y", (row) => `${cell(row)};${row % 3}`));
  expect([variables[0].values, warned]).toEqual([undefined, ["words-among-numbers"]]);
});

test("subtotals and states that differ by case are warned of", async () => {
  const { warned } = await read(
    lines("g,x", (row) => `${row % 9 === 8 ? "Subtotal" : row % 2 ? "Yes" : "yes"},${row}`),
  );
  expect(warned).toEqual(["subtotal-rows", "states-differ-by-case"]);
});

test("an ARFF file is named by its attributes", async () => {
  const head = "@relation r\n@attribute 'petal width' numeric\n@ATTRIBUTE class {a,b}\n@data";
  const { names, rows, warned } = await read(lines(head, (row) => `${row}.5,${"ab"[row % 2]}`));
  expect([names, rows, warned]).toEqual([["petal width", "class"], 24, []]);
});

test("the index name under a two-row pandas header is not a row", async () => {
  expect((await read(lines(",x,y\n,mean,std\ng,,", (row) => `k${row},${row}.5,${row % 7}.25`))).rows).toBe(24);
});

test("a Markdown fence is no row, and a spreadsheet's day numbers are no node", async () => {
  const { rows, variables } = await read(
    `${lines("```csv\nDate,Pay", (row) => `${45300 + row},${45300 - row}`)}\n\`\`\`\n`,
  );
  expect([rows, ...variables.map(({ type }) => type)]).toEqual([24, "unused", "continuous"]);
});

test.each([
  ["a row of averages", "\nMean,11.5,23", ["subtotal-rows"]],
  ["a row of sums without a label", "\n,276,552", ["subtotal-rows"]],
  ["a repeated far value", "\nq,-888,1\nr,-888,2", ["far-value"]],
  ["a fill value", "\nq,1e+30,1", ["far-value"]],
  ["an ordinary outlier", "\nq,500,1", []],
])("the warnings for %s", async (_, tail, expected) => {
  expect((await read(lines("who,x,y", (row) => `p${row},${row},${2 * row}`) + tail)).warned).toEqual(expected);
});

test("a cell merged down a sheet holds for all its rows", async () => {
  const sheet = utils.aoa_to_sheet([
    ["site", "x"],
    ["A", 1.5],
    [null, 2.5],
    ["B", 3.5],
    [null, 4.5],
    [null, 5.5],
  ]);
  sheet["!merges"] = ["A2:A3", "A4:A5"].map((range) => utils.decode_range(range));
  const bytes = write(utils.book_new(sheet), { type: "buffer" });
  expect([...(await importData({ name: "t.xlsx", bytes })).variables[0].codes!]).toEqual([0, 0, 1, 1, -1]);
});

test("a logger's description is a title, though it has more cells than the table", async () => {
  const head =
    '"TOA5","Mast","CR1000","1234","Std.32","Hourly"\n"RECORD","AirT","RH"\n"RN","Deg C","%"\n"","Avg","Smp"';
  const { names, rows, variables } = await read(lines(head, (row) => `${row},${row % 7}.5,${40 + (row % 9)}`));
  expect([names, rows, variables[1].values![1]]).toEqual([["RECORD", "AirT", "RH"], 24, 1.5]);
});

test("units under some aligned columns are no row, and a footnote's mark leaves the number", async () => {
  const line = (row) => `  ${1990 + row}  ${10 + (row % 7)}.5${row % 4 === 1 ? "*" : " "}  ${20 + (row % 9)}.1`;
  const { names, rows, variables } = await read(lines("Oxford\n  yyyy  tmax   rain\n        degC     mm", line));
  expect([names, rows, variables[0].comment]).toEqual([["yyyy", "tmax", "rain"], 24, undefined]);
  expect(Array.from(variables[1].values!.slice(0, 3))).toEqual([10.5, 11.5, 12.5]);
});

test.each([
  ["subject", ["1.1", "1.10", "1.2"]],
  ["discrete", ["1.1", "1.2"]],
] as const)("1.1 and 1.10 in a %s column give the states %j, with a warning", async (type, states) => {
  const text = lines("code,x", (row) => `${["1.1", "1.10", "1.2"][row % 3]},${row}.5`);
  const { variables, warnings } = await importData(textFile("t.txt", text), { variables: { code: { type } } });
  expect(variables[0].states).toEqual(states);
  expect(warnings).toMatchObject([{ code: "number-spelled-twice", message: expect.stringContaining("1.1 and 1.10") }]);
});
