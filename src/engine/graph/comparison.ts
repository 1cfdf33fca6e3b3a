import { edgeKey, mirrored, pairKey, type Edge, type Graph } from "./graph.ts";

/** One pair that some graph joins. */
export interface ComparedPair {
  from: string;
  to: string;
  /** Per graph, its edges between the two, written from `from` to `to`. Usually one or none. */
  edges: Edge[][];
  inAll: boolean;
  /** Every graph joins the pair, with the same marks at both ends. */
  sameEndPoints: boolean;
}

/** The pairs joined in any of the graphs, in order of first appearance. */
export function compareGraphs(graphs: readonly Graph[]): ComparedPair[] {
  const pairs = new Map<string, Pick<ComparedPair, "from" | "to" | "edges">>();
  graphs.forEach((graph, index) => {
    for (const edge of graph.edges) {
      const key = pairKey(edge.from, edge.to);
      const pair = pairs.get(key) ?? { from: edge.from, to: edge.to, edges: graphs.map((): Edge[] => []) };
      pairs.set(key, pair);
      pair.edges[index].push(edge.from === pair.from ? edge : mirrored(edge));
    }
  });
  return [...pairs.values()].map((pair) => {
    const inAll = pair.edges.every((edges) => edges.length > 0);
    const variants = new Set(pair.edges.map((edges) => edges.map(edgeKey).sort().join()));
    return { ...pair, inAll, sameEndPoints: inAll && variants.size === 1 };
  });
}
