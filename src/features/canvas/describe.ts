import { findCycle } from "../../engine/graph/ancestry.ts";
import { forwards, isArc, kindOf, type Graph, type GraphKind } from "../../engine/graph/graph.ts";
import { countOf } from "../../engine/wording.ts";

const KIND_NAMES: Record<GraphKind, string> = {
  dag: "directed acyclic graph (DAG)",
  cpdag: "equivalence class (CPDAG)",
  pag: "partial ancestral graph (PAG)",
  mixed: "mixed graph",
  lagged: "effects over time",
};

function hasCycle(graph: Graph): boolean {
  const indices = new Map(graph.nodes.map((name, index) => [name, index]));
  const parents: number[][] = graph.nodes.map(() => []);
  for (const { from, to } of graph.edges.filter(isArc).map(forwards))
    parents[indices.get(to)!].push(indices.get(from)!);
  return findCycle(parents) !== undefined;
}

export function sizeOf(graph: Graph): string {
  return `${countOf(graph.nodes.length, "variable")}, ${countOf(graph.edges.length, "edge")}`;
}

/** "11 variables, 17 edges · equivalence class (CPDAG)". */
export function statusOf(graph: Graph): string {
  const size = sizeOf(graph);
  if (graph.edges.length === 0) return size;
  return `${size} · ${graph.kind !== "lagged" && hasCycle(graph) ? "graph with a directed cycle" : KIND_NAMES[kindOf(graph)]}`;
}
