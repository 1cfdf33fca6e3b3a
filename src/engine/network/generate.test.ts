import { expect, test } from "vitest";
import { importData } from "../data/import-data.ts";
import { infer } from "../inference/infer.ts";
import type { Conditions } from "../inference/query.ts";
import { Random } from "../numeric/random.ts";
import { textFile } from "../testing/fixtures.ts";
import { jointOf, randomNetwork } from "../testing/networks.ts";
import { nodeOf } from "../testing/small-networks.ts";
import { generateCsv, generatedRecipe } from "./generate-csv.ts";
import { generateData, type GenerationSettings } from "./generate.ts";
import type { Network } from "./network.ts";

const ROWS = 20_000;

/** By how many standard errors a count misses its probability. */
function miss(count: number, probability: number) {
  return Math.abs(count / ROWS - probability) / (Math.sqrt((probability * (1 - probability)) / ROWS) + 1e-9);
}

const CHAIN: Network = {
  name: "Chain",
  nodes: [
    { ...nodeOf("A", ["=1+1", "NA", "never"], [], [0.3, 0.7, 0]), longNames: ["Première", "", ""] },
    {
      ...nodeOf("B", ["low", "high", "*"], ["A"], [0.7, 0.2, 0.1, 0.1, 0.8, 0.1, 0, 1, 0]),
      thresholds: [2],
      range: [0, 10],
      filteredState: 2,
    },
    { ...nodeOf("Set", ["0", "1"], ["B"], [0.9, 0.1, 0.4, 0.6, 1, 0]) },
  ],
};

test("each pair of nodes has the frequencies that enumeration gives, with and without evidence", async () => {
  for (let seed = 1; seed <= 6; seed++) {
    const network = randomNetwork(new Random(seed), 6);
    const joint = jointOf(network);
    const likeliest = joint.reduce((best, entry) => (entry.probability > best.probability ? entry : best)).states;
    const observed = [[], [3], [1, 5]][seed % 3];
    const evidence = Object.fromEntries(
      observed.map((node) => [network.nodes[node].name, network.nodes[node].states[likeliest[node]]]),
    );
    const kept = joint.filter(({ states }) => observed.every((node) => states[node] === likeliest[node]));
    const mass = (entries: typeof joint) => entries.reduce((sum, { probability }) => sum + probability, 0);
    const codes = (await generateData(network, { rows: ROWS, evidence, seed })).variables.map(
      (variable) => variable.codes!,
    );
    for (let a = 0; a < 6; a++) {
      for (let b = a; b < 6; b++) {
        const count = codes[a].filter((code, row) => code === 0 && codes[b][row] === 0).length;
        expect(
          miss(count, Math.min(1, mass(kept.filter(({ states }) => states[a] === 0 && states[b] === 0)) / mass(kept))),
        ).toBeLessThan(4.5);
      }
    }
  }
});

test.each<Conditions>([
  { evidence: { Set: { likelihood: { 0: 0.1, 1: 0.9 } } } },
  { evidence: { B: { probabilities: { low: 0.6, high: 0.4 } }, Set: "1" } },
  { evidence: { Set: { mean: 0.8 } } },
  { evidence: { Set: "1" }, do: { B: "low" } },
])("soft findings and interventions give the exact marginals: %j", async (conditions) => {
  const { marginals } = await infer(CHAIN, conditions);
  for (const { name, states, codes } of (await generateData(CHAIN, { rows: ROWS, ...conditions })).variables)
    states!.forEach((state, code) =>
      expect(miss(codes!.filter((drawn) => drawn === code).length, Math.min(1, marginals[name][state]))).toBeLessThan(
        4.5,
      ),
    );
});

test("impossible evidence and unknown nodes are errors", async () => {
  await expect(generateData(CHAIN, { rows: 5, evidence: { B: "*", Set: "1" } })).rejects.toMatchObject({
    code: "impossible-evidence",
  });
  await expect(generateData(CHAIN, { rows: 5, evidence: { Z: "1" } })).rejects.toThrow(/Z/);
});

test("numbers are uniform within their intervals, out to the node's range", async () => {
  const { values } = (await generateData(CHAIN, { rows: ROWS, numbers: true, evidence: { B: "high" } })).variables[1];
  expect(values!.every((value) => value > 2 && value <= 10)).toBe(true);
  for (const cut of [3, 6, 9])
    expect(miss(values!.filter((value) => value <= cut).length, (cut - 2) / 8)).toBeLessThan(4.5);
});

test.each<GenerationSettings>([
  { rows: 500, missingRate: 0.2, testShare: 0.25, numbers: true },
  { rows: 50, evidence: { B: "low", A: "NA" } },
  { rows: 50, missingRate: 1, numbers: true, testShare: 0.001 },
])("the file reads back as the generated data, with every state of the nodes: %j", async (settings) => {
  const file = textFile("sample.csv", [...generateCsv(CHAIN, settings)].join(""));
  const [read, drawn] = [await importData(file, generatedRecipe(CHAIN, settings)), await generateData(CHAIN, settings)];
  drawn.variables.forEach(({ name, states, codes }, node) =>
    expect(read.variables[node]).toMatchObject({ name, states, codes }),
  );
  const testRows = ({ isTest = new Uint8Array(settings.rows) }) => [...isTest];
  expect(testRows(read)).toEqual(testRows(drawn));
  expect(read.variables[1].values?.filter(Number.isFinite) ?? new Float64Array()).toEqual(
    drawn.variables[1].values?.filter(Number.isFinite) ?? new Float64Array(),
  );
});

test("a long file is drawn only as it is read, and is the data set of the same seed", async () => {
  const wide = {
    name: "Wide",
    nodes: Array.from({ length: 500 }, (_, node) => nodeOf(`N${node}`, ["a", "b"], [], [0.5, 0.5])),
  };
  const settings = { rows: 4300, testShare: 0.5 };
  const fractions: number[] = [];
  const parts = generateCsv(wide, settings, { onProgress: ({ fraction }) => fractions.push(fraction!) });
  parts.next();
  expect(fractions).toEqual([0]);
  const lines = [...parts].join("").trim().split("\n");
  expect([lines.length, fractions.length]).toEqual([4300, 2]);
  const { variables, isTest } = await generateData(wide, settings);
  expect(lines[4299]).toBe(
    [...variables.map(({ codes }) => "ab"[codes![4299]]), isTest![4299] ? "test" : "learning"].join(),
  );
});

test("long names are written on request, behind a byte order mark", () => {
  expect([...generateCsv(CHAIN, { rows: 1, longNames: true, do: { A: "=1+1", B: "*" } })].join("")).toBe(
    "\uFEFFA,B,Set\nPremière,FV,0\n",
  );
});
