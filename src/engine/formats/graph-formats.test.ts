import { XMLParser } from "fast-xml-parser";
import { describe, expect, test } from "vitest";
import { edgeKey, type Graph } from "../graph/graph.ts";
import { graphOf, textFile } from "../testing/fixtures.ts";
import { readApiJob, writeApiJob } from "./api-job.ts";
import { writeApiResult } from "./api-result.ts";
import { readCovariance } from "./covariance.ts";
import { readGraph, writeGraph } from "./graph-formats.ts";
import { sniffDiscoveryFile } from "./sniff.ts";

const EVERY_MARK = graphOf(["A --> B", "B --- C", "C <-> D", "D o-> E", "E o-o F", "F --o A"], ["Alone"]);
const edgesOf = (graph: Graph) => graph.edges.map(edgeKey).sort();
const read = (text: string) => readGraph(textFile("g.txt", text));

describe.each(["tetrad-text", "tetrad-json", "dagitty", "edge-list"] as const)("%s", (format) => {
  test("keeps every mark, lone nodes and latents, also as UTF-16 with bare CR", async () => {
    const { text } = writeGraph({ ...EVERY_MARK, latents: ["F"] }, format);
    const resaved = {
      name: "g",
      bytes: new Uint8Array(Buffer.from(`\ufeff${text.trim().replaceAll("\n", "\r")}`, "utf16le")),
    };
    expect(sniffDiscoveryFile(resaved)).toBe("graph");
    const { graph } = await readGraph(resaved);
    expect([graph.nodes.toSorted(), edgesOf(graph), graph.latents]).toEqual([
      EVERY_MARK.nodes.toSorted(),
      edgesOf(EVERY_MARK),
      ["F"],
    ]);
  });

  test("keeps awkward names apart, or says what it changed", async () => {
    const nodes = [
      "a b",
      "a_b",
      "a;b",
      "=1+1",
      "__proto__",
      '<img src="x">',
      "(L)",
      "1.",
      "back\\",
      "größe",
      "-->",
      "x]:y",
    ];
    const edges = nodes
      .slice(1)
      .map((to, index) => ({ from: nodes[index], to, fromMark: "tail" as const, toMark: "arrow" as const }));
    const { text, warnings } = writeGraph({ nodes, edges }, format);
    const { graph } = await read(text);
    expect(graph.edges.map(({ from, to }) => [graph.nodes.indexOf(from), graph.nodes.indexOf(to)])).toEqual(
      edges.map((_, at) => [at, at + 1]),
    );
    expect([graph.latents, warnings.length > 0]).toEqual([undefined, graph.nodes.join() !== nodes.join()]);
  });
});

test.each([
  ["Graph Nodes:\nA;B\n\nGraph Edges:\n1. A --> B\n2. A ==> B", 6],
  ["Graph Nodes:\nA;B\n\nGraph Edges:\n\n1. A --> C", 6],
  ["Graph Nodes:\nA;B\n\nGraph Edges:\n1. A --> B\n\nB->A", 7],
  ["Graph Nodes:\nA;B\n\nGraph Edges:\n1. A -->", 5],
  ["Graph Nodes:\nA;B;A\n\nGraph Edges:", 2],
  ["Graph Nodes:\nA;B\n\n1. A --> B", 4],
  ["Graph Nodes:\nA;B\n\nGraph Edges:\n1. A --> B [A --> B]:1.5", 5],
  ["dag {\nA -> B\nB -> \n}", 4],
  ["dag {\nA -> B\n", 2],
  ['{"nodes": [{"name": "A"}],\n"edgesSet": [\n{]}', 3],
  [
    '{"nodes": [{"name": "A"}],\n"edgesSet": [\n{"node1": {"name": "A"}, "node2": {"name": "B"},\n"endpoint1": "TAIL", "endpoint2": "ARROW"}]}',
    3,
  ],
  ['{"nodes": [{"name": "A"},\n{"name": 3}], "edgesSet": []}', 2],
  ['from,to,type\n"A\nB",C,directed\nC,D,sideways', 4],
  ["from,to\nA,B\nA", 3],
  ["digraph {\n A -> B [dir=none]\n}", 1],
  ["x,y\n1,2", 1],
])("%j is refused at line %i", async (text, line) => {
  await expect(read(text)).rejects.toMatchObject({
    code: "invalid-graph",
    message: expect.stringContaining(`g.txt, line ${line}:`),
  });
});

test("names of an edge list that differ only in spelling are pointed out", async () => {
  expect((await read("from,to\nSmoking,Cancer\nGene,CANCER")).warnings).toEqual([
    expect.stringContaining("Cancer / CANCER"),
  ]);
});

test("deep nesting is refused by name", async () => {
  for (const text of [`{"nodes": ${"[".repeat(50_000)}`, `dag ${"{".repeat(50_000)}`]) {
    await expect(read(text)).rejects.toMatchObject({ code: "limit-exceeded" });
  }
});

