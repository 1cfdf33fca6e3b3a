import { Random } from "../../../numeric/random.ts";
import type { RunOptions } from "../../../run.ts";
import type { LearnerInput, LearnerResult } from "../../learner.ts";
import type { ClimbingParameters } from "../parameters.ts";
import { candidatesOf, climb, networkScore, without, type NodeLists } from "./greedy.ts";
import { problemOf } from "./problem.ts";
import { resultOf } from "./result.ts";

/** Roughly the share of the time that ranking the candidates takes. */
const RANKING_SHARE = 0.3;

export async function runClimbing(
  input: LearnerInput<ClimbingParameters>,
  options: RunOptions,
): Promise<LearnerResult> {
  const problem = await problemOf(input);
  const { design, rules, score } = problem;
  const nodes = [...design.nodes.keys()];
  const candidates: NodeLists = new Map();
  for (const child of nodes) {
    options.onProgress?.({
      stage: "Ranking candidate parents",
      fraction: (RANKING_SHARE * child) / nodes.length,
      backend: "wasm",
    });
    options.signal?.throwIfAborted();
    candidates.set(child, candidatesOf(problem, child, nodes));
  }
  // Without cycles to avoid, each node is searched by itself, and every order ends alike.
  const trials = rules.hasOrder ? input.parameters.trials : 1;
  let best = { parents: candidates, total: Infinity };
  for (let trial = 0; trial < trials; trial++) {
    const parents = climb(problem, candidates, new Random(problem.seed, trial), () => options.signal?.throwIfAborted());
    const total = networkScore(problem, parents);
    if (trial === 0 || total < best.total) best = { parents, total };
    options.onProgress?.({
      stage: `Trial ${trial + 1} of ${trials}`,
      fraction: RANKING_SHARE + ((1 - RANKING_SHARE) * (trial + 1)) / trials,
      points: trials > 1 ? [{ curve: "Best score", step: trial + 1, value: best.total }] : [],
    });
  }
  function strengthOf(parent: number, child: number): number {
    const own = best.parents.get(child)!;
    const gain = score.local(child, without(own, parent)) - score.local(child, own);
    return Math.max(0, -Math.expm1(-gain / design.samples));
  }
  return {
    ...resultOf(problem, best.parents, strengthOf),
    score: best.total,
    scoreMeaning: "B-spline regression score; lower is better",
    strengthMeaning: "About the share of the effect's remaining variation that this cause explains",
  };
}
