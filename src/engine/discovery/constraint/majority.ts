import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import type { RunOptions } from "../../run.ts";
import { orientByKnowledge } from "./pc.ts";
import { findSubset, type NodeSet, type Separator } from "./separator.ts";
import { adjacencyLists, findSkeleton, unshieldedTriples, type Skeleton, type Triple } from "./skeleton.ts";

export type VotingRule = "majority" | "conservative";

export interface VotingResult extends Skeleton {
  /** The edges that knowledge allowed only in a direction that closes a cycle. */
  droppedEdges: [number, number][];
}

type Arc = readonly [from: number, to: number];
/** Whether the unshielded triple was settled, one way or the other. */
type IsClear = (...triple: Triple) => boolean;
/** Whether the rule turns a — b into a → b. */
type Rule = (graph: IndexedGraph, a: number, b: number, isClear: IsClear) => boolean;

const MEEK_RULES: readonly Rule[] = [
  (graph, a, b, isClear) => graph.parents(a).some((c) => !graph.isAdjacent(c, b) && isClear(c, a, b)),
  (graph, a, b) => graph.children(a).some((c) => graph.hasArc(c, b)),
  (graph, a, b, isClear) => {
    const between = graph.neighbours(a).filter((c) => graph.hasArc(c, b));
    return between.some((c) => between.some((d) => c < d && !graph.isAdjacent(c, d) && isClear(c, a, d)));
  },
];
/** Only knowledge can bring about the pattern of the fourth rule. */
const FOURTH_RULE: Rule = (graph, a, b, isClear) =>
  graph
    .parents(b)
    .filter((c) => graph.isAdjacent(a, c))
    .some((c) => graph.parents(c).some((d) => graph.isUndirected(a, d) && !graph.isAdjacent(b, d) && isClear(d, a, b)));

/** How many subsets of either end's neighbours separate the two, and how many of those hold each node. */
function countVotes(
  separator: Separator,
  a: number,
  c: number,
  sides: readonly NodeSet[],
): { total: number; holding: Int32Array } {
  const holding = new Int32Array(separator.size);
  let total = 0;
  const vote = (subset: NodeSet): boolean => {
    if (!separator.separates(a, c, subset)) return false;
    total++;
    for (const node of subset) holding[node]++;
    return false;
  };
  for (const side of sides)
    for (let size = 0; size <= Math.min(side.length, separator.depth); size++) findSubset(side, size, vote);
  return { total, holding };
}

function judgeTriples(
  graph: IndexedGraph,
  separator: Separator,
  rule: VotingRule,
): { colliders: Triple[]; isClear: IsClear } {
  const neighbours = adjacencyLists(graph);
  const votes = new Map<number, ReturnType<typeof countVotes>>();
  const colliders: Triple[] = [];
  const ambiguous = new Set<number>();
  const keyOf = (a: number, middle: number, c: number): number => separator.key(a, c) * graph.size + middle;
  for (const [a, middle, c] of unshieldedTriples(graph)) {
    const pair = separator.key(a, c);
    if (!votes.has(pair)) votes.set(pair, countVotes(separator, a, c, [neighbours[a], neighbours[c]]));
    const { total, holding } = votes.get(pair)!;
    const isSplit = rule === "conservative" && holding[middle] > 0 && holding[middle] < total;
    if (isSplit || 2 * holding[middle] === total) ambiguous.add(keyOf(a, middle, c));
    else if (2 * holding[middle] < total) colliders.push([a, middle, c]);
  }
  return { colliders, isClear: (a, middle, c) => !ambiguous.has(keyOf(a, middle, c)) };
}

/**
 * PC-stable with the majority or the conservative rule (Colombo and Maathuis 2014). Every rule finds all its matches
 * before any is applied, so the variables' order does not matter. An edge demanded both ways gets two arrowheads and
 * takes no further part. The result can have cycles.
 */
export function searchPcByVote(
  separator: Separator,
  constraints: Constraints,
  rule: VotingRule,
  options: RunOptions = {},
): VotingResult {
  const skeleton = findSkeleton(separator, constraints, options);
  const { graph } = skeleton;
  options.onProgress?.({ stage: "Orienting edges" });
  const droppedEdges = orientByKnowledge(skeleton, separator, constraints);
  const { colliders, isClear } = judgeTriples(graph, separator, rule);
  const isAllowed = ([from, to]: Arc): boolean => !constraints.isForbidden(from, to);
  function point(arcs: readonly Arc[]): boolean {
    for (const [from, to] of arcs) graph.setMarkAt(from, to, "arrow");
    return arcs.length > 0;
  }

  point(
    colliders
      .map(([a, middle, c]): Arc[] => [
        [a, middle],
        [c, middle],
      ])
      .filter((arcs) => arcs.every(isAllowed))
      .flat(),
  );
  const rules = constraints.isEmpty ? MEEK_RULES : [...MEEK_RULES, FOURTH_RULE];
  const matchesOf = (meek: Rule): Arc[] =>
    graph
      .pairs()
      .filter(([a, b]) => graph.isUndirected(a, b))
      .flatMap(([a, b]): Arc[] => [
        [a, b],
        [b, a],
      ])
      .filter(([a, b]) => meek(graph, a, b, isClear));
  for (let hasChanged = true; hasChanged;) hasChanged = rules.map((meek) => point(matchesOf(meek))).includes(true);
  return { ...skeleton, droppedEdges };
}
