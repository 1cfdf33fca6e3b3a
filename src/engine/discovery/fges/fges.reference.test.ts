import { describe, expect, test } from "vitest";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { noConstraints } from "../../knowledge/knowledge.ts";
import { graphOf } from "../../testing/fixtures.ts";
import { hasReference, referenceJson } from "../../testing/reference.ts";
import { describeCases } from "../testing/cases.ts";
import { oracleGains } from "../testing/oracle.ts";
import { edgesOf } from "../testing/samples.ts";
import { searchFges } from "./search.ts";

describeCases(["fges"]);

const oracles = referenceJson<{ id: string; dag: string[]; cpdagWithLatentsObserved: string[] }[]>(
  "discovery/oracle-graphs.json",
  [],
);

describe.skipIf(!hasReference)("FGES with an oracle", () => {
  test.each(oracles)("$id", ({ dag, cpdagWithLatentsObserved }) => {
    const graph = graphOf(dag);
    const settings = { faithfulnessAssumed: false, maxDegree: -1, constraints: noConstraints(graph.nodes.length) };
    const found = searchFges(oracleGains(IndexedGraph.from(graph)), settings);
    expect(edgesOf(found.toGraph(graph.nodes))).toEqual(edgesOf(graphOf(cpdagWithLatentsObserved)));
  });
});
