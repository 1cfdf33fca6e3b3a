import { createHash } from "node:crypto";
import { describe, expect, test } from "vitest";
import { textFile } from "../testing/fixtures.ts";
import { importData } from "./import-data.ts";
import { summarize } from "./summarize.ts";
import { previewTable } from "./table/read-table.ts";
import { typeProblem } from "./table/validity.ts";

const open = (text, recipe?, options?) => importData(textFile("t.csv", text), recipe, options);
const range = (length, make = (index) => index) => Array.from({ length }, (_, index) => make(index));
const warned = (data) => data.warnings.map(({ code }) => code);
const tableOf = (columns) =>
  [
    Object.keys(columns),
    ...Object.values(columns)[0].map((_, row) => Object.values(columns).map((cells) => `"${cells[row]}"`)),
  ].join("\n");

/** Imports the cells as the first of two columns. */
async function column(cells, recipe = {}, name = "x") {
  const data = await open(tableOf({ [name]: cells, other: range(cells.length, (row) => 5000 + row * row) }), {
    layout: { headerRows: 1 },
    ...recipe,
  });
  return { ...data.variables[0], numbers: Array.from(data.variables[0].values ?? []), warned: warned(data), data };
}

describe("numbers", () => {
  test.each([
    [
      ["$1,200.50", "-$3", "$-4", "($5)"],
      [1200.5, -3, -4, -5],
    ],
    [
      ["+13%", "-.30%", "3504.%"],
      [13, -0.3, 3504],
    ],
    [
      ["1.234,5 €", "2.000 €", "−3 €"],
      [1234.5, 2000, -3],
    ],
    [
      ["28,801", "34,02"],
      [28.801, 34.02],
    ],
    [
      ["1.500", "2.000.000", "12"],
      [1500, 2e6, 12],
    ],
    [
      ["1 234", "12\u00a0345,5"],
      [1234, 12345.5],
    ],
    [
      ["1'234.5", "12,34,567"],
      [1234.5, 1234567],
    ],
    [
      ["1E5", "2.5e-3", "1.0D+02", "007"],
      [1e5, 0.0025, 100, 7],
    ],
  ])("%j", async (cells, numbers) => expect(await column(cells)).toMatchObject({ numbers, warned: [] }));

  test("a mark that nothing settles is warned of, and can be given", async () => {
    expect(await column(["28,801", "1,500"])).toMatchObject({
      numbers: [28801, 1500],
      warned: ["ambiguous-decimal-mark"],
    });
    expect(await column(["28,801", "1,500"], { decimalMark: "," })).toMatchObject({
      numbers: [28.801, 1.5],
      warned: [],
    });
    expect((await column(["1.5", "2,5"])).warned).toEqual(["mixed-decimal-marks"]);
    expect((await column(["$1", "€2"])).warned).toEqual(["mixed-units"]);
  });

  test("the last row of a long file can settle the mark for every column", async () => {
    const data = await open(`a;b\n${"1.250;7\n2.500;8\n".repeat(9000)}3.000;8,5\n`);
    expect(Array.from(data.variables[0].values.slice(0, 2))).toEqual([1250, 2500]);
  });
});

describe("missing and filtered codes", () => {
  const measures = range(30, (row) => 10 + row / 4);
  test.each(["**", ":", "-", "n.d.", "Inf", "None", "-9999", "-99.99", "999"])(
    "%s among measures is proposed",
    async (code) => {
      const { type, numbers, data } = await column([...measures, code]);
      expect([type, numbers.at(-1)]).toEqual(["continuous", NaN]);
      expect(data.facts.codes).toContainEqual({ code, meaning: "missing", count: 1, proposed: true });
    },
  );

  test.each([
    [[18, 45, 80, 99]],
    [[4.99, 19.99, 99.99]],
    [[-120, -99, 40]],
    [[-99, -80, -40, 0]],
    [[1, 2, 3, 9]],
    [[120, 480, 700, 999]],
    [[-9, -3, 4]],
  ])("%j are all data", async (cells) => expect((await column(cells)).numbers).toEqual(cells));

  test("a proposal can be declined, and a default removed", async () => {
    expect((await column([...measures, -9999], { declinedCodes: ["-9999"] })).numbers.at(-1)).toBe(-9999);
    const countries = ["FR", "NA", "DE", "FR", "PE"];
    expect((await column(countries)).warned).toEqual(["code-may-be-data"]);
    expect((await column(countries, { missingCodes: [] })).states).toEqual(["DE", "FR", "NA", "PE"]);
  });

  test("filtered is not missing", async () => {
    expect(await column(["b", "FV", "a", "", "a"])).toMatchObject({
      states: ["a", "b", "*"],
      filteredState: 2,
      codes: Int32Array.of(1, 2, 0, -1, 0),
    });
    const { data, isFiltered } = await column([1.5, "*", "", 2.5, -1], { filteredCodes: ["*", "-1"] });
    expect(isFiltered).toEqual(Uint8Array.of(0, 1, 0, 0, 1));
    expect(summarize(data).variables[0]).toEqual({ name: "x", type: "continuous", missing: 1, mean: 2 });
  });
});

