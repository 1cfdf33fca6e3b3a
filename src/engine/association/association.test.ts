import { expect, test } from "vitest";
import { estimateCausalEffect } from "../causal/estimation/effect.ts";
import type { Dataset } from "../data/dataset.ts";
import { importData } from "../data/import-data.ts";
import { cleanRows } from "../data/prepare/prepare.ts";
import { sourceRows } from "../data/prepare/source-rows.ts";
import type { ImportRecipe } from "../data/recipe.ts";
import { readTable } from "../data/table/read-table.ts";
import { typeColumns } from "../data/table/type-columns.ts";
import { cellValue } from "../data/view/cells.ts";
import { associate } from "../network/associate.ts";
import { fitNetwork } from "../network/fit.ts";
import { generateCsv } from "../network/generate-csv.ts";
import type { Network } from "../network/network.ts";
import { validateNetwork } from "../network/validate.ts";
import { graphOf, textFile } from "../testing/fixtures.ts";
import { nodeOf } from "../testing/small-networks.ts";
import { applyPlan } from "./apply.ts";
import { withChoices, type ColumnChoice } from "./choices.ts";
import { linkedRecipe } from "./linked-recipe.ts";
import { planAssociation } from "./plan.ts";
import { associationReport, writeAssociationReport } from "./report.ts";

const CARS: Network = {
  name: "Cars",
  nodes: [
    { ...nodeOf("Make", ["_Audi+BMW", "Fiat"], [], [0.4, 0.6]), longNames: ["", "Fabbrica Italiana"] },
    {
      ...nodeOf("List price", ["cheap", "dear"], ["Make"], [0.1, 0.9, 0.8, 0.2]),
      thresholds: [20],
      range: [10, 40],
      values: [15, 30],
    },
    nodeOf("Sold", ["no", "yes"], ["List price"], [0.3, 0.7, 0.6, 0.4]),
  ],
};

async function associated(lines: string[], choices: ColumnChoice[] = [], recipe: ImportRecipe = {}, before = CARS) {
  const file = textFile("new.csv", lines.join("\n"));
  const cleaned = cleanRows(typeColumns(await readTable(file, recipe), recipe), recipe);
  const plan = planAssociation(cleaned, recipe, { network: before, choices });
  const data = await importData(file, linkedRecipe(recipe, plan));
  const network = applyPlan(before, data, plan, { estimator: "maximum-likelihood" });
  validateNetwork(network);
  expect(data.rows).toBe(plan.rows - plan.removedRows);
  // The stored recipe is all that a reopened project has.
  expect((await importData(file, JSON.parse(JSON.stringify(data.recipe)))).variables).toEqual(data.variables);
  return { plan, data, network, report: associationReport(network, data, plan) };
}

function cells(data: Dataset, name: string) {
  const variable = data.variables.find((candidate) => candidate.name === name)!;
  return Array.from({ length: data.rows }, (_, row) => cellValue(variable, row, "FV"));
}

const TABLE = [
  "make,list_price,Sold,Region",
  "Audi,35.5,YES,North",
  "BMW,20,no,South",
  "Fabbrica Italiana,12.5,no,North",
  "Fiat,,YES,South",
  "Kia,15.5,no,North",
  "Fiat,5.5,YES,South",
  "Audi,50.5,no,South",
];

test("names, long names and aggregated values link by themselves, and the tables stay", async () => {
  const { plan, data, network } = await associated(TABLE);
  expect(cells(data, "Make")).toEqual(["_Audi+BMW", "_Audi+BMW", "Fiat", "Fiat"]);
  expect(cells(data, "List price")).toEqual([35.5, 20, 12.5, ""]);
  expect([...data.variables[1].codes!]).toEqual([1, 0, 0, -1]);
  expect(cells(data, "Sold")).toEqual(["yes", "no", "no", "yes"]);
  expect(data.variables[3].type).toBe("unused");
  expect([...sourceRows(data)]).toEqual([0, 1, 2, 3]);
  expect(plan.warnings.map(({ message }) => message)).toEqual([
    "Make has no state for Kia. That removes 1 row.",
    "list_price goes below 10, the node's minimum. That removes 1 row.",
    "list_price goes above 40, the node's maximum. That removes 1 row.",
  ]);
  expect(network).toEqual(CARS);
});

