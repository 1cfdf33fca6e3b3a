import { edgeKey, pairKey, type Graph } from "./graph.ts";

/** A ratio is null when its denominator is empty. */
export interface Agreement {
  truePositives: number;
  falsePositives: number;
  falseNegatives: number;
  precision: number | null;
  recall: number | null;
  f1: number | null;
}

export interface Accuracy {
  /** Over unordered pairs. */
  adjacency: Agreement;
  /** Over ordered pairs with an arrowhead at the second node. */
  arrowhead: Agreement;
  /** The number of pairs whose edge differs in presence or in either mark. */
  shd: number;
}

function agreement(found: Set<string>, truth: Set<string>): Agreement {
  const hits = [...found].filter((key) => truth.has(key)).length;
  const ratio = (part: number, whole: number): number | null => (whole === 0 ? null : part / whole);
  return {
    truePositives: hits,
    falsePositives: found.size - hits,
    falseNegatives: truth.size - hits,
    precision: ratio(hits, found.size),
    recall: ratio(hits, truth.size),
    f1: ratio(2 * hits, found.size + truth.size),
  };
}

function marksByPair(graph: Graph): Map<string, string> {
  const marks = new Map<string, string[]>();
  for (const edge of graph.edges) {
    const pair = pairKey(edge.from, edge.to);
    marks.set(pair, [...(marks.get(pair) ?? []), edgeKey(edge)]);
  }
  return new Map([...marks].map(([pair, keys]) => [pair, keys.sort().join()]));
}

function arrowheads(graph: Graph): Set<string> {
  const heads = new Set<string>();
  for (const { from, to, fromMark, toMark } of graph.edges) {
    if (toMark === "arrow") heads.add(JSON.stringify([from, to]));
    if (fromMark === "arrow") heads.add(JSON.stringify([to, from]));
  }
  return heads;
}

/** How well `graph` recovers `truth`, over the nodes of `truth`. */
export function accuracyOf(graph: Graph, truth: Graph): Accuracy {
  const nodes = new Set(truth.nodes);
  const judged = { ...graph, edges: graph.edges.filter((edge) => nodes.has(edge.from) && nodes.has(edge.to)) };
  const found = marksByPair(judged);
  const wanted = marksByPair(truth);
  const pairs = new Set([...found.keys(), ...wanted.keys()]);
  return {
    adjacency: agreement(new Set(found.keys()), new Set(wanted.keys())),
    arrowhead: agreement(arrowheads(judged), arrowheads(truth)),
    shd: [...pairs].filter((pair) => found.get(pair) !== wanted.get(pair)).length,
  };
}
