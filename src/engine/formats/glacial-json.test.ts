import { expect, test } from "vitest";
import { importData } from "../data/import-data.ts";
import { arc } from "../graph/graph.ts";
import { graphOf, textFile } from "../testing/fixtures.ts";
import { readGlacialConfig, writeGlacialConfig } from "./glacial-json.ts";
import { readGraph, writeGraph } from "./graph-formats.ts";
import { sniffDiscoveryFile } from "./sniff.ts";

const file = (text: string) => textFile("g.json", text);

test("children are a list or an object of signs", async () => {
  expect((await readGraph(file('{"A":["B"],"B":[]}'))).graph.edges).toEqual([arc("A", "B")]);
  expect((await readGraph(file('{"A":{"B":{"sign":-1}},"B":{}}'))).graph.edges).toEqual([
    { ...arc("A", "B"), sign: -1 },
  ]);
});

test.each([undefined, -1 as const])("any names come back as they were written, with the sign %s", async (sign) => {
  const nodes = ["__proto__", 'a "b"', "nodes", "sign", "csv"];
  const graph = { nodes, edges: nodes.slice(1).map((name, at) => ({ ...arc(nodes[at], name), sign })) };
  expect((await readGraph(file(writeGraph(graph, "glacial").text))).graph).toEqual(graph);
});

test("other edges than arrows are left out with a warning", () => {
  expect(writeGraph(graphOf(["A --- B"]), "glacial").warnings[0]).toContain("leaves out A --- B");
});

test("a grouping of names is no graph, and an unknown child is located", async () => {
  expect(sniffDiscoveryFile(file('{"F":["x","y"],"G":["z"]}'))).toBeUndefined();
  await expect(readGraph(file('{"A":[],\n"B":["C"]}'))).rejects.toThrow("g.json, line 2: B has the child C");
});

test("a config picks the columns and gives the truth", async () => {
  const text = writeGlacialConfig({ csv: "d.csv", variables: ["A", "B"], truth: graphOf(["B --> A", "H --> A"]) });
  const { recipe, truth } = readGlacialConfig(file(text));
  expect(truth).toEqual({ nodes: ["A", "B"], edges: [arc("B", "A")] });
  const data = await importData(textFile("d.csv", "Year,B,C,A,RID\n0,1,5,2,7\n1,2,3,1,7\n0,0,9,4,8"), recipe);
  expect(data.variables.map(({ type }) => type)).toEqual(["time", "continuous", "unused", "continuous", "subject"]);
  await expect(importData(textFile("e.csv", "A,RID,Year\n1,1,0\n2,1,1"), recipe)).rejects.toThrow("has no column B");
});

test("a config whose truth has other nodes is refused", () => {
  const text = '{"csv":"d.csv","feats":["A","B"],"groundtruth":{"A":[],"C":[]}}';
  expect(() => readGlacialConfig(file(text))).toThrow("differ in B and C");
});