test("extending a range keeps its rows and changes no probability", async () => {
  const { data, network, report } = await associated(TABLE, [
    { column: "list_price", extendsMax: true },
    { column: "make", values: [["Kia", { state: "Fiat" }]] },
  ]);
  expect(cells(data, "List price")).toEqual([35.5, 20, 12.5, "", 15.5, 50.5]);
  expect(network.nodes[1]).toEqual({ ...CARS.nodes[1], range: [10, 50.5] });
  expect(report.modified.rows).toContainEqual(["List price", "list_price", "Maximum extended", "40", "50.5", 1]);
  expect(report.modified.rows).toContainEqual(["Make", "make", "Value linked", "Kia", "Fiat", 1]);
});

test("a new state or node has every table estimated from the kept rows", async () => {
  const grown = await associated(TABLE, [{ column: "make", values: [["Kia", "new"]] }]);
  expect(grown.network.nodes[0].states).toEqual(["_Audi+BMW", "Fiat", "Kia"]);
  expect([...grown.network.nodes[0].table]).toEqual([0.4, 0.4, 0.2]);
  expect(grown.network.nodes[1].thresholds).toEqual([20]);

  const recipe = { variables: { Region: { aggregates: [{ name: "N", values: ["North"] }] } } };
  const { network, report } = await associated(TABLE, [{ column: "Region", target: "new" }], recipe);
  expect(network.nodes[3]).toMatchObject({
    name: "Region",
    states: ["N", "South"],
    parents: [],
    table: Float64Array.of(0.5, 0.5),
  });
  expect([...network.nodes[0].table]).toEqual([0.5, 0.5]);
  expect(report.added.map(({ name }) => name)).toEqual(["Region"]);
});

test("a column that is left out still filters, and weights are normalized over the kept rows", async () => {
  const lines = ["Make,Region,w", "Fiat,North,1", "Audi,North,3", "Kia,North,10", "Fiat,South,7"];
  const { data } = await associated(lines, [], {
    variables: { Region: { filter: { exclude: ["South"] } }, w: { type: "weight" } },
  });
  expect([...data.weights!].map((weight) => +weight.toFixed(12))).toEqual([0.5, 1.5]);
});

test("constant columns link, codes lose their numbers, and clashing names give way", async () => {
  const values: ColumnChoice["values"] = [
    ["1", { state: "dear" }],
    ["2", { state: "cheap" }],
  ];
  const { data, plan } = await associated(
    ["Sold,band,List price,Make", "yes,1,a,x", "yes,2,b,y", "yes,1,a,x"],
    [
      { column: "band", target: { node: "List price" }, values },
      { column: "Make", target: "new" },
    ],
  );
  expect(data.variables.map(({ name }) => name)).toEqual(["Sold", "List price", "List price_2", "Make_2"]);
  expect(cells(data, "Sold")).toEqual(["yes", "yes", "yes"]);
  expect(cells(data, "List price")).toEqual(["dear", "cheap", "dear"]);
  expect(data.variables[1].values).toBeUndefined();
  expect(plan.hidden).toEqual(["Make"]);
});

test("filtered cells go to a state named *, to a new state, or out", async () => {
  const lines = ["Sold,List price", "yes,12.5", "FV,FV", "no,30.5", "no,31.5"];
  expect((await associated(lines)).data.rows).toBe(3);

  const { network, data } = await associated(
    lines,
    ["Sold", "List price"].map((column) => ({ column, filtered: "new" })),
  );
  expect(network.nodes[1]).toMatchObject({
    states: ["cheap", "dear", "*"],
    filteredState: 2,
    thresholds: [20],
    values: [15, 30, 0],
  });
  expect(cells(data, "List price")).toEqual([12.5, "FV", 30.5, 31.5]);

  const starred = { name: "Starred", nodes: [nodeOf("Sold", ["*", "no", "yes"], [], [0.2, 0.3, 0.5])] };
  const merged = await associated(lines, [], {}, starred);
  expect(merged.network.nodes).toEqual([
    { ...nodeOf("Sold", ["no", "yes", "*"], [], [0.3, 0.5, 0.2]), filteredState: 2 },
  ]);
  expect(cells(merged.data, "Sold")).toEqual(["yes", "FV", "no", "no"]);
});

