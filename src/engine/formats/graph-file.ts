import { edgeKey, forwards, type Edge, type Graph, type Point } from "../graph/graph.ts";
import type { PairSupport } from "../graph/support.ts";
import { listOf } from "../wording.ts";

/** What a graph file holds. */
export interface GraphFile {
  graph: Graph;
  /** The layout, for the nodes that have one, in pixels. */
  positions?: Map<string, Point>;
  /** Bootstrap frequencies, also of pairs that are not edges. */
  support?: PairSupport[];
  score?: number;
  /** The nodes that the file flags for a causal question. */
  roles?: { exposures: string[]; outcomes: string[]; adjusted: string[] };
  /** What the file holds that the graph does not. */
  warnings: string[];
}

export interface WrittenGraph {
  text: string;
  /** What the format could not hold as it was. */
  warnings: string[];
}

/** The edges written forwards, a repeated one only once. */
export function distinctEdges(edges: readonly Edge[]): Edge[] {
  return [...new Map(edges.map((edge) => [edgeKey(edge), forwards(edge)])).values()];
}

export function selectionWarnings(selected: readonly string[]): string[] {
  return selected.length > 0 ? [`Selection variables are read as ordinary ones: ${listOf(selected)}.`] : [];
}
