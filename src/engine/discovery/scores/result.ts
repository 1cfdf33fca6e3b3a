import type { Dataset } from "../../data/dataset.ts";
import type { Graph } from "../../graph/graph.ts";
import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { LearnerResult } from "../learner.ts";
import { totalScore, type Score } from "./score.ts";

const STRENGTH_MEANING =
  "How closely the two variables go together once their other direct causes are held fixed, from 0 to 1. For continuous variables it is the size of the partial correlation.";

/** Linfoot's (1957) coefficient, which for normal variables is the size of their correlation. */
export function strengthOf(information: number): number {
  return Math.sqrt(-Math.expm1(-2 * information));
}

/** Holds fixed the parents of an arc's head, or of both ends of any other edge, so that no DAG has to be picked. */
function withStrengths(
  pattern: IndexedGraph,
  names: readonly string[],
  score: Score,
  kind: Graph["kind"] = "cpdag",
): Graph {
  const graph = pattern.toGraph(names, kind);
  const indices = new Map(names.map((name, index) => [name, index]));
  const parents = names.map((_, node) => pattern.parents(node));
  for (const edge of graph.edges) {
    const [x, y] = [indices.get(edge.from)!, indices.get(edge.to)!];
    const given = pattern.hasArc(x, y)
      ? parents[y].filter((parent) => parent !== x)
      : [...new Set([...parents[x], ...parents[y]])];
    edge.strength = strengthOf(score.information(x, y, given));
  }
  return graph;
}

/** `parents` are those of one DAG that `pattern` stands for. */
export function resultOf(
  data: Dataset,
  score: Score,
  pattern: IndexedGraph,
  parents: readonly (readonly number[])[],
  warnings: string[],
  kind?: Graph["kind"],
): LearnerResult {
  const total = score.hasGaps ? NaN : totalScore(score, parents);
  const names = data.variables.map(({ name }) => name);
  return {
    graph: withStrengths(pattern, names, score, kind),
    ...(Number.isFinite(total) && {
      score: score.isCost ? -total : total,
      scoreMeaning: score.isCost ? `${score.name} in bits; lower is better` : `${score.name}; higher is better`,
    }),
    rowsUsed: score.rowsUsed.range(),
    strengthMeaning: STRENGTH_MEANING,
    warnings: [...warnings, ...gapWarnings(score), ...score.warnings()],
    backend: "wasm",
  };
}

/** Holds no figures, so that the replicates of a bootstrap repeat one warning. */
export function gapWarnings(score: Score): string[] {
  if (!score.hasGaps) return [];
  const thin = score.rowsUsed.range().fewest < 30 ? " Some of those comparisons had fewer than 30 rows." : "";
  return [
    `The data has gaps, so each edge was judged on the rows complete for the variables involved.${thin} This can mislead when the gaps depend on the values.`,
  ];
}