test("a state * that becomes filtered leaves effects as they were, wherever it stood", async () => {
  const nodes = [
    nodeOf("Drug", ["*", "no", "yes"], [], [0.2, 0.3, 0.5]),
    nodeOf("Well", ["no", "yes"], ["Drug"], [0.5, 0.5, 0.8, 0.2, 0.1, 0.9]),
  ];
  const { network } = await associated(["Drug,Well", "yes,yes", "FV,no", "no,no"], [], {}, { name: "Trial", nodes });
  const effect = await estimateCausalEffect(network, { treatment: "Drug", outcome: "Well", from: "no", to: "yes" });
  expect(effect.estimate).toBeCloseTo(0.9 - 0.2, 12);
  expect(() => validateNetwork({ name: "Trial", nodes: [{ ...nodes[0], filteredState: 0 }] })).toThrow(/not its last/);
});

test("an effect has no interval from rows that lack one of the compared states", async () => {
  const nodes = [
    nodeOf("Drug", ["a", "b", "c"], [], [0.4, 0.4, 0.2]),
    nodeOf("Well", ["no", "yes"], ["Drug"], [0.75, 0.25, 0.25, 0.75, 0.5, 0.5]),
  ];
  const lines = Array.from({ length: 200 }, (_, row) =>
    row < 100 ? `a,${row % 4 ? "no" : "yes"}` : `b,${row % 4 ? "yes" : "no"}`,
  );
  const { network, data } = await associated(["Drug,Well", ...lines], [], {}, { name: "Trial", nodes });
  const ask = (to: string) =>
    estimateCausalEffect(network, { treatment: "Drug", outcome: "Well", from: "a", to, data });
  expect((await ask("b")).interval).toHaveLength(2);
  expect((await ask("c")).interval).toBeUndefined();
});

test("renamed codes are read by the names that explain the whole column", async () => {
  const grade = { ...nodeOf("Grade", ["0", "1", "2"], [], [0.2, 0.3, 0.5]), sources: [["1"], ["2"], ["3"]] };
  const read = (codes: number[]) =>
    associated(["Grade,x", ...codes.map((code) => `${code},a`)], [], {}, { name: "Grades", nodes: [grade] });
  const former = await read([1, 2, 3, 1]);
  expect([...former.data.variables[0].codes!]).toEqual([0, 1, 2, 0]);
  expect(former.plan.warnings[0].message).toMatch(/reads “1” as 0 and “2” as 1/);
  const present = await read([0, 1, 2, 0]);
  expect([[...present.data.variables[0].codes!], present.plan.warnings]).toEqual([[0, 1, 2, 0], []]);
});

test("the user's values outlive a new state", async () => {
  const loss = { ...nodeOf("Loss", ["low", "high"], [], [0.5, 0.5]), values: [10, 500], hasOwnValues: true };
  const { network, plan } = await associated(
    ["Loss,x", "low,a", "high,b", "total,a", "low,a"],
    [{ column: "Loss", values: [["total", "new"]] }],
    {},
    { name: "Claims", nodes: [loss] },
  );
  expect(network.nodes[0]).toMatchObject({ values: [10, 500, 2], hasOwnValues: true });
  expect(plan.warnings[0].message).toMatch(/give total one too/);
});

