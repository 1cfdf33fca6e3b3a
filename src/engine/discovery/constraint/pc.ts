import { descendantsOf } from "../../graph/ancestry.ts";
import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import { applyMeekRules } from "../../graph/orientation.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import type { RunOptions } from "../../run.ts";
import type { Separator } from "./separator.ts";
import { adjacencyLists, findSkeleton, unshieldedTriples, type Skeleton, type Triple } from "./skeleton.ts";

export type ColliderRule = "sepset" | "max-p";

export interface PcResult extends Skeleton {
  /** The colliders that contradicted earlier orientations or the knowledge. */
  skippedColliders: Triple[];
  /** The edges that knowledge allowed only in a direction that closes a cycle. */
  droppedEdges: [number, number][];
}

function closesCycle(graph: IndexedGraph, from: number, to: number): boolean {
  return descendantsOf(graph, [to]).has(from);
}

/** Directs the edges that knowledge allows one way only, and returns those dropped because they would close a cycle. */
export function orientByKnowledge(
  { graph, strengths }: Skeleton,
  separator: Separator,
  constraints: Constraints,
): [number, number][] {
  for (const [from, to] of constraints.requiredArcs) graph.setArc(from, to);
  const strengthOf = ([a, b]: [number, number]): number => strengths.get(separator.key(a, b)) ?? 0;
  const oneWay = graph
    .pairs()
    .filter(([a, b]) => graph.isUndirected(a, b) && constraints.isForbidden(a, b) !== constraints.isForbidden(b, a))
    .sort((first, second) => strengthOf(second) - strengthOf(first));
  const dropped: [number, number][] = [];
  for (const [a, b] of oneWay) {
    const [from, to] = constraints.isForbidden(a, b) ? [b, a] : [a, b];
    if (closesCycle(graph, from, to)) {
      graph.remove(from, to);
      dropped.push([from, to]);
    } else graph.setArc(from, to);
  }
  return dropped;
}

/** The colliders, best supported first, so that the weaker of two that conflict is the one skipped. */
function findColliders(graph: IndexedGraph, separator: Separator, rule: ColliderRule): Triple[] {
  const neighbours = adjacencyLists(graph);
  function supportOf([a, middle, c]: Triple): number | undefined {
    if (rule === "max-p") {
      const found = separator.likeliest(a, c, neighbours);
      return found && !found.sepset.includes(middle) ? found.pValue : undefined;
    }
    const sepset = separator.sepsetOf(a, c, neighbours);
    if (!sepset || sepset.includes(middle)) return undefined;
    // Holding a true collider fixed makes its causes dependent.
    const { pValue } = separator.test(a, c, [...sepset, middle]);
    return Number.isNaN(pValue) ? -1 : -pValue;
  }
  return unshieldedTriples(graph)
    .map((triple) => ({ triple, support: supportOf(triple) }))
    .filter(({ support }) => support !== undefined)
    .sort((first, second) => second.support! - first.support!)
    .map(({ triple }) => triple);
}

/** PC-stable: the skeleton, then knowledge, colliders and Meek's rules. The result has no directed cycle. */
export function searchPc(
  separator: Separator,
  constraints: Constraints,
  rule: ColliderRule,
  options: RunOptions = {},
): PcResult {
  const skeleton = findSkeleton(separator, constraints, options);
  const { graph } = skeleton;
  options.onProgress?.({ stage: "Orienting edges" });
  const droppedEdges = orientByKnowledge(skeleton, separator, constraints);
  // Reversing an arrow is the shortest way to close a cycle, and knowledge has already directed its edges.
  const mayOrient = (from: number, to: number): boolean => !closesCycle(graph, from, to);
  const skippedColliders: Triple[] = [];
  for (const [a, middle, c] of findColliders(graph, separator, rule)) {
    if (mayOrient(a, middle) && mayOrient(c, middle)) {
      graph.setArc(a, middle);
      graph.setArc(c, middle);
    } else skippedColliders.push([a, middle, c]);
  }
  applyMeekRules(graph, mayOrient);
  return { ...skeleton, skippedColliders, droppedEdges };
}
