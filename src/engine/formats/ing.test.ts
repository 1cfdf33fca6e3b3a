import { expect, test } from "vitest";
import { arc, type Graph } from "../graph/graph.ts";
import { networksIn, readGraph, writeGraph } from "./graph-formats.ts";
import { sniffDiscoveryFile } from "./sniff.ts";

const fileOf = (text: string, name = "net") => ({ name, bytes: new TextEncoder().encode(text) });
const read = async (text: string) => (await readGraph(fileOf(text))).graph;

const RICH: Graph = {
  nodes: ["=1+1", "__proto__", 'a "b"', "7"],
  edges: [
    { ...arc("=1+1", "__proto__"), strength: 0.25, sign: -1, attributes: { bspline: [1, 5], odd: [NaN, -Infinity] } },
    { ...arc('a "b"', "7"), fromMark: "circle", attributes: { note: "{x", far: Infinity } },
    { ...arc("__proto__", "7"), toMark: "tail" },
  ],
  latents: ["7"],
  nodeAttributes: Object.fromEntries([["__proto__", { x: 3, y: -4.5 }]]),
};

test.each(["ing", "txt"] as const)("%s keeps names, marks and properties, and is recognised", async (format) => {
  const { text, warnings } = writeGraph(RICH, format);
  expect(await read(text)).toEqual(RICH);
  expect(sniffDiscoveryFile(fileOf(text))).toBe("graph");
  expect(warnings).toEqual([expect.stringContaining("only arrows")]);
});

test("ING reads both spellings of special numbers, ids in any order, and scores that are no shares", async () => {
  const graph = await read(`{"version":1,"node":[{"id":5,"name":"b"},{"id":2,"name":"a"}],
    "edge":[{"src":2,"dst":5,"edgeScore":-12.5,"v":[null,"nan","inf",-1e999999]},{"src":5,"dst":5}]}`);
  expect(graph).toEqual({
    nodes: ["b", "a"],
    edges: [{ ...arc("a", "b"), attributes: { edgeScore: -12.5, v: [NaN, NaN, Infinity, -Infinity] } }, arc("b", "b")],
    kind: "lagged",
  });
});

test("TXT keeps arrows both ways, and says what it cannot hold", async () => {
  const graph = await read(
    "Parent\tChild\tid\tname\tedgeScore\tparent.kind\na\tb\t1\ta_b\t0,5\tgene\nb\ta\t2\tb_a\t1\t\n",
  );
  expect(graph.edges).toEqual([
    { ...arc("a", "b"), strength: 0.5 },
    { ...arc("b", "a"), strength: 1 },
  ]);
  expect(graph.nodeAttributes).toEqual({ a: { kind: "gene" } });
  expect(writeGraph({ ...graph, nodes: ["a", "b", "c"] }, "txt").warnings).toEqual([
    expect.stringContaining("edge: c"),
  ]);
});

test("TXT is read with its columns in any order and spelling", async () => {
  const text = "Edge Score;CHILD;PARENT;ID\n0,5;b;a;1\n";
  expect(sniffDiscoveryFile(fileOf(text))).toBe("graph");
  expect((await read(text)).edges).toEqual([{ ...arc("a", "b"), strength: 0.5 }]);
});

test("the heights of parents and children are a table", () => {
  expect(sniffDiscoveryFile(fileOf("Parent\tChild\n70.5\t61.7\n68.5\t62.2\n"))).toBeUndefined();
});

test("SiGN's columns give strength, direction and sign", async () => {
  const { edges } = await read("[Nodes]\na\t-\t0\nb\t-\t1\n[Edges]\n1\t0\t0.7\t-\t0.9\t-\tdown\n");
  expect(edges).toEqual([{ ...arc("b", "a"), strength: 0.7, sign: -1, attributes: { direction: 0.9 } }]);
});

test.each([
  ['{"node":[{"id":0,"name":"a"}],\n"edge":[\n{"src":0,"dst":4}]}', /line 3: .*id 4/],
  ['{"node":[{"id":0,"name":"a"},\n{"id":1,"name":"a"}],"edge":[]}', /line 2: two nodes are named a/],
  ['{"node":[{"id":0,"name":"a"}],\n"edge":[', /line 2: .*ends too soon/],
  ["Parent\tChild\tid\na\tb\t1\nc\n", /line 3: .*lacks a parent or a child/],
])("a fault names its line: %s", async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test("a network that was cut short leaves the next one readable", async () => {
  const { text } = writeGraph({ nodes: ["a", "b"], edges: [arc("a", "b")] }, "ing");
  const readers = networksIn(fileOf(`${text}${text.slice(0, 40)}\n${text}`));
  expect(readers).toHaveLength(3);
  expect(readers[1]).toThrow(/line 11/);
  expect((await readers[2]()).graph.edges).toEqual([arc("a", "b")]);
  expect((await readGraph(fileOf(`[${text},${text}]`))).warnings).toEqual([expect.stringContaining("2 networks")]);
});
