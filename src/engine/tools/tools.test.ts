import { expect, test } from "vitest";
import { tallyOf, mergeTallies } from "../discovery/bootstrap/tally.ts";
import { discover } from "../discovery/discover.ts";
import { arrowsOf, CURVED_ARROWS, curvedTable } from "../discovery/spline/testing/series.ts";
import { writeGraph } from "../formats/graph-formats.ts";
import { findCycle } from "../graph/ancestry.ts";
import { arc, type Graph } from "../graph/graph.ts";
import { arrowParents } from "../graph/neighbourhood.ts";
import type { ToolId } from "./parameters.ts";
import { runTool } from "./registry.ts";
import type { ToolInput } from "./tool.ts";

/** "a>b:0.5 b>c". */
function graphOf(text: string, extra: Partial<Graph> = {}): Graph {
  const edges = text.split(" ").map((word) => {
    const [from, to, strength] = word.split(/[>:]/);
    return { ...arc(from, to), ...(strength && { strength: Number(strength) }) };
  });
  return { nodes: [...new Set(edges.flatMap(({ from, to }) => [from, to]))].sort(), edges, ...extra };
}

const run = (id: ToolId, graph: Graph, parameters = {}, rest: Partial<ToolInput<unknown>> = {}) =>
  runTool(id, { ...rest, graph, parameters });
const arrowsAfter = async (...given: Parameters<typeof run>) => arrowsOf((await run(...given)).graph!);
const against = (graph: Graph) => ({ other: { name: "truth", graph } });
const fileOf = (text: string, name = "nets.ing") => ({ name, bytes: new TextEncoder().encode(text) });
const ingOf = (...graphs: Graph[]) => graphs.map((graph) => writeGraph(graph, "ing").text).join("");
const EMPTY: Graph = { nodes: [], edges: [] };
const LOOP = graphOf("a>b:0.9 b>c:0.5 c>a:0.3 c>d:0.7 e>d:0.2");

test.each([
  ["ge", ["a>b", "b>c", "c>d"]],
  ["gt", ["a>b", "c>d"]],
  ["le", ["b>c", "c>a", "e>d"]],
  ["lt", ["c>a", "e>d"]],
  ["eq", ["b>c"]],
])("edges are kept by %s", async (check, arrows) => {
  expect(await arrowsAfter("edgeprop", LOOP, { test: check, value: 0.5 })).toEqual(arrows);
});

test("a graph without strengths is not quietly emptied", async () => {
  await expect(run("edgeprop", graphOf("a>b"))).rejects.toThrow("No edge has a number");
});

test("a neighbourhood keeps every edge among its variables", async () => {
  expect(await arrowsAfter("subnet", LOOP, { nodes: ["a"] })).toEqual(["a>b", "b>c", "c>a"]);
  expect((await run("subnet", LOOP, { nodes: ["d"], heading: "parents", distance: 2 })).graph!.nodes).toEqual([
    "b",
    "c",
    "d",
    "e",
  ]);
});

test("a cycle loses its weakest arrow", async () => {
  expect(await arrowsAfter("dag", LOOP)).toEqual(["a>b", "b>c", "c>d", "e>d"]);
});

test("unrolling leads each arrow to the next time", async () => {
  expect(await arrowsAfter("npartite", graphOf("a>a a>b", { kind: "lagged" }))).toEqual([
    "a@1>a@2",
    "a@1>b@2",
    "a@2>a@3",
    "a@2>b@3",
  ]);
});

test("paths come shortest first, within their limits", async () => {
  const graph = graphOf("a>b b>c c>d a>c b>d d>a");
  const paths = async (parameters: object) =>
    (await run("search", graph, { from: "a", to: "d", ...parameters })).table!.rows.map(([path]) => path);
  expect(await paths({})).toEqual(["a → b → d", "a → c → d", "a → b → c → d"]);
  expect(await paths({ maxLength: 2 })).toHaveLength(2);
  expect(await paths({ maxCount: 1 })).toHaveLength(1);
  expect(await paths({ to: "a" })).toEqual(["a → b → d → a", "a → c → d → a", "a → b → c → d → a"]);
});

test("the description counts components and finds a cycle", async () => {
  const facts = Object.fromEntries((await run("status", { ...LOOP, nodes: [...LOOP.nodes, "f"] })).facts!);
  expect(facts).toMatchObject({ Components: 2, "Largest component": 5, "Most causes": 2, "A cycle": "b → c → a → b" });
});

test("a reversed edge is neither extra nor missed, except over time", async () => {
  const [found, truth] = [graphOf("a>b b>a c>b a>d"), graphOf("a>b b>c c>d")];
  const figures = async (graph: Graph) =>
    (await run("comp", graph, {}, against(truth))).facts!.map(([, value]) => value);
  expect(await figures(found)).toEqual([1, 1, 2, 1, 2, 1 / 4, 1 / 2, 2 / 4, 2 / 3]);
  expect((await figures({ ...found, kind: "lagged" })).slice(0, 5)).toEqual([1, 0, 3, 2, 10]);
});

test("the area under the precision-recall curve is a sum of trapezoids", async () => {
  const truth = against(graphOf("a>b b>c"));
  const { facts, table } = await run("prc", graphOf("a>b:0.9 a>c:0.6 b>c:0.15"), {}, truth);
  expect(facts![0][1]).toBeCloseTo(0.5 * 1 + 0.5 * ((1 / 2 + 2 / 3) / 2), 12);
  expect(table!.rows.find(([threshold]) => threshold === 0.15)![1]).toBe(2);
  expect((await run("prc", graphOf("a>b:1 b>c:1"), {}, truth)).facts![0][1]).toBe(1);
});

