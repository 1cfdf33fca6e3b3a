import { averagedTally, estimateThreshold } from "../../engine/discovery/bootstrap/averaging.ts";
import { supportOf, type Tally } from "../../engine/discovery/bootstrap/tally.ts";
import type { LearnerResult } from "../../engine/discovery/learner.ts";
import { edgeKey, type Edge, type Graph } from "../../engine/graph/graph.ts";
import { IndexedGraph } from "../../engine/graph/indexed-graph.ts";
import { cpdagOf } from "../../engine/graph/orientation.ts";
import { supportFinder, type PairSupport } from "../../engine/graph/support.ts";
import { resolveKnowledge } from "../../engine/knowledge/resolve.ts";
import type { GraphRecord } from "../../project/records/graph.ts";
import type { RunBootstrap, RunRecord } from "../../project/records/run.ts";
import type { Decoration } from "../canvas/scene.ts";

const NO_ARCS: ReadonlySet<string> = new Set();
const supports = new WeakMap<Tally, PairSupport[]>();
const arbitraryArcs = new WeakMap<Graph, Set<string>>();

function supportOfTally(tally: Tally): PairSupport[] {
  if (!supports.has(tally)) supports.set(tally, supportOf(tally));
  return supports.get(tally)!;
}

/** The bootstrap frequencies behind the item's graph, if it has any. */
export function supportIn(item: RunRecord | GraphRecord): PairSupport[] | undefined {
  if (item.kind === "graph") return item.support;
  return item.bootstrap?.replicates && supportOfTally(item.bootstrap.replicates.tally);
}

/** Finds an edge's frequencies, read from its `from` end. */
export function supportLookup(item: RunRecord | GraphRecord): ((edge: Edge) => PairSupport | undefined) | undefined {
  const support = supportIn(item);
  if (!support) return undefined;
  const find = supportFinder(support, item.graph?.kind);
  return ({ from, to }) => find(from, to);
}

export function estimatedThresholdOf(tally: Tally): number {
  return estimateThreshold(tally.nodes, supportOfTally(tally));
}

export function averagedGraphOf({ replicates, threshold, rule }: RunBootstrap): Graph | undefined {
  return replicates && averagedTally(replicates.tally, supportOfTally(replicates.tally), threshold, rule);
}

/** A score belongs to one search's graph, not to an average. */
export function scoreOf(run: RunRecord): number | undefined {
  return run.bootstrap?.replicates ? undefined : run.result?.score;
}

/** What is to be said of the graph that is shown. */
export function outcomeOf({
  result,
  bootstrap,
}: RunRecord): Pick<LearnerResult, "warnings" | "strengthMeaning"> | undefined {
  if (!result || !bootstrap?.replicates) return result;
  const extra = bootstrap.replicates.warnings.filter((warning) => !result.warnings.includes(warning));
  return {
    warnings: [...result.warnings, ...extra.map((warning) => `In at least one replicate: ${warning}`)],
    strengthMeaning: "The share of bootstrap replicates that have the edge",
  };
}

/** The keys of a learned DAG's arrows that neither the data nor the knowledge direct. */
export function arbitraryArcsOf(item: RunRecord | GraphRecord): ReadonlySet<string> {
  const { graph } = item;
  if (item.kind !== "run" || graph?.kind !== "dag" || graph.isOriented) return NO_ARCS;
  if (!arbitraryArcs.has(graph)) {
    const { constraints } = resolveKnowledge(item.job.knowledge, graph.nodes);
    const pattern = cpdagOf(IndexedGraph.from(graph), (from, to) => constraints.isForbidden(to, from));
    const indices = new Map(graph.nodes.map((name, index) => [name, index]));
    const loose = graph.edges.filter(({ from, to }) => pattern.isUndirected(indices.get(from)!, indices.get(to)!));
    arbitraryArcs.set(graph, new Set(loose.map(edgeKey)));
  }
  return arbitraryArcs.get(graph)!;
}

export function arbitraryLook(arcs: ReadonlySet<string>): Decoration | undefined {
  if (arcs.size === 0) return undefined;
  return {
    edge: (edge) => (arcs.has(edgeKey(edge)) ? { line: "dashed", color: "grey" } : undefined),
    legend: [{ label: "direction picked arbitrarily", line: "dashed", color: "grey", marks: ["tail", "arrow"] }],
  };
}

/** The item's graph, in which the arrows that a search only picked have lost their heads. */
export function graphWithoutGuesses(item: RunRecord | GraphRecord): Graph | undefined {
  const { graph } = item;
  const arbitrary = arbitraryArcsOf(item);
  if (!graph || arbitrary.size === 0) return graph;
  const edges = graph.edges.map((edge): Edge =>
    arbitrary.has(edgeKey(edge)) ? { ...edge, fromMark: "tail", toMark: "tail" } : edge,
  );
  return { ...graph, edges, kind: "cpdag" };
}
