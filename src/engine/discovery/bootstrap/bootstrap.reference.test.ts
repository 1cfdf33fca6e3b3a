import { describe, expect, test } from "vitest";
import { readGraph } from "../../formats/graph-formats.ts";
import { decodeText } from "../../formats/text.ts";
import { isArc, pairKey } from "../../graph/graph.ts";
import { hasReference, referenceFile, referenceJson } from "../../testing/reference.ts";
import { discover } from "../discover.ts";
import { referenceTable } from "../testing/tables.ts";
import { estimateThreshold, writeFilteredStrengthTable, writeStrengthTable } from "./averaging.ts";

interface Case {
  dataset: string;
  table: string;
  exactThreshold: number;
  exactThresholdArcs: [string, string][];
}

const { bootstrap } = referenceJson("bnlearn/cases.json", { bootstrap: [] as Case[] });
const rowsOf = (csv: string) =>
  csv
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(","));

describe.skipIf(!hasReference)("bnlearn's bootstraps", () => {
  test.each(bootstrap)(
    "$dataset: threshold, averaged arcs and both tables",
    async ({ table, exactThreshold, exactThresholdArcs }) => {
      const file = referenceFile(`bnlearn/${table}`);
      const { graph, support = [] } = await readGraph(file);
      expect(estimateThreshold(graph.nodes, support)).toBe(exactThreshold);
      const arcs = rowsOf(writeFilteredStrengthTable(graph, support)).map(([from, to]) => `${from}>${to}`);
      expect(arcs.sort()).toEqual(exactThresholdArcs.map((arc) => arc.join(">")).sort());
      expect(arcs).toHaveLength(2 * graph.edges.length - graph.edges.filter(isArc).length);
      const theirs = rowsOf(decodeText(file)).map(([from, to, ...numbers]) => [
        from,
        to,
        ...numbers.map((text) => expect.closeTo(Number(text), 12)),
      ]);
      expect(
        rowsOf(writeStrengthTable(graph.nodes, support)).map(([from, to, ...numbers]) => [
          from,
          to,
          ...numbers.map(Number),
        ]),
      ).toEqual(theirs);
    },
  );

  test("a fresh bootstrap of learning.test keeps the same pairs", async () => {
    const data = referenceTable("bnlearn/data/learning.test.csv", () => true);
    const { graph } = await discover(data, {
      method: "hill-climbing",
      parameters: { score: "bic" },
      bootstrap: { replicates: 200 },
    });
    const pairs = new Set(bootstrap[0].exactThresholdArcs.map(([from, to]) => pairKey(from, to)));
    expect(new Set(graph.edges.map(({ from, to }) => pairKey(from, to)))).toEqual(pairs);
  });
});