test("causal-cmd's JSON, a wrapped graph and bnlearn's arc list are read", async () => {
  const light = {
    nodes: [{ name: "A" }, { name: "B" }],
    edgeSets: [{ edges: [{ source: 1, target: 0, etype: "o->" }] }],
  };
  expect(edgesOf((await read(JSON.stringify({ graph: light }))).graph)).toEqual(edgesOf(graphOf(["B o-> A"])));
  expect(edgesOf((await read('"","from","to"\n"1","A","B"\n"2","B","A"\n"3","B","C"')).graph)).toEqual(
    edgesOf(graphOf(["A --- B", "B --> C"])),
  );
});

test("DOT and GraphML give only arrows a direction", () => {
  const ends = [...writeGraph(EVERY_MARK, "dot").text.matchAll(/dir=both, arrowtail=(\w+), arrowhead=(\w+)/g)].map(
    ([, tail, head]) => `${tail} ${head}`,
  );
  expect(ends).toEqual(["none normal", "none none", "normal normal", "odot normal", "odot odot", "none odot"]);
  const { text } = writeGraph({ ...EVERY_MARK, nodes: ["<b>&", ...EVERY_MARK.nodes] }, "graphml");
  const { graph } = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" }).parse(text).graphml;
  expect(graph.edge.map((edge: { directed: string }) => edge.directed).join()).toBe(
    "true,false,false,false,false,false",
  );
  expect(graph.node[0].data[0]["#text"]).toBe("<b>&");
});

test("a result file reads back as its graph, whatever the log says", async () => {
  const result = {
    method: "gfci",
    parameters: { score: "bdeu" },
    graph: EVERY_MARK,
    finishedAt: 5,
    log: ["Graph Nodes:", "X"],
  };
  const { fileName, text } = writeApiResult({ ...result, data: { name: "d.csv", rows: 9, variables: 7 } });
  expect(fileName).toBe("GFCId_d.csv_5.txt");
  expect(text.match(/^[A-Z][\w ]+:$/gm)?.slice(0, 4)).toEqual([
    "Runtime Parameters:",
    "Dataset:",
    "Algorithm Parameters:",
    "Data Validations:",
  ]);
  expect(edgesOf((await read(text)).graph)).toEqual(edgesOf(EVERY_MARK));
});

test("a job's missing fields take the API's defaults, and a bad one is named with its line", () => {
  const job = readApiJob(
    textFile("GFCId.json", '{"datasetFileId": 1, "hpcParameters": [{"key": "wallTime", "value": 2}]}'),
  );
  expect(job).toMatchObject({
    method: "gfci",
    timeLimitSeconds: 7200,
    parameters: { alpha: 0.01, samplePrior: 1, faithfulnessAssumed: false },
  });
  expect(readApiJob(textFile("job.json", writeApiJob(job).text)).parameters).toEqual(job.parameters);
  expect(() => readApiJob(textFile("job.json", '{"algorithmParameters": {\n"maxDegree": -2}}'))).toThrow(
    /line 2: algorithmParameters.maxDegree/,
  );
  expect(writeApiJob({ ...job, parameters: { ...job.parameters, depth: 2 } }).warnings).toEqual([
    expect.stringContaining("depth"),
  ]);
  expect(() => writeApiJob({ method: "pc", parameters: {} })).toThrow(/only FGES and GFCI/);
});

test.each([
  "50\nA B\n2\n -.5 1",
  "/covariance\n50\nA\tB\n2\t-.5\n-.5\t1\n",
  "50;\nA;B\n2;\n-0,5;1",
  "50,\nA,B\n2,-0.5\n-0.5,1",
  "sep=,\n50\nA,B\n2E+00,-0.5\n-5E-01,1",
  "```text\n50\nA B\n2\n-.5 1\n```\n",
])("%j is a covariance matrix", (text) => {
  expect(sniffDiscoveryFile(textFile("c", text))).toBe("covariance");
  expect(readCovariance(textFile("c", text))).toMatchObject({
    rows: 50,
    covariance: Float64Array.of(2, -0.5, -0.5, 1),
  });
});

test.each([
  ["50\nA B\n1\n* 1", /line 4: the entry of B and A is missing/],
  ["50\nA B\n1\n.5", /line 4: the row of B needs 2 values/],
  ["50\nA B C\n1\n.5 1", /3 names but 2 rows/],
  ["50\nA B C\n1\n.9 1\n.9 -.9 1", /line 5: .* not positive semi-definite/],
])("the matrix %j is refused", (text, message) => {
  expect(() => readCovariance(textFile("c", text))).toThrow(message);
});

test.each([
  "from,to,price\nOslo,Rome,90",
  "2020\nA,B\n1,2\n3,4\n5,6",
  "graph,size\n1,2",
  "7\n8\n9\n10",
  '{"rows": []}',
  "cause,effect\n0.3,1.2\n0.1,0.7",
  "source,target\nweb,0\nshop,1\nweb,0\nweb,0",
  "",
])("%j is left to the table reader", (text) => {
  expect(sniffDiscoveryFile(textFile("t", text))).toBeUndefined();
});

test("an edge list keeps the self-loops and feedback of a network over time", async () => {
  const lagged: Graph = { ...graphOf(["A --> A", "A --> B", "B --> A"]), kind: "lagged" };
  const { graph } = await read(writeGraph(lagged, "edge-list").text);
  expect([edgesOf(graph), graph.kind]).toEqual([edgesOf(lagged), "lagged"]);
  await expect(read("from,to\nA,B\nA,A\n")).rejects.toThrow("line 3");
});