test("a hidden node keeps its meaning through EM, and one that nothing informs keeps its table", async () => {
  const signs = ["A", "B", "C"].map((name) => nodeOf(name, ["no", "yes"], ["H"], [0.9, 0.1, 0.2, 0.8]));
  const leaf = nodeOf("Leaf", ["no", "yes"], ["A"], [0.25, 0.75, 0.6, 0.4]);
  const coin = nodeOf("Coin", ["heads", "tails"], [], [0.5, 0.5]);
  const source = { name: "Source", nodes: [nodeOf("H", ["no", "yes"], [], [0.25, 0.75]), ...signs, coin] };
  const lines = [...generateCsv(source, { rows: 8000 })].join("").split("\n");
  const before = { name: "Before", nodes: [nodeOf("H", ["no", "yes"], [], [0.6, 0.4]), ...signs, leaf] };
  const choices: ColumnChoice[] = [
    { column: "H", target: "none" },
    { column: "Coin", target: "new" },
  ];
  const { network, data, report } = await associated(lines, choices, {}, before);
  expect(associate(network, data).absent).toEqual(["H", "Leaf"]);
  expect(Math.abs(network.nodes[0].table[1] - 0.75)).toBeLessThan(0.03);
  expect(network.nodes[4].table).toEqual(leaf.table);
  expect(report.hidden.rows).toEqual([
    ["H", "no, yes"],
    ["Leaf", "no, yes"],
  ]);
});

test("a network takes back every row of the file that it was fitted on, test rows too", async () => {
  const lines = ["x,y", ...Array.from({ length: 40 }, (_, row) => `${row + 0.5},${(row % 7) + 1}`)];
  const recipe: ImportRecipe = { split: { by: "range", first: 31 }, variables: { y: { type: "discrete" } } };
  const network = await fitNetwork(
    graphOf(["x --> y"]),
    await importData(textFile("old.csv", lines.join("\n")), recipe),
  );
  // Here y is guessed to be continuous.
  const { plan } = await associated(lines, [], {}, network);
  expect([plan.links.length, plan.removedRows, plan.warnings]).toEqual([2, 0, []]);
});

test("on next month's file the recipe links every state, even one that this file lacks", async () => {
  const { data } = await associated(["Make,Sold", "Audi,yes", "Kia,yes", "Audi,yes"]);
  const next = await importData(textFile("next.csv", "Make,Sold\nFiat,no\nKia,no\nAudi,yes"), data.recipe);
  expect([cells(next, "Make"), cells(next, "Sold")]).toEqual([
    ["Fiat", "_Audi+BMW"],
    ["no", "yes"],
  ]);
});

test("losing every row is refused, and a state that was read as missing is pointed out", async () => {
  await expect(associated(["Sold,Make", "1,Fiat", "0,Audi", "1,Fiat"])).rejects.toMatchObject({ code: "no-rows" });
  const regions = { name: "Regions", nodes: [nodeOf("Region", ["EU", "NA"], [], [0.5, 0.5])] };
  const { plan } = await associated(["Region,n", "EU,1", "NA,2", "EU,2"], [], {}, regions);
  expect(plan.warnings[0].message).toMatch(/“NA” is a state of Region/);
});

test("linking a node takes it from its former column, and choices for values add up", () => {
  const target = { node: "N" };
  const steps: ColumnChoice[] = [
    { column: "a", target },
    { column: "b", target },
    { column: "b", values: [["x", "new"]] },
    { column: "b", values: [["y", "remove"]] },
  ];
  expect(withChoices([], steps)).toEqual([
    { column: "a", target: "none" },
    {
      column: "b",
      target,
      values: [
        ["x", "new"],
        ["y", "remove"],
      ],
    },
  ]);
});

test("the HTML report has its three tables, and users' text stays text", async () => {
  const hostile = "<img src=x onerror=alert(1)>";
  const { report } = await associated(
    ["Make,__proto__", `${hostile},${hostile}`, "Fiat,b", "Fiat,b"],
    [
      { column: "Make", values: [[hostile, "new"]] },
      { column: "__proto__", target: "new" },
    ],
  );
  const html = writeAssociationReport(report);
  expect(html.match(/<h2>\w+ nodes<\/h2>/g)).toEqual(
    ["Modified", "Hidden", "Added"].map((kind) => `<h2>${kind} nodes</h2>`),
  );
  expect(html).toContain("&lt;img");
  expect(html).not.toContain("<img");
});
