import type { Dataset } from "../data/dataset.ts";
import { startingDag } from "../discovery/climbing/start.ts";
import { patternOf } from "../discovery/fges/pattern.ts";
import { discreteScore } from "../discovery/scores/discrete.ts";
import type { Gains } from "../discovery/scores/score.ts";
import { arc } from "../graph/graph.ts";
import type { Knowledge } from "../knowledge/knowledge.ts";
import { resolveKnowledge } from "../knowledge/resolve.ts";
import type { RunOptions } from "../run.ts";
import type { Orientation } from "./orient.ts";
import { searchWithGaps } from "./search-with-gaps.ts";
import type { Treatment } from "./treatment.ts";

const scoreOf = (data: Dataset): Gains => discreteScore(data, { score: "bic" });

/** The arcs that structural EM with BIC reaches from `parents`, and which of their directions are arbitrary. */
export function reviseArcs(
  data: Dataset,
  treatment: Treatment,
  { parents: given, knowledge, seed }: { parents: number[][]; knowledge?: Knowledge; seed: number },
  options: RunOptions,
): Orientation {
  const names = data.variables.map((variable) => variable.name);
  const { constraints, warnings } = resolveKnowledge(knowledge, names);
  const edges = given.flatMap((list, child) => list.map((parent) => arc(names[parent], names[child])));
  const start = startingDag({ nodes: names, edges }, names, scoreOf(data), constraints, -1);
  const { parents, warnings: ofSearch } = searchWithGaps(
    { data, scoreOf, constraints, seed, start: start.parents },
    treatment,
    options,
  );
  const pattern = patternOf(parents, constraints).toIndexedGraph();
  return {
    parents,
    arbitrary: parents.map((list, child) => list.filter((parent) => pattern.isUndirected(parent, child))),
    warnings: [...warnings, ...start.warnings, ...ofSearch],
  };
}
