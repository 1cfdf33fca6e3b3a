import { expect, test } from "vitest";
import { readGraph, readKnowledge, readNetwork } from "../index.ts";
import { decodeText } from "./text.ts";

const decode = (...parts: (string | number)[]) =>
  decodeText({
    name: "f",
    bytes: Buffer.concat(parts.map((part) => (typeof part === "string" ? Buffer.from(part) : Buffer.of(part)))),
  });

test("one stray Windows byte leaves the UTF-8 around it intact", () => {
  expect(decode("Größe --> Café\n// ", 0x96, " note")).toBe("Größe --> Café\n// – note");
});

test("Windows-1252 that happens to hold a UTF-8 pair is still Windows-1252", () => {
  expect(decode(0x84, "Ma", 0xdf, 0x93, " f", 0xfc, "r")).toBe("„Maß“ für");
});

test.each([
  ["Japanese (Shift-JIS)", "睡眠時間", "908796b08e9e8ad4", "試験の点数", "8e8e8cb182cc935f9094"],
  ["Simplified Chinese (GBK)", "睡眠时间", "cbafc3dfcab1bce4", "考试成绩", "bfbccad4b3c9bca8"],
  ["Cyrillic (Windows-1251)", "Курение", "caf3f0e5ede8e5", "Давление", "c4e0e2ebe5ede8e5"],
  ["Western (Windows-1252)", "Größe", "4772f6df65", "Café", "436166e9"],
])(
  "graph, knowledge and network files in %s keep their names, and say that it is a guess",
  async (label, from, fromHex, to, toHex) => {
    const hex = { "<": fromHex, "~": toHex };
    const file = (text) => ({
      name: "f.txt",
      bytes: Buffer.concat(
        text.split(/([<~])/).map((part) => (hex[part] ? Buffer.from(hex[part], "hex") : Buffer.from(part))),
      ),
    });
    const { graph, warnings } = await readGraph(file("Graph Nodes:\n<;~\n\nGraph Edges:\n1. < --> ~\n"));
    const knowledge = await readKnowledge(file("/knowledge\nforbiddirect\n< ~\n"));
    const variables = ["<", "~"].map(
      (name) => `variable ${name} { type discrete [ 2 ] { a, b }; }\nprobability ( ${name} ) { table 0.5, 0.5; }`,
    );
    const network = await readNetwork(file(`network n { }\n${variables.join("\n")}`));
    expect(graph.edges).toMatchObject([{ from, to }]);
    expect(knowledge.forbidden).toMatchObject([{ from, to }]);
    expect(network.nodes.map(({ name }) => name)).toEqual([from, to]);
    for (const said of [warnings, knowledge.warnings, network.warnings]) expect(said[0]).toContain(label);
  },
);
