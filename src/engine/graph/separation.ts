import { ancestorsOf } from "./ancestry.ts";
import type { IndexedGraph } from "./indexed-graph.ts";

/** The nodes joined to `sources` by a path that is open given `given`. The graph holds arcs and bidirected edges. */
export function connectedTo(graph: IndexedGraph, sources: Iterable<number>, given: Iterable<number>): Set<number> {
  const conditioned = new Set(given);
  const opensCollider = ancestorsOf(graph, conditioned);
  // A state is 2·node, plus 1 when the walk entered the node through an arrowhead.
  const states = new Set([...sources].map((node) => 2 * node));
  const connected = new Set<number>();
  for (const state of states) {
    const node = state >> 1;
    connected.add(node);
    for (const next of graph.adjacent(node)) {
      const isCollider = state % 2 === 1 && graph.markAt(next, node) === "arrow";
      if (isCollider ? opensCollider.has(node) : !conditioned.has(node)) {
        states.add(2 * next + (graph.markAt(node, next) === "arrow" ? 1 : 0));
      }
    }
  }
  return connected;
}

/** d-separation, or m-separation where edges are bidirected. */
export function isSeparated(graph: IndexedGraph, x: number, y: number, given: Iterable<number>): boolean {
  return !connectedTo(graph, [x], given).has(y);
}
