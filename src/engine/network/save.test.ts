import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import type { Dataset } from "../data/dataset.ts";
import { importData } from "../data/import-data.ts";
import { withStates } from "../data/prepare/with-states.ts";
import type { ImportRecipe } from "../data/recipe.ts";
import { fileHeader } from "../data/save/csv-file.ts";
import { savedRecipe, WRITTEN_FORM } from "../data/save/saved-recipe.ts";
import { withSplit } from "../data/split.ts";
import { csvRows } from "../data/view/table-csv.ts";
import { writeCsv } from "../formats/csv.ts";
import { textFile } from "../testing/fixtures.ts";
import { nodeOf } from "../testing/small-networks.ts";
import type { Network } from "./network.ts";
import { tableToSave, type SaveSettings } from "./save.ts";

const read = (text: string, recipe?: ImportRecipe) => importData(textFile("table.csv", text), recipe);

async function saved(data: Dataset, settings?: SaveSettings, network?: Network) {
  const { table } = await tableToSave(data, network, settings);
  const text = [fileHeader(table.variables), ...csvRows(table)].join("");
  return { text, lines: text.trim().split("\n"), recipe: savedRecipe(table) };
}

const TABLE = "Id,Dose,Arm,w\np1,0.5,a,2\np2,FV,b,1\np3,7.25,c,1\np4,,a,4\n";
const RECIPE: ImportRecipe = {
  split: { by: "range", first: 4 },
  variables: {
    Dose: { type: "continuous", discretization: { method: "manual", thresholds: [3] } },
    Arm: { aggregates: [{ values: ["b", "c"] }] },
    w: { type: "weight" },
  },
};

test("each option changes what it says", async () => {
  const data = await read(TABLE, RECIPE);
  const lines = async (settings: SaveSettings) => (await saved(data, settings)).lines;
  expect(await lines({})).toEqual([
    "w,Id,Dose,Arm,Set",
    "2,p1,0.5,a,learning",
    "1,p2,FV,_b+c,learning",
    "1,p3,7.25,_b+c,learning",
    "4,p4,,a,test",
  ]);
  expect(await lines({ rows: "test", weights: false })).toEqual(["Id,Dose,Arm", "p4,,a"]);
  expect(await lines({ rows: "learning", numbers: false, variables: ["Dose"] })).toEqual([
    "w,Id,Dose",
    "2,p1,<=3",
    "1,p2,FV",
    "1,p3,>3",
  ]);
  await expect(saved(await read(TABLE), { rows: "test" })).rejects.toMatchObject({ code: "no-rows" });
});

test("any saved table reads back as the same data set, and no cell is a formula", async () => {
  const word = fc.constantFrom(
    "=1+1",
    "+a",
    "-b",
    "@SUM(A1)",
    "'=x",
    'say "hi"',
    "a,b",
    "two\nlines",
    "東京",
    "NA",
    "__proto__",
    "#1",
    "x y",
  );
  const number = fc.oneof(
    fc.double({ min: -1e6, max: 1e6, noNaN: true }).map((value) => value + 0),
    fc.constantFrom("", "FV", -9999),
  );
  const row = fc.tuple(fc.oneof(word, fc.constantFrom("", "FV")), number, fc.integer({ min: 1, max: 9 }));
  const essence = (data: Dataset) => ({
    weights: data.weights,
    isTest: data.isTest,
    variables: withStates(data)
      .variables.filter(({ type }) => type === "ordinal" || type === "continuous")
      .map(({ name, type, states, codes, values, thresholds, filteredState }) => ({
        name,
        type,
        states,
        codes,
        values,
        thresholds,
        filteredState,
      })),
  });
  await fc.assert(
    fc.asyncProperty(
      fc.uniqueArray(word, { minLength: 3, maxLength: 3 }),
      fc.array(row, { minLength: 4, maxLength: 12 }),
      async (names, rows) => {
        const types = ["ordinal", "continuous", "weight"] as const;
        const data = await read(writeCsv([names, ["p", 1.5, 1], ["q", 2.5, 2], ...rows]), {
          ...WRITTEN_FORM,
          missingCodes: [""],
          split: { by: "range", first: 5 },
          variables: Object.fromEntries(
            names.map((name, index) => [name, { type: types[index], missingCodes: [], order: ["q", "p"] }]),
          ),
        });
        const { text, recipe } = await saved(data);
        expect(essence(await read(text, JSON.parse(JSON.stringify(recipe))))).toEqual(essence(data));
        const cells = Papa.parse<string[]>(text, { delimiter: "," }).data.flat();
        expect(cells.filter((cell) => /^[=+\-@]/.test(cell) && !Number.isFinite(Number(cell)))).toEqual([]);
      },
    ),
    { seed: 1, numRuns: 60 },
  );
});

