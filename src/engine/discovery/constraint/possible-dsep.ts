import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import { findInEither, without, type NodeSet, type Separator } from "./separator.ts";
import { adjacencyLists, isRequiredPair } from "./skeleton.ts";

/**
 * Possible-D-Sep(x) for the edge x – y: the nodes reached by a path on which every inner node is a collider or lies in
 * a triangle. A path through y is no use, since a separating set must block paths that do not take the edge itself.
 */
function possibleDsep(graph: IndexedGraph, adjacent: readonly NodeSet[], x: number, y: number): number[] {
  const { size } = graph;
  const steps = new Set(without(adjacent[x], y).map((node) => x * size + node));
  const reached = new Set<number>();
  for (const step of steps) {
    const previous = Math.floor(step / size);
    const node = step % size;
    const isEnteredByArrow = graph.markAt(previous, node) === "arrow";
    reached.add(node);
    for (const next of adjacent[node]) {
      if (next === previous || next === x || next === y) continue;
      if ((isEnteredByArrow && graph.markAt(next, node) === "arrow") || graph.isAdjacent(previous, next))
        steps.add(node * size + next);
    }
  }
  return [...reached].sort((a, b) => a - b);
}

/**
 * Removes the edges that a subset of either end's Possible-D-Sep separates. Subsets of one end's neighbours are left
 * to the earlier steps. `mostSize` caps the subsets.
 */
export function removeByPossibleDsep(
  graph: IndexedGraph,
  separator: Separator,
  constraints: Constraints,
  mostSize: number,
): void {
  const frozen = graph.clone();
  const adjacent = adjacencyLists(frozen);
  for (const [x, y] of frozen.pairs()) {
    // Without a second way out of each end, the edge is the only path between them.
    if (isRequiredPair(constraints, x, y) || adjacent[x].length < 2 || adjacent[y].length < 2) continue;
    const [ofX, ofY] = [possibleDsep(frozen, adjacent, x, y), possibleDsep(frozen, adjacent, y, x)];
    const isNew = (subset: NodeSet): boolean =>
      subset.some((node) => !frozen.isAdjacent(x, node)) && subset.some((node) => !frozen.isAdjacent(y, node));
    // Each member of a minimal separating set depends on both ends given the rest. Among thousands of candidates, the
    // sets that pass by chance seldom do.
    const isMinimal = (subset: NodeSet): boolean =>
      subset.every((node) => {
        const rest = without(subset, node);
        return (
          !separator.separates(x, y, rest) && !separator.separates(x, node, rest) && !separator.separates(y, node, rest)
        );
      });
    for (let size = 1; size <= Math.min(mostSize, separator.depth, Math.max(ofX.length, ofY.length)); size++) {
      const sepset = findInEither(
        ofX,
        ofY,
        size,
        (subset) => isNew(subset) && separator.separates(x, y, subset) && isMinimal(subset),
      );
      if (!sepset) continue;
      graph.remove(x, y);
      separator.record(x, y, sepset);
      break;
    }
  }
}
