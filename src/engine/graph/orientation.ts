import { IndexedGraph } from "./indexed-graph.ts";

/** One of Meek's rules, and the other nodes of the pattern that it matched. */
export interface Compulsion {
  rule: 1 | 2 | 3 | 4;
  via: number[];
}

/** The first of Meek's four rules that turns a — b into a → b. */
export function whyCompelled(graph: IndexedGraph, a: number, b: number): Compulsion | undefined {
  const outsider = graph.parents(a).find((c) => !graph.isAdjacent(c, b));
  if (outsider !== undefined) return { rule: 1, via: [outsider] };
  const shared = graph.parents(b).filter((c) => graph.isAdjacent(a, c));
  const between = shared.find((c) => graph.hasArc(a, c));
  if (between !== undefined) return { rule: 2, via: [between] };
  const loose = shared.filter((c) => graph.isUndirected(a, c));
  for (const c of loose) {
    const d = loose.find((other) => other > c && !graph.isAdjacent(c, other));
    if (d !== undefined) return { rule: 3, via: [c, d] };
  }
  for (const c of shared) {
    const d = graph
      .parents(c)
      .find((other) => other !== b && graph.isUndirected(a, other) && !graph.isAdjacent(b, other));
    if (d !== undefined) return { rule: 4, via: [d, c] };
  }
  return undefined;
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
      if (whyCompelled(graph, a, b) && mayOrient(a, b)) graph.setArc(a, b);
      else if (whyCompelled(graph, b, a) && mayOrient(b, a)) graph.setArc(b, a);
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
