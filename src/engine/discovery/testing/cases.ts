// Which rule applies is part of each case.
// oxlint-disable vitest/no-conditional-expect
import { describe, expect, test } from "vitest";
import type { Dataset } from "../../data/dataset.ts";
import { readKnowledge } from "../../formats/knowledge-file.ts";
import { readTetradText } from "../../formats/tetrad-text.ts";
import { accuracyOf } from "../../graph/accuracy.ts";
import { edgeKey, pairKey, type Graph } from "../../graph/graph.ts";
import { resolveKnowledge } from "../../knowledge/resolve.ts";
import { hasReference, referenceFile, referenceJson } from "../../testing/reference.ts";
import { discover } from "../discover.ts";
import { referenceTable } from "./tables.ts";
import { violationsOf } from "./violations.ts";

export interface CaseData {
  data: string;
  dataType: "continuous" | "discrete" | "mixed";
  discreteColumns?: string[];
}

interface Figures {
  shd?: number;
  totalScore?: number;
  graph?: string;
}

interface Case extends CaseData {
  id: string;
  algorithm: string;
  parameters: Record<string, unknown>;
  knowledge?: string;
  expectedGraph: string;
  trueGraph?: string;
  match: "exact" | "skeleton" | "quality";
  peer: Figures;
  otherPeer?: Figures;
  specResult?: Figures;
}

export function caseData({ data, dataType, discreteColumns = [] }: CaseData): Dataset {
  return referenceTable(`discovery/${data}`, (name) => dataType === "discrete" || discreteColumns.includes(name));
}

const graphAt = (path: string) => readTetradText(referenceFile(`discovery/${path}`)).graph;
const edgesOf = (graph: Graph) => graph.edges.map(edgeKey).sort();
const pairsOf = (graph: Graph) => graph.edges.map(({ from, to }) => pairKey(from, to)).sort();

function expectQuality(graph: Graph, { algorithm, data, trueGraph, expectedGraph, peer, otherPeer, specResult }: Case) {
  if (!trueGraph) {
    expect(accuracyOf(graph, graphAt(expectedGraph)).adjacency.recall).toBeGreaterThanOrEqual(0.8);
    return;
  }
  const judges = algorithm === "fges" && data.includes("missing") ? [specResult] : [peer, otherPeer, specResult];
  const worst = Math.max(...judges.map((figures) => figures?.shd ?? 0));
  expect(accuracyOf(graph, graphAt(trueGraph)).shd).toBeLessThanOrEqual(worst + Math.max(3, 0.15 * worst));
}

/** One test per reference case of the given algorithms, by the rules of the reference folder. */
export function describeCases(algorithms: string[]) {
  const cases = referenceJson<Case[]>("discovery/cases.json", []).filter(({ algorithm }) =>
    algorithms.includes(algorithm),
  );
  describe.skipIf(!hasReference)(`Tetrad's cases: ${algorithms.join(", ")}`, () => {
    test.each(cases.map((entry) => [entry.id, entry] as const))("%s", async (_, entry) => {
      const { algorithm, parameters, match, specResult } = entry;
      const knowledge = entry.knowledge
        ? await readKnowledge(referenceFile(`discovery/${entry.knowledge}`))
        : undefined;
      const method = algorithm === "pc-stable" ? "pc" : algorithm;
      const { graph, score } = await discover(caseData(entry), { method, parameters, knowledge });

      const { constraints } = resolveKnowledge(knowledge, graph.nodes);
      expect(violationsOf(graph, constraints, parameters.maxDegree as number | undefined)).toEqual([]);
      if (match === "skeleton") expect(pairsOf(graph)).toEqual(pairsOf(graphAt(entry.expectedGraph)));
      if (match === "exact") {
        expect(edgesOf(graph)).toEqual(edgesOf(graphAt(entry.expectedGraph)));
        expect(Math.abs(score! - entry.peer.totalScore!)).toBeLessThan(1e-3);
      } else expectQuality(graph, entry);
      if (algorithm === "fges" && specResult?.graph) expect(edgesOf(graph)).toEqual(edgesOf(graphAt(specResult.graph)));
    });
  });
}