describe("types", () => {
  test.each([
    ["discrete", "x", range(20, (row) => row % 5)],
    ["continuous", "x", range(20, (row) => row % 6)],
    ["continuous", "x", [0.5, 1, 0.5]],
    ["continuous", "lipid", range(20)],
    ["continuous", "PAID", range(20, (row) => row * 7)],
    ["continuous", "x", [...range(40), "about 7"]],
    ["discrete", "x", ["None", "TRUE", "None"]],
    ["discrete", "x", ["None", 1, 2, 1]],
    ["identifier", "x", range(20, (row) => `r${row}`)],
    ["identifier", "customer_id", range(20, (row) => 900 - row)],
    ["identifier", "zip", range(20, (row) => `0${2100 + row}`)],
    ["unused", "x", range(300, (row) => `r${row % 150}`)],
    ["unused", "x", range(60, (row) => `2020-01-${10 + (row % 20)}`)],
    ["unused", "x", [...range(60, (row) => `2020-01-${1 + (row % 30)}`), "pending"]],
    ["time", "x", range(20, (row) => `${10 + row} Jan 2020`)],
    ["unused", "x", [7, 7, ""]],
  ])("%s: %s = %j", async (type, name, cells) => expect((await column(cells, {}, name)).type).toBe(type));

  test.each([
    [["-1", "2", "10"]],
    [["low", "Medium", "high"]],
    [["<18", "18-25", "26-40", "65+"]],
    [["<=1.5", "<=10", ">10"]],
    [["s2", "s10", "T1"]],
    [["Jan", "Feb", "Mar"]],
    [["31/12/2019", "01/02/2020"]],
    [["1.1", "1.10", "V2"]],
  ])("states come in the order %j", async (states) => {
    expect((await column([...states, ...states].toReversed())).states).toEqual(states);
  });

  test("the recipe sets types, orders and thresholds", async () => {
    const cells = range(12, (row) => (row < 4 ? "" : row));
    expect((await column(cells, { typing: { all: "discrete" } })).states).toHaveLength(8);
    expect((await column([0, 1, 1], { typing: { all: "continuous" } })).type).toBe("continuous");
    expect((await column(cells, { typing: { integerThreshold: 8 } })).type).toBe("discrete");
    expect((await column(cells, { typing: { maxMissingPercent: 30 } })).type).toBe("unused");
    const ranked = await column(["a", "b", "c", "a"], {
      variables: { x: { type: "ordinal", order: ["c", "a", "b"] } },
    });
    expect(ranked).toMatchObject({ states: ["c", "a", "b"], codes: Int32Array.of(1, 2, 0, 1) });
  });

  test.each([
    ["continuous", ["a", "b", "a"]],
    ["weight", [1, -1, 2]],
    ["weight", [1, "", 2]],
    ["split", [1, 2, 3]],
    ["identifier", ["a", "", "b"]],
    ["discrete", range(101)],
  ])("%s is refused where it cannot hold", async (type, cells) => {
    await expect(column(cells, { variables: { x: { type } } })).rejects.toMatchObject({
      code: "type-impossible",
      message: expect.stringContaining("t.csv, column x"),
    });
    expect(typeProblem(await column(cells), type)).toBeDefined();
  });

  test("long keys keep every digit", async () => {
    const keys = ["1234567890123456789", "1234567890123456788"];
    expect((await column(keys, { variables: { x: { type: "subject" } } })).states.toSorted()).toEqual(keys.toSorted());
    expect((await column(keys)).states).toEqual(keys);
  });

  test("a panel gets a subject and a time, and a cross-section does not", async () => {
    const score = range(40, (row) => Math.sin(row));
    const panel = await open(tableOf({ RID: range(40, (row) => row >> 2), visit: range(40, (row) => row % 4), score }));
    expect(panel.variables.map(({ type }) => type)).toEqual(["subject", "time", "continuous"]);
    const section = await open(
      tableOf({ state: range(40, (row) => "abcdef"[row % 6]), time: score.map((value) => value + 2), score }),
    );
    expect(section.variables.map(({ type }) => type)).toEqual(["discrete", "continuous", "continuous"]);
  });

  test("dates become days, and a doubtful order is warned of", async () => {
    expect(await column(["1970-01-02", "1970-01-03T13:00+01:00"])).toMatchObject({
      numbers: [1, 2.5],
      timeScale: "days",
    });
    expect(await column(["01/02/1970", "01/03/1970"])).toMatchObject({ numbers: [1, 2], warned: ["ambiguous-dates"] });
    expect(await column(["01/02/1970", "01/03/1970"], { variables: { x: { dateOrder: "dmy" } } })).toMatchObject({
      numbers: [31, 59],
      warned: [],
    });
  });
});

