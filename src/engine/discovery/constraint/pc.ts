import { descendantsOf } from "../../graph/ancestry.ts";
import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import { applyMeekRules, whyCompelled } from "../../graph/orientation.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import type { RunOptions } from "../../run.ts";
import type { Observer } from "../watch/events.ts";
import type { NodeSet, Separator } from "./separator.ts";
import { adjacencyLists, findSkeleton, unshieldedTriples, type Skeleton, type Triple } from "./skeleton.ts";

export type ColliderRule = "sepset" | "max-p";

export interface PcResult extends Skeleton {
  /** The colliders that contradicted earlier orientations or the knowledge. */
  skippedColliders: Triple[];
  /** The edges that knowledge allowed only in a direction that closes a cycle. */
  droppedEdges: [number, number][];
}

interface Collider {
  triple: Triple;
  sepset: NodeSet;
  support: number;
}

function closesCycle(graph: IndexedGraph, from: number, to: number): boolean {
  return descendantsOf(graph, [to]).has(from);
}

/** Directs the edges that knowledge allows one way only, and returns those dropped because they would close a cycle. */
export function orientByKnowledge(
  { graph, strengths }: Skeleton,
  separator: Separator,
  constraints: Constraints,
  observe?: Observer,
): [number, number][] {
  for (const [from, to] of constraints.requiredArcs) {
    graph.setArc(from, to);
    observe?.({ kind: "knowledge", from, to, outcome: "required" });
  }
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
    observe?.({ kind: "knowledge", from, to, outcome: graph.isAdjacent(from, to) ? "one-way" : "dropped" });
  }
  return dropped;
}

/** The colliders, best supported first, so that the weaker of two that conflict is the one skipped. */
function findColliders(graph: IndexedGraph, separator: Separator, rule: ColliderRule, observe?: Observer): Collider[] {
  const neighbours = adjacencyLists(graph);
  const colliders: Collider[] = [];
  for (const triple of unshieldedTriples(graph)) {
    const [a, middle, c] = triple;
    const likeliest = rule === "max-p" ? separator.likeliest(a, c, neighbours) : undefined;
    const sepset = rule === "max-p" ? likeliest?.sepset : separator.sepsetOf(a, c, neighbours);
    if (!sepset || sepset.includes(middle)) observe?.({ kind: "triple", triple, sepset, outcome: "left" });
    else if (likeliest) colliders.push({ triple, sepset, support: likeliest.pValue });
    else {
      // Holding a true collider fixed makes its causes dependent.
      const { pValue } = separator.test(a, c, [...sepset, middle]);
      colliders.push({ triple, sepset, support: Number.isNaN(pValue) ? -1 : -pValue });
    }
  }
  return colliders.sort((first, second) => second.support - first.support);
}

/** PC-stable: the skeleton, then knowledge, colliders and Meek's rules. The result has no directed cycle. */
export function searchPc(
  separator: Separator,
  constraints: Constraints,
  rule: ColliderRule,
  options: RunOptions = {},
  observe?: Observer,
): PcResult {
  const skeleton = findSkeleton(separator, constraints, options, observe);
  const { graph } = skeleton;
  options.onProgress?.({ stage: "Orienting edges" });
  const droppedEdges = orientByKnowledge(skeleton, separator, constraints, observe);
  // Reversing an arrow is the shortest way to close a cycle, and knowledge has already directed its edges.
  const mayOrient = (from: number, to: number): boolean => !closesCycle(graph, from, to);
  const skippedColliders: Triple[] = [];
  for (const { triple, sepset } of findColliders(graph, separator, rule, observe)) {
    const [a, middle, c] = triple;
    const isAllowed = mayOrient(a, middle) && mayOrient(c, middle);
    if (isAllowed) {
      graph.setArc(a, middle);
      graph.setArc(c, middle);
    } else skippedColliders.push(triple);
    observe?.({ kind: "triple", triple, sepset, outcome: isAllowed ? "collider" : "skipped" });
  }
  applyMeekRules(graph, (from, to) => {
    if (!mayOrient(from, to)) return false;
    observe?.({ kind: "compelled", from, to, reason: whyCompelled(graph, from, to)! });
    return true;
  });
  return { ...skeleton, skippedColliders, droppedEdges };
}
