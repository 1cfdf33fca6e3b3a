import { alignWithTruth } from "../../engine/discovery/judge.ts";
import { accuracyOf, type Accuracy } from "../../engine/graph/accuracy.ts";
import type { Graph } from "../../engine/graph/graph.ts";
import type { ComparisonRecord } from "../../project/records/comparison.ts";

export interface Verdict extends Accuracy {
  /** Counted from 1, as on screen. */
  number: number;
  name: string;
  /** The two graphs as they were set against each other. */
  found: Graph;
  wanted: Graph;
}

/** Each graph against the truth. Unless the truth is to be taken literally, a causal DAG stands for its class. */
export function judge({
  graphs,
  truth,
  isTruthLiteral,
}: Pick<ComparisonRecord, "graphs" | "truth" | "isTruthLiteral">): Verdict[] {
  if (!truth) return [];
  return graphs.map(({ name, graph }, index) => {
    const { found, wanted } = alignWithTruth(graph, truth.graph, isTruthLiteral);
    return { number: index + 1, name, found, wanted, ...accuracyOf(found, wanted) };
  });
}

export const MEASURES: readonly { title: string; isShare?: boolean; of: (verdict: Verdict) => number | null }[] = [
  { title: "TP", of: ({ adjacency }) => adjacency.truePositives },
  { title: "FP", of: ({ adjacency }) => adjacency.falsePositives },
  { title: "FN", of: ({ adjacency }) => adjacency.falseNegatives },
  { title: "Precision", isShare: true, of: ({ adjacency }) => adjacency.precision },
  { title: "Recall", isShare: true, of: ({ adjacency }) => adjacency.recall },
  { title: "F1", isShare: true, of: ({ adjacency }) => adjacency.f1 },
  { title: "SHD", of: ({ shd }) => shd },
  { title: "Arrow precision", isShare: true, of: ({ arrowhead }) => arrowhead.precision },
  { title: "Arrow recall", isShare: true, of: ({ arrowhead }) => arrowhead.recall },
];
