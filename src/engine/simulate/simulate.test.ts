import { expect, test } from "vitest";
import { importData } from "../data/import-data.ts";
import { discover } from "../discovery/discover.ts";
import { arc, type Graph } from "../graph/graph.ts";
import { graphOf, textFile } from "../testing/fixtures.ts";
import { spreadOf } from "./links.ts";
import { GENERATORS } from "./registry.ts";
import { savedForm } from "./saved.ts";
import { simulate, trueGraphOf } from "./simulate.ts";

const PAIR: Graph = { nodes: ["B", "A"], edges: [{ ...arc("A", "B"), sign: -1 }] };

async function columns(generator: string, graph: Graph, parameters: Record<string, unknown>) {
  const { data } = await simulate({ generator, graph, parameters });
  return Object.fromEntries(data.variables.map(({ name, values }) => [name, values!]));
}

function correlation(a: Float64Array, b: Float64Array) {
  const [x, y] = [spreadOf(a), spreadOf(b)];
  return spreadOf(a.map((value, row) => (value - x.mean) * (b[row] - y.mean))).mean / x.deviation / y.deviation;
}

test.each(GENERATORS)("$label data follow the seed, and read back from their CSV", async ({ id, sizeParameter }) => {
  const job = { generator: id, graph: { nodes: 4, edges: 3 }, hidden: 1, parameters: { [sizeParameter]: 60 } };
  const { data, truth } = await simulate(job);
  expect((await simulate(job)).data).toEqual(data);
  expect((await simulate({ ...job, seed: 1 })).data).not.toEqual(data);
  expect([truth.latents, truth.edges.length]).toEqual([["H1"], 5]);
  expect(data.variables.map(({ name }) => name)).not.toContain("H1");
  const { parts, recipe } = savedForm(data);
  const back = await importData(textFile("s.csv", parts.join("")), recipe);
  data.variables.forEach(({ name, type, codes, values }, index) => {
    expect(back.variables[index]).toMatchObject({ name, type, ...(codes && { codes }) });
    expect(back.variables[index].values?.at(-1) ?? 0).toBeCloseTo(values?.at(-1) ?? 0, 5);
  });
});

test("without noise, an effect changes by one signed weight times its cause's change a lag earlier", async () => {
  const { A, B, AGE, Year } = await columns("longitudinal", PAIR, {
    subjects: 50,
    noise: 0,
    lag: 4,
    gap: 2,
    roots: "brownian",
  });
  const weights = Array.from({ length: 50 }, (_, subject) => 6 * subject).map(
    (row) => (B[row + 3] - B[row + 2]) / (A[row + 1] - A[row]),
  );
  expect(weights[0]).toBeGreaterThan(-1);
  expect(weights[0]).toBeLessThan(-0.5);
  for (const weight of weights) expect(weight).toBeCloseTo(weights[0], 8);
  expect(Year.slice(0, 7).join()).toBe("0,2,4,6,8,10,0");
  expect(AGE.every((age, row) => age - Year[row] >= 30 && age - Year[row] <= 69)).toBe(true);
});

test("a V-shaped link hides from correlation", async () => {
  const { A, B } = await columns("longitudinal", PAIR, {
    subjects: 1000,
    timePoints: 2,
    roots: "autoregressive",
    links: "absolute",
  });
  const [cause, effect] = [A.filter((_, row) => row % 2 === 0), B.filter((_, row) => row % 2 === 1)];
  expect(Math.abs(correlation(cause, effect))).toBeLessThan(0.15);
  expect(correlation(cause.map(Math.abs), effect)).toBeLessThan(-0.85);
});

test("the missing rate blanks measurements only, and changes no other cell", async () => {
  const [whole, holed] = [
    await columns("longitudinal", PAIR, {}),
    await columns("longitudinal", PAIR, { missingRate: 0.3 }),
  ];
  expect(holed.A.filter(Number.isNaN).length / 1800).toBeCloseTo(0.3, 1);
  expect(holed.A.every((value, row) => Number.isNaN(value) || value === whole.A[row])).toBe(true);
  expect([holed.RID, holed.Year]).toEqual([whole.RID, whole.Year]);
});

test("a linear chain has unit variances and multiplying correlations, and ↔ is a hidden cause", async () => {
  const graph = graphOf(["A --> B", "B --> C", "D <-> E"]);
  const { A, B, C, D, E } = await columns("linear", graph, { rows: 20_000 });
  expect(spreadOf(C).deviation).toBeCloseTo(1, 1);
  expect(Math.abs(correlation(A, C) - correlation(A, B) * correlation(B, C))).toBeLessThan(0.02);
  expect(Math.abs(correlation(D, E))).toBeGreaterThan(0.18);
  expect(Math.abs(correlation(A, D))).toBeLessThan(0.03);
});

test("discrete data hold their graph", async () => {
  const graph = graphOf(["A --> C", "B --> C", "C --> D"]);
  const { data } = await simulate({ generator: "discrete", graph, parameters: { rows: 5000 } });
  expect((await discover(data, { method: "fges" })).graph.edges).toMatchObject(graph.edges);
});

test("the names of a random graph do not tell its causal order", () => {
  const { edges } = trueGraphOf({ generator: "linear", graph: { nodes: 200, edges: 600 } });
  const rising = edges.filter(({ from, to }) => Number(from.slice(1)) < Number(to.slice(1)));
  expect(edges).toHaveLength(600);
  expect(Math.abs(rising.length / 600 - 0.5)).toBeLessThan(0.1);
});

test.each([
  [graphOf(["A --> B", "B --> A"]), {}, "is a cycle"],
  [graphOf(["A --- B"]), {}, "A --- B has no direction"],
  [graphOf(["A --> Year"]), {}, "Rename the node"],
  [PAIR, { gap: 20 }, "room for 80"],
  [PAIR, { subjects: 1e9 }, "limit on cell count"],
  [PAIR, { lags: 2 }, "has no parameter lags"],
  [{ nodes: 3, edges: 4 }, {}, "from 0 to 3"],
])("an impossible job is refused (%#)", async (graph, parameters, message) => {
  await expect(simulate({ generator: "longitudinal", graph, parameters })).rejects.toThrow(message);
});
