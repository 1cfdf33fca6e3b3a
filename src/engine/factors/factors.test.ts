import { expect, test } from "vitest";
import { importData, simulate } from "../index.ts";
import { textFile } from "../testing/fixtures.ts";
import { ownFactor, variablesOf, type FactorModel } from "./factor-model.ts";
import { proposeFactors, stemOfName } from "./propose.ts";
import { examineFactors, resolveFactors } from "./resolve.ts";

const model = (...variables: string[]): FactorModel => ({
  factors: [{ name: "F", indicators: variables.map((variable) => ({ variable, loading: 1 })) }],
});

function table(header: string, cells: (row: number) => (string | number)[], length = 60) {
  const rows = Array.from({ length }, (_, row) => [...cells(row), row % 5, (row * row) % 7, row % 11]);
  return importData(textFile("t.csv", [`${header},a,b,c`, ...rows].join("\n")));
}

test.each(["Identifier", "code"])(
  "a first column of labels named %s is no factor, and a leftover variable is",
  async (name) => {
    const report = resolveFactors(await table(name, (row) => [61_000 + 7 * row]), model("a", "b"));
    expect(report.identifier).toBe(name);
    expect(report.model.factors.map((factor) => factor.name)).toEqual(["F", "c"]);
  },
);

test.each([
  ["duplicate-identifier", 'repeats "p3"', "id", (row: number) => [`p${row === 9 ? 3 : row}`], ["a", "b"]],
  ["duplicate-identifier", 'repeats "103"', "Identifier", (row: number) => [row === 9 ? 103 : 100 + row], ["a", "b"]],
  ["unknown-variable", "names A (the data has a) and z", "id", (row: number) => [row], ["A", "b", "z"]],
  [
    "unordered-category",
    "city (Lima, Oslo and Rome)",
    "city",
    (row: number) => [["Oslo", "Rome", "Lima"][row % 3]],
    ["a", "b"],
  ],
  ["factor-name-taken", "F names both", "F", (row: number) => [row % 2], ["a", "b"]],
])("%s: %s", async (code, words, header, cells, variables) => {
  const data = await table(header, cells);
  expect(() => resolveFactors(data, model(...variables))).toThrow(
    expect.objectContaining({ code, message: expect.stringContaining(words) }),
  );
});

test("worded scales and two categories have an order; codes on their own get a warning", async () => {
  const data = await table("answer,sex,region", (row) => [
    ["never", "often", "rarely"][row % 3],
    "fm"[row % 2],
    row % 4,
  ]);
  expect(examineFactors(data, model("a", "b", "answer")).problems).toEqual([
    { message: expect.stringContaining("codes of region are read as ordered"), leaveOut: ["region"] },
  ]);
});

test("each of Galaina's missing codes is a gap", async () => {
  const codes = ",#N/A,#N/A N/A,#NA,-1.#IND,-1.#QNAN,-NaN,-nan,1.#IND,1.#QNAN,N/A,NA,NULL,NaN,n/a,nan,null,.".split(
    ",",
  );
  const { variables } = await table("id,x", (row) => [row, codes[row - 5] ?? row % 3]);
  expect(variables[1].states).toEqual(["0", "1", "2"]);
  expect(variables[1].values!.filter(Number.isNaN)).toHaveLength(codes.length);
});

test("items share the stem of their names", () => {
  expect(["A1", "x12", "f1_2", "PHQ9_3r", "Sleep 3", "sleep_onset", "age"].map(stemOfName)).toEqual([
    "A",
    "x",
    "f1",
    "PHQ9",
    "Sleep",
    "sleep",
    undefined,
  ]);
});

test.each([
  ["their scales", (name: string) => name],
  ["one series", (_: string, at: number) => `Q${at + 1}`],
  ["nothing", (_: string, at: number) => String.fromCodePoint(97 + at).repeat(2)],
])("the true groups and reversals are proposed for items named after %s", async (_, rename) => {
  const { data, job } = await simulate({
    generator: "factor-model",
    graph: { nodes: 4, edges: 2 },
    parameters: { rows: 600, missingRate: 0.1 },
  });
  const names = new Map(variablesOf(job!.factorModel!).map((name, at) => [name, rename(name, at)]));
  const proposed = proposeFactors({
    ...data,
    variables: data.variables.map((variable) => ({ ...variable, name: names.get(variable.name)! })),
  });
  const keyed = (factors: FactorModel["factors"], nameOf: (name: string) => string) =>
    factors.map(({ indicators }) =>
      indicators.map(({ variable, loading }) => [nameOf(variable), Math.sign(loading * indicators[0].loading)]),
    );
  expect(keyed(proposed, String)).toEqual(keyed(job!.factorModel!.factors, (name) => names.get(name)!));
});

test("a shared name alone makes no group", async () => {
  const { data } = await simulate({ generator: "linear", graph: { nodes: 6, edges: 0 } });
  expect(proposeFactors(data)).toEqual([]);
});

test("factors whose names differ by a slip get a warning", async () => {
  const factors = [...model("a", "b").factors, { name: "f.", indicators: [{ variable: "c", loading: 1 }] }];
  expect(examineFactors(await table("id", (row) => [row]), { factors }).problems[0].message).toContain('"F" and "f."');
});

test.each([
  ["id", (row: number) => `P${row === 9 ? 3 : row}`, "duplicate-identifier"],
  ["Patient ID", (row: number) => `P${row % 200}`, "duplicate-identifier"],
  ["respondent", (row: number) => `P${row === 9 ? 3 : row}`, "duplicate-identifier"],
  ["respondent", (row: number) => row % 200, undefined],
  ["id", (row: number) => (row === 5 ? "" : row === 9 ? 3 : row), undefined],
])("repeats of %s are named in a long table too (%#)", async (name, label, code) => {
  const data = await table(name, (row) => [label(row)], 300);
  const report = examineFactors(data, { factors: [...model("a", "b").factors, ownFactor("c")] });
  expect(report.model.factors.map((factor) => factor.name)).toEqual(["F", "c"]);
  expect(report.problems.map((problem) => problem.code)).toEqual([code]);
  expect(report.problems[0].message).toMatch(/repeats .*"P?3"/);
});

test.each([
  [[1, 2, 3, 4, 5, 9], '"9"'],
  [[-1, 1, 2, 3, 4, 5], '"-1"'],
  [[1, 2, 8, 9], '"8" and "9"'],
  [[0, 1, 2, 3, 77, 98], '"77" and "98"'],
  [["1 No", "2 Some", "3 Much", "4 Don't know"], `"4 Don't know"`],
  [[-2, -1, 0, 1, 2], undefined],
  [[-2, -1, 1, 2], undefined],
  [[0, 1, 2, 3, 5, 8], undefined],
  [[1, 2, 3, 4, 5, 6, 7, 8, 9], undefined],
])("among the answers %j, the codes for no answer are %s", async (answers, codes) => {
  const data = await table("id,x", (row) => [row, answers[row % answers.length]]);
  const isWarned = data.warnings!.some(({ code }) => code === "far-value");
  expect(isWarned).toBe(codes !== undefined && data.variables[1].type === "continuous");
  const { problems } = examineFactors(data, model("a", "b", "x"));
  expect(problems.map(({ message }) => message.split(" may stand for no answer in x.")[0])).toEqual(
    codes ? [codes] : [],
  );
});
