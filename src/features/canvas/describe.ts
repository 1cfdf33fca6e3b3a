import { findCycle } from "../../engine/graph/ancestry.ts";
import { kindOf, type Graph, type GraphKind } from "../../engine/graph/graph.ts";
import { arrowParents } from "../../engine/graph/neighbourhood.ts";
import { countOf } from "../../engine/wording.ts";

const KIND_NAMES: Record<GraphKind, string> = {
  dag: "directed acyclic graph (DAG)",
  cpdag: "equivalence class (CPDAG)",
  pag: "partial ancestral graph (PAG)",
  mixed: "mixed graph",
  lagged: "effects over time",
};

export function sizeOf(graph: Graph): string {
  return `${countOf(graph.nodes.length, "variable")}, ${countOf(graph.edges.length, "edge")}`;
}

/** "11 variables, 17 edges · equivalence class (CPDAG)". */
export function statusOf(graph: Graph): string {
  const size = sizeOf(graph);
  if (graph.edges.length === 0) return size;
  return `${size} · ${graph.kind !== "lagged" && findCycle(arrowParents(graph)) ? "graph with a directed cycle" : KIND_NAMES[kindOf(graph)]}`;
}
