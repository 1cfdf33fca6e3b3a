import { expect, test } from "vitest";
import { takeRows, type Dataset } from "../../data/dataset.ts";
import type { Graph } from "../../graph/graph.ts";
import { replicateGraphs } from "../bootstrap/tally.ts";
import { discover } from "../discover.ts";
import { fitSplines, resampleOf } from "./fit/network.ts";
import { labelAt } from "./series.ts";
import { arrowsOf, CURVED_ARROWS, curvedTable, FEEDBACK, FEEDBACK_ARROWS, simulateSeries } from "./testing/series.ts";

const panel = simulateSeries(FEEDBACK, 30, 8);
const subjectLists = Array.from({ length: 15 }, (_, pair) => [`u${pair + 1}`, `u${pair + 16}`]);

const bootstrap = (data: Dataset, parameters: Record<string, unknown>) =>
  discover(data, { method: "spline-climbing", parameters, bootstrap: { replicates: 12 }, seed: 5 });

/** Repeated rows let a curve fit noise, so a false edge can come back in many replicates, though not in all. */
const unanimous = (graph: Graph) => arrowsOf({ ...graph, edges: graph.edges.filter(({ strength }) => strength === 1) });

/** Per new subject, the old subjects of its rows. */
async function drawn(parameters: Record<string, unknown>) {
  const { variables, rows } = await resampleOf(panel, { parameters: { replicateId: 3, ...parameters } });
  const [fresh, old] = variables;
  expect(old.name).toBe("orig_primaryid");
  const series: string[][] = fresh.states!.map(() => []);
  for (let row = 0; row < rows; row++) series[fresh.codes![row]].push(labelAt(old, row));
  return series;
}

test.each([{ bootstrapMode: "pid" }, { bootstrapMode: "list", subjectLists }])(
  "$bootstrapMode keeps both directions of a feedback loop",
  async (parameters) => {
    const { graph } = await bootstrap(panel, parameters);
    expect(unanimous(graph)).toEqual(FEEDBACK_ARROWS);
  },
);

test("pseudo finds what all subjects share at each time, and loses what is within a subject", async () => {
  const wave = (time: number) => 2 * Math.sin(2.4 * time);
  const data = simulateSeries(
    { A: (_, __, time) => wave(time), B: (_, __, time) => wave(time - 1) ** 2, C: (before) => 0.9 * before.C },
    6,
    40,
  );
  const { graph, warnings } = await bootstrap(data, { bootstrapMode: "pseudo" });
  expect(arrowsOf(graph)).toContain("A>B");
  expect(arrowsOf(graph)).not.toContain("C>C");
  expect(warnings.join()).toContain("breaks the links within a subject");
  expect(arrowsOf((await bootstrap(data, {})).graph)).toContain("C>C");
});

test("a static bootstrap keeps the directions that curves give", async () => {
  const { graph } = await bootstrap(curvedTable(), { trials: 3 });
  expect(arrowsOf(graph)).toEqual(expect.arrayContaining(CURVED_ARROWS));
  expect(graph.edges.filter(({ strength }) => strength! > 0.9).map(({ toMark }) => toMark)).toEqual([
    "arrow",
    "arrow",
    "arrow",
  ]);
});

test("each mode draws its own kind of block, as many as asked", async () => {
  const whole = await drawn({ bootstrapMode: "pid", blocks: 50 });
  expect(whole.map((series) => [series.length, new Set(series).size])).toEqual(Array(50).fill([8, 1]));
  const listed = (await drawn({ bootstrapMode: "list", subjectLists, blocks: 4 })).map(([name]) => name);
  expect(listed).toHaveLength(8);
  for (let pair = 0; pair < 8; pair += 2) expect(subjectLists).toContainEqual(listed.slice(pair, pair + 2));
  const mixed = await drawn({ bootstrapMode: "pseudo" });
  expect(mixed.map((series) => series.length === 8 && new Set(series).size > 1)).toEqual(Array(30).fill(true));
  await expect(drawn({ bootstrapMode: "list", subjectLists: [["u1"], ["x"]] })).rejects.toThrow("Group 2 names x");
});

test("a replicate ID gives that replicate's graph", async () => {
  const small = curvedTable(40);
  const graphs = replicateGraphs((await bootstrap(small, { trials: 2 })).bootstrap!.tally).map(arrowsOf);
  expect(new Set(graphs.map(String)).size).toBeGreaterThan(3);
  for (const replicateId of [1, 7, 12]) {
    const { graph } = await discover(small, {
      method: "spline-climbing",
      parameters: { trials: 2, replicateId },
      seed: 5,
    });
    expect(arrowsOf(graph)).toEqual(graphs[replicateId - 1]);
  }
});

test("a lone series and paired rows are resampled in pairs", async () => {
  const lone = simulateSeries(FEEDBACK, 1, 200);
  const pairs = takeRows(
    lone,
    Int32Array.from({ length: 398 }, (_, row) => (row < 199 ? row : row - 198)),
  );
  for (const [data, time] of [
    [lone, "dynamic"],
    [{ ...pairs, variables: pairs.variables.slice(2) }, "paired"],
  ] as const) {
    const { graph } = await bootstrap(data, { time });
    expect(unanimous(graph)).toEqual(FEEDBACK_ARROWS);
    const { rows } = await fitSplines(data, graph, { parameters: { time, replicateId: 1 } });
    expect(rows).toHaveLength(199);
    expect(new Set(rows).size).toBeLessThan(150);
  }
});

test("ranges follow the resample unless they are fixed", async () => {
  const data = curvedTable(50);
  const graph = { nodes: ["U"], edges: [{ from: "X", to: "U", fromMark: "tail", toMark: "arrow" } as const] };
  const rangeOf = async (parameters: object) => {
    const { input } = (await fitSplines(data, graph, { parameters: { replicateId: 1, blocks: 6, ...parameters } }))
      .edges[0];
    return "range" in input && input.range;
  };
  const whole = [Math.min(...data.variables[1].values!), Math.max(...data.variables[1].values!)];
  expect(await rangeOf({})).not.toEqual(whole);
  expect(await rangeOf({ fixRanges: true })).toEqual(whole);
  expect(await rangeOf({ fixRanges: true, ranges: [{ name: "X", min: -9, max: 9 }] })).toEqual([-9, 9]);
});
