import { describe, expect, test } from "vitest";
import { edgeKey, type Graph } from "../../graph/graph.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { graphOf } from "../../testing/fixtures.ts";
import { hasReference, referenceJson } from "../../testing/reference.ts";
import { caseData, describeCases, type CaseData } from "../testing/cases.ts";
import { oracleSearches } from "../testing/oracle.ts";
import { createTest } from "../tests/create.ts";
import type { TestName } from "../tests/independence.ts";
import { whyIllegal } from "./pag-validity.ts";
import { equivalenceClassOf } from "./true-class.ts";

interface PValue extends CaseData {
  x: string;
  y: string;
  given: string[];
  parameters: { test: TestName };
  pValue: number | null;
}

interface OracleGraph {
  id: string;
  nodes: string[];
  latent: string[];
  dag: string[];
  cpdagWithLatentsObserved: string[];
  pag: string[];
}

const edgesOf = (graph: Graph) => graph.edges.map(edgeKey).sort();

describeCases(["pc-stable", "fci", "gfci"]);

describe.skipIf(!hasReference)("Tetrad's p-values", () => {
  test.each(referenceJson("discovery/unit-values.json", { tests: [] as PValue[] }).tests)(
    "$parameters.test of $x and $y given $given",
    (entry) => {
      const data = caseData(entry);
      const indexOf = (name: string) => data.variables.findIndex((variable) => variable.name === name);
      const { pValue } = createTest(data, entry.parameters.test).test(
        indexOf(entry.x),
        indexOf(entry.y),
        entry.given.map(indexOf),
      );
      expect(Number.isNaN(pValue) ? -1 : pValue).toBeCloseTo(entry.pValue ?? -1, 9);
    },
  );
});

describe.skipIf(!hasReference)("oracle graphs", () => {
  test.each(referenceJson<OracleGraph[]>("discovery/oracle-graphs.json", []))(
    "$id",
    ({ nodes, latent, dag, cpdagWithLatentsObserved, pag }) => {
      const truth = IndexedGraph.from(graphOf(dag, nodes));
      for (const rule of ["sepset", "max-p"] as const) {
        const found = oracleSearches(truth, [...nodes.keys()]).pc(rule);
        expect(edgesOf(found.toGraph(nodes))).toEqual(edgesOf(graphOf(cpdagWithLatentsObserved)));
      }
      const wanted = equivalenceClassOf({ ...graphOf(dag, nodes), latents: latent }, { allowHidden: true });
      expect(edgesOf(wanted)).toEqual(edgesOf(graphOf(pag)));
      const observed = nodes.filter((name) => !latent.includes(name));
      const searches = oracleSearches(
        truth,
        observed.map((name) => nodes.indexOf(name)),
      );
      for (const found of [searches.fci(), searches.gfci()]) {
        expect(edgesOf(found.toGraph(observed))).toEqual(edgesOf(graphOf(pag)));
        expect(whyIllegal(found, observed, true)).toBeUndefined();
      }
    },
  );
});