test("a split comes back without a recipe, and can be replaced or removed", async () => {
  const { text } = await saved(await read(TABLE, RECIPE));
  const data = await read(text);
  expect([...data.isTest!]).toEqual([0, 0, 0, 1]);
  expect([...(await read(text, withSplit(data.recipe!, { by: "range", first: 1, last: 1 }))).isTest!]).toEqual([
    1, 0, 0, 0,
  ]);
  expect((await read(text, withSplit(data.recipe!, undefined))).isTest).toBeUndefined();
});

const COPY: Network = {
  name: "Copy",
  nodes: [
    { ...nodeOf("Arm", ["a", "b"], [], [0.5, 0.5]), longNames: ["Aspirin", ""] },
    { ...nodeOf("Dose", ["low", "high"], ["Arm"], [1, 0, 0, 1]), thresholds: [3], range: [0, 8] },
  ],
};

test("a network gives long names, and numbers where the data have only intervals", async () => {
  const { lines } = await saved(await read("Arm,Dose\na,low\nb,high\nb,high\n"), { longNames: true }, COPY);
  const rows = lines.slice(1).map((line) => line.split(","));
  expect(rows.map(([arm, dose]) => [arm, Number(dose) > 3 && Number(dose) <= 8])).toEqual([
    ["Aspirin", false],
    ["b", true],
    ["b", true],
  ]);
  expect(Number(rows[0][1])).toBeGreaterThan(0);
  // A value that the node lacks is never blanked.
  expect((await saved(await read("Arm,Dose\na,1.5\nz,4.5\na,2.5\n"), { numbers: false }, COPY)).lines.slice(1)).toEqual(
    ["a,low", "z,high", "a,low"],
  );
});

const GAPS = `Arm,Dose\na,1.5\nb,6.5\n${",1.5\nb,\n".repeat(10)}`;
const FILLED = ["a,1.5", "b,6.5"];

test.each(["static", "dynamic"] as const)(
  "under %s imputation the file has no gaps, and they follow their rows",
  async (method) => {
    const whenMissing = { action: "infer", method } as const;
    const data = await read(GAPS, { variables: { Arm: { whenMissing }, Dose: { whenMissing } } });
    expect([...new Set((await saved(data, {}, COPY)).lines.slice(1))]).toEqual(FILLED);
    expect((await saved(data)).text.match(/^[ab],[16]\.5$/gm)).toHaveLength(22);
  },
);

test.each([
  "draw",
  "standard-most-probable",
  "entropy-draw",
  "entropy-most-probable",
  "explanation",
  "most-probable",
] as const)("imputing by %s completes the file with numbers from the right interval", async (fill) => {
  const data = await read(GAPS);
  expect([...new Set((await saved(data, { fill }, COPY)).lines.slice(1))]).toEqual(FILLED);
  expect([...new Set((await saved(data, { fill, numbers: false }, COPY)).lines.slice(1))]).toEqual(["a,low", "b,high"]);
});

test("the standard mode takes a row's gaps in a random order, and the explanation takes them together", async () => {
  // Alone, A is likelier a and B likelier y, but (a, y) is impossible.
  const nodes = [
    nodeOf("A", ["a", "b", "c"], [], [0.4, 0.35, 0.25]),
    nodeOf("B", ["x", "y"], ["A"], [1, 0, 0, 1, 0, 1]),
  ];
  const data = await read(`A,B,k\na,x,0\nb,y,1\n${",,2\n".repeat(30)}`);
  const filled = async (fill: SaveSettings["fill"]) =>
    new Set((await saved(data, { fill }, { name: "Pair", nodes })).lines.slice(3));
  expect(await filled("standard-most-probable")).toEqual(new Set(["a,x,2", "b,y,2"]));
  expect(await filled("explanation")).toEqual(new Set(["a,x,2"]));
  expect(await filled("most-probable")).toEqual(new Set(["a,y,2"]));
});
