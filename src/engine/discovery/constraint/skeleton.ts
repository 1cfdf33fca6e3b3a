import { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import type { RunOptions } from "../../run.ts";
import { countOf } from "../../wording.ts";
import type { Observer } from "../watch/events.ts";
import { findInEither, without, type Separator } from "./separator.ts";

export type Triple = readonly [a: number, middle: number, c: number];

export interface Skeleton {
  /** Undirected. */
  graph: IndexedGraph;
  /** By the separator's pair key, the weakest association that any test of the edge found. */
  strengths: Map<number, number>;
}

export function adjacencyLists(graph: IndexedGraph): number[][] {
  return Array.from({ length: graph.size }, (_, node) => graph.adjacent(node));
}

export function isRequiredPair(constraints: Constraints, a: number, b: number): boolean {
  return constraints.isRequired(a, b) || constraints.isRequired(b, a);
}

/** Every a – middle – c with a and c not adjacent, a before c. */
export function unshieldedTriples(graph: IndexedGraph): Triple[] {
  return adjacencyLists(graph).flatMap((around, middle) =>
    around.flatMap((a) => around.filter((c) => a < c && !graph.isAdjacent(a, c)).map((c): Triple => [a, middle, c])),
  );
}

/** The adjacency search of PC-stable (Colombo and Maathuis 2014), whose result does not depend on the columns' order. */
export function findSkeleton(
  separator: Separator,
  constraints: Constraints,
  { onProgress }: RunOptions = {},
  observe?: Observer,
): Skeleton {
  const { size, alpha } = separator;
  const graph = new IndexedGraph(size);
  const strengths = new Map<number, number>();

  // When no test of an edge can be made at one size, none can at a larger one.
  const untestable = new Set<number>();

  // The complete graph is never built, and an empty separating set is not stored: both would take p² memory.
  onProgress?.({ stage: "Testing every pair" });
  for (let x = 0; x < size; x++) {
    for (let y = x + 1; y < size; y++) {
      if (!constraints.isEmpty && constraints.isForbidden(x, y) && constraints.isForbidden(y, x)) {
        observe?.({ kind: "forbidden", x, y });
        continue;
      }
      const { pValue, association } = separator.test(x, y, []);
      const isRemoved = pValue > alpha && !isRequiredPair(constraints, x, y);
      observe?.({ kind: "test", x, y, given: [], pValue, isRemoved });
      if (isRemoved) continue;
      graph.setEdge(x, y, "tail", "tail");
      if (Number.isNaN(pValue)) untestable.add(separator.key(x, y));
      else strengths.set(separator.key(x, y), association);
    }
  }

  for (let depth = 1; depth <= separator.depth; depth++) {
    const frozen = adjacencyLists(graph);
    const pairs = graph
      .pairs()
      .filter(([x, y]) => Math.max(frozen[x].length, frozen[y].length) > depth && !untestable.has(separator.key(x, y)));
    if (pairs.length === 0) break;
    const stage = `Testing given ${countOf(depth, "other variable")}`;
    onProgress?.({ stage, log: [`${stage}: ${countOf(pairs.length, "edge")} to test.`] });
    for (const [x, y] of pairs) {
      const isRemovable = !isRequiredPair(constraints, x, y);
      const key = separator.key(x, y);
      let weakest = Infinity;
      const sepset = findInEither(without(frozen[x], y), without(frozen[y], x), depth, (subset) => {
        const { pValue, association } = separator.test(x, y, subset);
        if (association < weakest && !Number.isNaN(pValue)) weakest = association;
        const isRemoved = pValue > alpha && isRemovable;
        observe?.({ kind: "test", x, y, given: subset, pValue, isRemoved });
        return isRemoved;
      });
      if (sepset) {
        graph.remove(x, y);
        separator.record(x, y, sepset);
      } else if (weakest === Infinity) untestable.add(key);
      else strengths.set(key, Math.min(weakest, strengths.get(key)!));
    }
  }
  return { graph, strengths };
}
