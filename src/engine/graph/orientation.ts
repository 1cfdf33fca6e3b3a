import { IndexedGraph } from "./indexed-graph.ts";

function hasNonAdjacentPair(graph: IndexedGraph, nodes: readonly number[]): boolean {
  return nodes.some((c, index) => nodes.some((d, other) => other > index && !graph.isAdjacent(c, d)));
}

/** Whether one of Meek's four rules turns a — b into a → b. */
function isCompelled(graph: IndexedGraph, a: number, b: number): boolean {
  if (graph.parents(a).some((c) => !graph.isAdjacent(c, b))) return true;
  const shared = graph.parents(b).filter((c) => graph.isAdjacent(a, c));
  if (shared.some((c) => graph.hasArc(a, c))) return true;
  if (
    hasNonAdjacentPair(
      graph,
      shared.filter((c) => graph.isUndirected(a, c)),
    )
  )
    return true;
  return shared.some((c) =>
    graph.parents(c).some((d) => d !== b && graph.isUndirected(a, d) && !graph.isAdjacent(b, d)),
  );
}

/** Orients undirected edges in place until Meek's rules (1995) imply nothing more. */
export function applyMeekRules(
  graph: IndexedGraph,
  mayOrient: (from: number, to: number) => boolean = () => true,
): void {
  let undirected = graph.pairs().filter(([a, b]) => graph.isUndirected(a, b));
  for (let before = Infinity; undirected.length < before;) {
    before = undirected.length;
    undirected = undirected.filter(([a, b]) => {
      if (isCompelled(graph, a, b) && mayOrient(a, b)) graph.setArc(a, b);
      else if (isCompelled(graph, b, a) && mayOrient(b, a)) graph.setArc(b, a);
      return graph.isUndirected(a, b);
    });
  }
}

/** The CPDAG of a DAG's equivalence class. Arcs for which `isKnown` holds keep their direction too. */
export function cpdagOf(dag: IndexedGraph, isKnown: (from: number, to: number) => boolean = () => false): IndexedGraph {
  const pattern = new IndexedGraph(dag.size);
  for (let child = 0; child < dag.size; child++) {
    const parents = dag.parents(child);
    for (const parent of parents) {
      const isInCollider = parents.some((other) => other !== parent && !dag.isAdjacent(parent, other));
      pattern.setEdge(parent, child, "tail", isInCollider || isKnown(parent, child) ? "arrow" : "tail");
    }
  }
  applyMeekRules(pattern);
  return pattern;
}

/**
 * A DAG with the arcs, adjacencies and unshielded colliders of a partly directed graph (Dor and Tarsi 1992),
 * or undefined when none exists. Where there is a choice, arcs tend to run from earlier nodes to later ones.
 */
export function extendToDag(pattern: IndexedGraph): IndexedGraph | undefined {
  const dag = pattern.clone();
  const rest = pattern.clone();
  const isLeft = new Uint8Array(pattern.size).fill(1);
  const candidates = [...isLeft.keys()];
  while (candidates.length > 0) {
    const node = candidates.pop()!;
    if (!isLeft[node] || rest.children(node).length > 0) continue;
    const adjacent = rest.adjacent(node);
    const neighbours = rest.neighbours(node);
    if (!neighbours.every((a) => adjacent.every((b) => a === b || rest.isAdjacent(a, b)))) continue;
    for (const neighbour of neighbours) dag.setArc(neighbour, node);
    for (const other of adjacent) rest.remove(node, other);
    isLeft[node] = 0;
    candidates.push(...adjacent);
  }
  return isLeft.includes(1) ? undefined : dag;
}