test("a random graph has the size asked for, and no cycle", async () => {
  const graph = (await run("rndnet", EMPTY, { nodes: 8, edges: 20 })).graph!;
  expect([graph.nodes.length, graph.edges.length, findCycle(arrowParents(graph))]).toEqual([8, 20, undefined]);
});

test("a saved graph is read back, and so is a list without a header", async () => {
  const { files } = await run("write", LOOP);
  expect((await run("read", EMPTY, {}, { files: [fileOf(files![0].text)] })).graph!.edges).toEqual(LOOP.edges);
  const bare = { files: [fileOf("title\nx\ty\ny\tz\n")] };
  expect(await arrowsAfter("read", EMPTY, { format: "txt", skip: 1, hasHeader: false }, bare)).toEqual(["x>y", "y>z"]);
});

test("averaging counts pairs, or arrows over time, and merges curves", async () => {
  const nodes = ["a", "b", "c"];
  const curved = (bspline: number[]): Graph => ({
    nodes,
    edges: [{ ...arc("a", "b"), attributes: { bspline, range: [0, 1] } }],
  });
  const graphs = [curved([1, 2]), curved([2, 4]), curved([9, 0]), graphOf("b>a b>c")];
  const files = { files: [fileOf(ingOf(...graphs))] };
  expect((await run("bs", EMPTY, { threshold: 0.25 }, files)).graph).toMatchObject({
    edges: [
      { ...arc("a", "b"), strength: 1, attributes: { direction: 0.75, bspline: [4, 2] } },
      { ...arc("b", "c"), strength: 0.25 },
    ],
    attributes: { "BS.total": 4, "BS.threshold": 0.25 },
  });
  expect((await run("bs", EMPTY, { merge: "median" }, files)).graph!.edges[0].attributes!.bspline).toEqual([2, 2]);
  expect(await arrowsAfter("bs", EMPTY, { isDynamic: true }, files)).toEqual(["a>b", "b>a", "b>c"]);
  const [first, ...others] = graphs.map((graph, replicate) => tallyOf(graph, replicate));
  const other = { name: "run", graph: graphs[0], tally: mergeTallies(first, ...others) };
  expect(await arrowsAfter("bs", EMPTY, {}, { other })).toEqual(["a>b", "b>c"]);
  expect(await arrowsAfter("bs", EMPTY, { first: 4 }, { other })).toEqual(["b>a", "b>c"]);
});

test("odd and unreadable networks are flagged, and are not averaged", async () => {
  const files = { files: [fileOf(`${ingOf(graphOf("a>z"), graphOf("a>b"), graphOf("b>a"))}{"version":1,"node":[`)] };
  const { summary, table } = await run("filecheck", EMPTY, {}, files);
  expect(summary).toBe("4 networks: 1 unreadable, 1 with other variables");
  expect(table!.rows[0]).toEqual(["nets.ing, network 1", 2, 1, "lacks b, and also has z"]);
  await expect(run("bs", EMPTY, {}, files)).rejects.toThrow("network 2 lacks z");
});

const data = curvedTable();
const CURVED = graphOf(CURVED_ARROWS.join(" "), { nodes: data.variables.map(({ name }) => name) });

test("the attached score is the search's, passes the check, and goes when an edge does", async () => {
  const learned = await discover(data, { method: "spline-climbing" });
  const scored = (await run("score", learned.graph, {}, { data })).graph!;
  expect(scored.attributes!.score).toBeCloseTo(learned.score!, 6);
  expect(scored.edges[0].attributes!.bspline).toHaveLength(20);
  expect((await run("scorestest", scored, {}, { data })).facts![0][1]).toBeLessThan(1e-8);
  expect((await run("scorestest", scored, {}, { data: curvedTable(300, 2) })).warnings).toEqual([
    expect.stringContaining("more than rounding"),
  ]);
  const part = (await run("subnet", scored, { nodes: ["V"] })).graph!;
  expect([part.attributes!.score, part.nodeAttributes!.U.score, part.nodeAttributes!.V.score]).toEqual([
    undefined,
    undefined,
    scored.nodeAttributes!.V.score,
  ]);
});

test("with one cause, the partial residuals are the centred effect", async () => {
  const [{ attributes }] = (await run("pr", graphOf("U>V"), {}, { data })).graph!.edges;
  const values = data.variables[0].values!;
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  (attributes!.partialResiduals as number[]).forEach((residual, row) =>
    expect(residual).toBeCloseTo(values[row] - mean, 9),
  );
});

test("rows drawn from fitted curves follow the law behind the data", async () => {
  const drawn = (await run("gendata", CURVED, { curves: "fitted", rows: 2000 }, { data })).data!;
  const [v, , , u] = drawn.variables.map(({ values }) => values!);
  const spread = Math.sqrt(v.reduce((sum, value, row) => sum + (value - 2 * Math.sin(u[row])) ** 2, 0) / v.length);
  expect(Math.abs(spread - 0.4)).toBeLessThan(0.1);
  expect((await run("gendata", CURVED, { rows: 30 })).data!.rows).toBe(30);
});
