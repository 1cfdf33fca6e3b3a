import { parentLists } from "../../graph/ancestry.ts";
import { extendToDag } from "../../graph/orientation.ts";
import type { RunOptions } from "../../run.ts";
import { BackwardPhase } from "../fges/backward.ts";
import { patternOf } from "../fges/pattern.ts";
import type { LearnerInput, LearnerResult } from "../learner.ts";
import { createScore } from "../scores/create.ts";
import { resultOf } from "../scores/result.ts";
import { completeView } from "../scores/views.ts";
import { traceOf } from "../trace.ts";
import type { BossParameters } from "./learner.ts";
import { searchBoss } from "./search.ts";

export function runBoss(
  { data, parameters, constraints, seed }: LearnerInput<BossParameters>,
  options: RunOptions,
): LearnerResult {
  options.onProgress?.({ stage: "Preparing the data", backend: "wasm" });
  const complete = completeView(data, "BOSS");
  const { score, warnings } = createScore(complete.data, parameters, options);
  const trace = traceOf(data, score, parameters.verbose, options);
  const pattern = patternOf(searchBoss(score, { ...parameters, constraints, seed, trace }), constraints);
  if (parameters.useBes) {
    trace.begin("Removing edges");
    new BackwardPhase({ pattern, score, constraints, trace, maxDegree: Infinity }).run();
  }
  trace.flush();
  const graph = pattern.toIndexedGraph();
  return resultOf(data, score, graph, parentLists(extendToDag(graph)!), [...complete.warnings, ...warnings]);
}
