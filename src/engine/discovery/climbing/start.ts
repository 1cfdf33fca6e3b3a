import { ancestorsOf, parentLists } from "../../graph/ancestry.ts";
import { forwards, symbolOf, type Graph } from "../../graph/graph.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { extendToDag } from "../../graph/orientation.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import { pathBack } from "../../knowledge/time-order.ts";
import { countOf, listOf } from "../../wording.ts";
import type { Gains } from "../scores/score.ts";

/**
 * The DAG nearest to a graph of any kind that a climb may start from. Open marks get a direction. An edge is left
 * out if it is bidirected, names another variable, breaks the knowledge, closes a cycle or cannot be scored.
 */
export function startingDag(
  graph: Graph,
  names: readonly string[],
  score: Gains,
  constraints: Constraints,
  maxParents: number,
): { parents: number[][]; warnings: string[] } {
  const indices = new Map(names.map((name, index) => [name, index]));
  const wished = new IndexedGraph(names.length);
  const edges = graph.edges.map(forwards);
  const endsOf = ({ from, to }: { from: string; to: string }): number[] => [
    indices.get(from) ?? -1,
    indices.get(to) ?? -1,
  ];
  for (const edge of edges) {
    const [from, to] = endsOf(edge);
    if (from < 0 || to < 0 || from === to || edge.fromMark === "arrow") continue;
    wished.setEdge(from, to, "tail", edge.toMark === "arrow" ? "arrow" : "tail");
  }
  const extension = extendToDag(wished) ?? wished;
  const dag = new IndexedGraph(names.length);
  for (const [from, to] of constraints.requiredArcs) dag.setArc(from, to);

  function place(from: number, to: number): void {
    if (dag.isAdjacent(from, to) || wished.hasArc(to, from) || constraints.isForbidden(from, to)) return;
    const parents = dag.parents(to);
    if ((maxParents >= 0 && parents.length >= maxParents) || ancestorsOf(dag, [from]).has(to)) return;
    const times = constraints.temporalIndices;
    const [above, below] = [dag.parents.bind(dag), dag.children.bind(dag)];
    if (times && pathBack([from, to], (node) => times[node], above, below)) return;
    if (score.gains(to, parents, [from])[0] > -Infinity) dag.setArc(from, to);
  }
  for (const [a, b] of wished.pairs()) {
    const [from, to] = extension.hasArc(b, a) ? [b, a] : [a, b];
    place(from, to);
    place(to, from);
  }

  const dropped = edges
    .filter((edge) => endsOf(edge).includes(-1) || !dag.isAdjacent(endsOf(edge)[0], endsOf(edge)[1]))
    .map((edge) => `${edge.from} ${symbolOf(edge)} ${edge.to}`);
  const warning = `${countOf(dropped.length, "edge")} of the starting graph did not fit the data, the knowledge or a graph without cycles, and the search started without: ${listOf(dropped)}.`;
  return { parents: parentLists(dag), warnings: dropped.length > 0 ? [warning] : [] };
}
