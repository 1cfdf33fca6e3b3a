import { describe, expect, test } from "vitest";
import { takeRows } from "../data/dataset.ts";
import { IndexedGraph } from "../graph/indexed-graph.ts";
import { extendToDag } from "../graph/orientation.ts";
import { resolveKnowledge } from "../knowledge/resolve.ts";
import { Random } from "../numeric/random.ts";
import type { Progress } from "../run.ts";
import { discover } from "./discover.ts";
import { continuous, discrete, edgesOf, KINDS, randomKnowledge, randomSample, withGaps } from "./testing/samples.ts";
import { violationsOf } from "./testing/violations.ts";

const SEARCHES = [
  { method: "fges", parameters: {} },
  { method: "fges", parameters: { faithfulnessAssumed: false } },
  { method: "boss", parameters: { numStarts: 2, useBes: true } },
  { method: "hill-climbing", parameters: { restarts: 3 } },
  { method: "tabu", parameters: {} },
];

describe.each([...SEARCHES, { method: "chow-liu", parameters: {} }])("$method $parameters", (job) => {
  test("obeys random knowledge, with or without gaps, and returns no cycle", async () => {
    for (let seed = 0; seed < 24; seed++) {
      const complete = randomSample(seed, KINDS[seed % 2], 8, 200);
      const data = seed % 4 < 2 ? complete : withGaps(complete, 0.03, seed);
      const knowledge = randomKnowledge(
        seed,
        data.variables.map(({ name }) => name),
      );
      const { graph } = await discover(data, { ...job, knowledge, seed });
      expect(violationsOf(graph, resolveKnowledge(knowledge, graph.nodes).constraints), `seed ${seed}`).toEqual([]);
      expect(graph.kind === "mixed" || extendToDag(IndexedGraph.from(graph))).toBeTruthy();
      expect(graph.edges.filter(({ strength }) => !(strength! >= 0 && strength! <= 1))).toEqual([]);
    }
  });

  test.each(KINDS)("counts a weight as so many copies of a %s row", async (kind) => {
    const data = randomSample(3, kind);
    const random = new Random(1);
    const weights = Float64Array.from({ length: data.rows }, () => random.below(4));
    const copies = Int32Array.from([...weights].flatMap((weight, row) => Array<number>(weight).fill(row)));
    const [weighted, repeated] = [
      await discover({ ...data, weights }, job),
      await discover(takeRows(data, copies), job),
    ];
    expect(edgesOf(weighted.graph)).toEqual(edgesOf(repeated.graph));
    expect(weighted.score).toBeCloseTo(repeated.score!, 6);
    expect(weighted.rowsUsed).toEqual({ fewest: copies.length, most: copies.length });
  });

  test("gives a covariance matrix the graph of its table", async () => {
    const data = randomSample(4, "continuous");
    const centred = data.variables.map(({ values }) =>
      values!.map((value) => value - values!.reduce((a, b) => a + b) / data.rows),
    );
    const cells = centred.flatMap((x) =>
      centred.map((y) => x.reduce((sum, value, row) => sum + value * y[row], 0) / (data.rows - 1)),
    );
    const variables = data.variables.map(({ name, type }) => ({ name, type }));
    const [ofMatrix, ofRows] = [
      await discover({ ...data, variables, covariance: Float64Array.from(cells) }, job),
      await discover(data, job),
    ];
    expect(edgesOf(ofMatrix.graph)).toEqual(edgesOf(ofRows.graph));
    expect(ofMatrix.score).toBeCloseTo(ofRows.score!, 6);
  });

  test.each(KINDS)("leaves a constant column of %s data unconnected, and names it", async (kind) => {
    const data = randomSample(6, kind);
    const flat =
      kind === "continuous"
        ? continuous("Flat", Array(data.rows).fill(0.1))
        : discrete("Flat", Array(data.rows).fill(0));
    const { graph, warnings, score } = await discover({ ...data, variables: [...data.variables, flat] }, job);
    expect(graph.edges.filter(({ from, to }) => from === "Flat" || to === "Flat")).toEqual([]);
    expect(graph.edges.length).toBeGreaterThan(3);
    expect(score).toBeDefined();
    expect(warnings.join()).toContain("Flat");
  });

  test("names a duplicated column once", async () => {
    const data = randomSample(6, "continuous");
    const copy = continuous(
      "Copy",
      data.variables[2].values!.map((value) => 3 * value + 1),
    );
    const { graph, warnings } = await discover({ ...data, variables: [...data.variables, copy] }, job);
    expect(warnings.filter((warning) => warning.includes("Copy") && warning.includes("V2"))).toHaveLength(1);
    expect(graph.edges.every(({ strength }) => Number.isFinite(strength))).toBe(true);
  });

  test.each(KINDS)("says how many rows it used of a %s table with gaps", async (kind) => {
    const { rowsUsed, warnings, graph } = await discover(withGaps(randomSample(7, kind), 0.02, 1), job);
    expect(rowsUsed.fewest).toBeGreaterThan(320);
    expect(rowsUsed.fewest).toBeLessThan(400);
    expect(warnings.join()).toContain("gaps");
    expect(graph.edges.length).toBeGreaterThan(3);
  });

  test("takes more variables than rows", async () => {
    const { graph } = await discover(randomSample(8, "continuous", 20, 12, 0.1), job);
    expect(graph.edges.every(({ strength }) => Number.isFinite(strength))).toBe(true);
  });

  test("stops when cancelled", async () => {
    const controller = new AbortController();
    const options = { signal: controller.signal, onProgress: () => controller.abort(new Error("Cancelled")) };
    await expect(discover(randomSample(1, "discrete"), job, options)).rejects.toThrow("Cancelled");
  });
});

test.each(SEARCHES)("$method $parameters logs its steps and draws a curve that ends at its score", async (job) => {
  const reports: Progress[] = [];
  const verbose = { ...job, parameters: { ...job.parameters, verbose: true } };
  const { score } = await discover(randomSample(2, "continuous"), verbose, {
    onProgress: (report) => reports.push(report),
  });
  expect(reports.flatMap(({ points }) => points ?? []).at(-1)).toMatchObject({
    curve: "Score",
    value: expect.closeTo(score!, 6),
  });
  expect(reports.flatMap(({ log }) => log ?? []).join()).toMatch(/V\d.*gains/);
});

test.each(["fges", "chow-liu"])("shuffling the columns does not change what %s finds", async (method) => {
  for (let seed = 0; seed < 30; seed++) {
    const data = randomSample(seed, KINDS[seed % 3], 12, 300, 0.25);
    const shuffled = { ...data, variables: new Random(seed).shuffle([...data.variables]) };
    const [a, b] = [await discover(data, { method }), await discover(shuffled, { method })];
    expect(edgesOf(b.graph), `seed ${seed}`).toEqual(edgesOf(a.graph));
    const strengths = [a, b].map(({ graph }) => graph.edges.reduce((sum, edge) => sum + edge.strength!, 0));
    expect(strengths[0]).toBeCloseTo(strengths[1], 9);
  }
});
