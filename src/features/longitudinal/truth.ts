import { forwards, isArc, type Graph } from "../../engine/graph/graph.ts";

export interface TrueArcs {
  has: (from: number, to: number) => boolean;
  count: number;
  /** The true graph's edges that no run could find: not plain arrows, loops, or at a variable outside the run. */
  ignored: number;
}

export function trueArcsOf(truth: Graph, nodes: readonly string[]): TrueArcs {
  const indices = new Map(nodes.map((name, index) => [name, index]));
  const arcs = truth.edges
    .filter(isArc)
    .map(forwards)
    .filter(({ from, to }) => from !== to && indices.has(from) && indices.has(to));
  const pairs = new Set(arcs.map(({ from, to }) => indices.get(from)! * nodes.length + indices.get(to)!));
  return {
    has: (from, to) => pairs.has(from * nodes.length + to),
    count: pairs.size,
    ignored: truth.edges.length - arcs.length,
  };
}