describe("sample and split", () => {
  const rows = range(200, (row) => row + 0.5);
  test("each is chosen in three ways, the same for a seed", async () => {
    const sampled = async (sample) => (await column(rows, { sample })).numbers;
    expect(await sampled({ by: "range", first: 2, last: 4 })).toEqual([1.5, 2.5, 3.5]);
    expect(await sampled({ by: "percent", percent: 10 })).toHaveLength(20);
    expect(await sampled({ by: "count", count: 9, seed: 4 })).toEqual(
      await sampled({ by: "count", count: 9, seed: 4 }),
    );
    expect(await sampled({ by: "count", count: 9, seed: 4 })).not.toEqual(
      await sampled({ by: "count", count: 9, seed: 5 }),
    );
    const { data } = await column(rows, { sample: { by: "count", count: 100 }, split: { by: "percent", percent: 30 } });
    expect(data.isTest.filter(Boolean)).toHaveLength(30);
  });

  test("a column can give the split", async () => {
    const { data } = await column(["test", "train", "test", "train", "test"], { variables: { x: { type: "split" } } });
    expect(data.isTest).toEqual(Uint8Array.of(1, 0, 1, 0, 1));
  });
});

describe("replay on another file", () => {
  const january = "January\nx,grade,n\n1.5,low,1\n2.5,high,2\n3.5,low,1\n\nSource: our own count\n";
  const replay = async (text) =>
    open(text, JSON.parse(JSON.stringify((await open(january, { variables: { grade: { type: "ordinal" } } })).recipe)));

  test("rows are never cut by the old titles or footer", async () => {
    const data = await replay(
      `x,grade,n\n${range(50, (row) => `${row}.5,${row % 2 ? "low" : "high"},${row % 9}`).join("\n")}`,
    );
    expect([data.rows, ...data.variables.map(({ type }) => type)]).toEqual([50, "continuous", "ordinal", "discrete"]);
  });

  test("a new dialect, column, state or code is followed and reported", async () => {
    const data = await replay("grade;x;new\nlow;1,250;1\nmid;2,5;2\nhigh;-9999;2\n");
    expect(Array.from(data.variables[1].values)).toEqual([1.25, 2.5, NaN]);
    expect(warned(data)).toEqual(["columns-absent", "columns-added", "new-states", "proposed-missing-code"]);
  });
});

describe("bad input", () => {
  test.each([
    ["empty-file", ""],
    ["empty-file", "\ufeff \n\n"],
    ["empty-file", ",,\n,,\n"],
    ["too-few-rows", "a,b\n"],
    ["too-few-rows", "a,b\n1,2\n"],
    ["too-few-rows", "1,2\n"],
    ["one-column", "a\n1\n2\n3\n"],
    ["one-column", "a\n1.5\n2.5\n"],
    ["one-column", "name\nAnn Lee\nBo Ray\nCy Day\n"],
    ["one-column", "when\n10:30\n11:45\n12:00\n"],
    ["not-a-table", "<!DOCTYPE html><p>Sign in, please</p>"],
    ["not-a-table", '[{"a":1,"b":2}]'],
    ["limit-exceeded", `${range(50_001).join()}\n${range(50_001).join()}\n`],
    ["limit-exceeded", `${range(40_000, (index) => `x${index}`).join()}\n${"1,2\n".repeat(5001)}`],
  ])("%s, case %#", async (code, text) => {
    await expect(open(text)).rejects.toMatchObject({ code, message: expect.stringContaining("t.csv") });
  });

  test("an image renamed .csv", async () => {
    const bytes = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 0, 0, 13);
    await expect(importData({ name: "t.csv", bytes })).rejects.toThrow("t.csv is a PNG image");
  });

  test("constant and duplicated columns are named", async () => {
    const { warnings } = await open("a,b,c\n1.5,7,1.5\n2.5,7,2.5\n");
    expect(warnings).toMatchObject([
      { code: "constant-column", variables: ["b"] },
      { code: "duplicate-columns", variables: ["a", "c"] },
    ]);
  });

  test("a recipe is checked", async () => {
    await expect(open("a,b", { variables: { a: { type: "real" } } })).rejects.toThrow("variables.a.type");
    await expect(open("a,b", { version: 2 })).rejects.toMatchObject({ code: "recipe-too-new" });
  });

  test("names such as __proto__ are plain text", async () => {
    const data = await open(
      "__proto__,constructor\n1,u\n2,u\n1,v\n",
      JSON.parse('{"variables":{"__proto__":{"type":"ordinal"}}}'),
    );
    expect(summarize(data).variables).toMatchObject([
      { name: "__proto__", type: "ordinal" },
      { name: "constructor", type: "discrete" },
    ]);
    expect(Object.keys(data.recipe.variables)).toEqual(["__proto__", "constructor"]);
  });
});

describe("long files", () => {
  const text = `a,b\n${"1.5,u\n2.5,v\n".repeat(60_000)}`;
  test("report progress and a checksum, and can be cancelled", async () => {
    const fractions = [];
    const data = await open(text, {}, { onProgress: ({ fraction }) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(data.checksum).toBe(createHash("md5").update(text).digest("hex"));
    await expect(open(text, {}, { signal: AbortSignal.timeout(1) })).rejects.toMatchObject({ name: "TimeoutError" });
  });

  test("a preview reads the head and estimates the rest", async () => {
    const { rows, estimatedRows } = await previewTable(textFile("t.csv", text));
    expect(rows).toBeLessThan(50_000);
    expect(estimatedRows / 120_000).toBeCloseTo(1, 2);
  });
});
