import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import type { RunOptions } from "../../run.ts";
import { applyPagRules, markColliders, type ColliderJudge } from "./pag-rules.ts";
import { removeByPossibleDsep } from "./possible-dsep.ts";
import type { NodeSet, Separator } from "./separator.ts";
import { adjacencyLists, findSkeleton, isRequiredPair, type Skeleton } from "./skeleton.ts";

export interface PagSettings {
  completeRuleSet: boolean;
  possibleDsep: boolean;
  /** The largest set of the Possible-D-Sep step, or −1 for no limit. */
  possibleDsepDepth: number;
}

/**
 * A node is a collider between two others when it is outside their separating set. The likeliest set is asked, since
 * the first one found often leaves out a weak mediator, and the rules carry a false collider far.
 */
function judgeBySepsets(separator: Separator, neighbours: readonly NodeSet[]): ColliderJudge {
  return (a, middle, c) => {
    const sepset = separator.likeliest(a, c, neighbours)?.sepset ?? separator.sepsetOf(a, c, neighbours);
    return sepset && !sepset.includes(middle);
  };
}

/** Turns a skeleton into a PAG, in place. */
function orientPag(
  graph: IndexedGraph,
  separator: Separator,
  constraints: Constraints,
  settings: PagSettings,
  judges: { ofTriples: ColliderJudge; ofPaths: ColliderJudge },
  { onProgress }: RunOptions,
): void {
  markColliders(graph, constraints, judges.ofTriples);
  if (settings.possibleDsep) {
    onProgress?.({ stage: "Testing given more distant variables" });
    removeByPossibleDsep(
      graph,
      separator,
      constraints,
      settings.possibleDsepDepth < 0 ? Infinity : settings.possibleDsepDepth,
    );
    markColliders(graph, constraints, judges.ofTriples);
  }
  onProgress?.({ stage: "Orienting edges" });
  applyPagRules(graph, (x, _, v, y) => judges.ofPaths(x, v, y), settings.completeRuleSet);
}

/** FCI (Spirtes, Glymour and Scheines 2000), without selection bias. */
export function searchFci(
  separator: Separator,
  constraints: Constraints,
  settings: PagSettings,
  options: RunOptions = {},
): Skeleton {
  const skeleton = findSkeleton(separator, constraints, options);
  const judge = judgeBySepsets(separator, adjacencyLists(skeleton.graph));
  orientPag(skeleton.graph, separator, constraints, settings, { ofTriples: judge, ofPaths: judge }, options);
  return skeleton;
}

/** The steps of GFCI (Ogarrio, Spirtes and Ramsey 2016) that follow FGES, which found `pattern`. */
export function searchGfci(
  pattern: IndexedGraph,
  separator: Separator,
  constraints: Constraints,
  settings: PagSettings,
  options: RunOptions = {},
): IndexedGraph {
  options.onProgress?.({ stage: "Testing edges in triangles" });
  const graph = pattern.clone();
  const neighbours = adjacencyLists(pattern);
  for (const [x, y] of pattern.pairs()) {
    if (isRequiredPair(constraints, x, y) || !neighbours[x].some((other) => pattern.isAdjacent(other, y))) continue;
    const sepset = separator.search(x, y, neighbours);
    if (!sepset) continue;
    graph.remove(x, y);
    separator.record(x, y, sepset);
  }
  const ofPaths = judgeBySepsets(separator, neighbours);
  const ofTriples: ColliderJudge = (a, middle, c) =>
    pattern.isAdjacent(a, c) ? ofPaths(a, middle, c) : pattern.hasArc(a, middle) && pattern.hasArc(c, middle);
  orientPag(graph, separator, constraints, settings, { ofTriples, ofPaths }, options);
  return graph;
}
