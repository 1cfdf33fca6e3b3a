import type { Dataset } from "../../data/dataset.ts";
import { WhenceError } from "../../errors.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import type { RunOptions } from "../../run.ts";
import { patternOf } from "../fges/pattern.ts";
import type { LearnerInput, LearnerResult } from "../learner.ts";
import { createScore } from "../scores/create.ts";
import { resultOf } from "../scores/result.ts";
import { traceOf } from "../trace.ts";
import type { ClimbingParameters } from "./learner.ts";
import { climbInferringGaps } from "./inferring-gaps.ts";
import { climb } from "./search.ts";
import { startingDag } from "./start.ts";

/** What BIC on mixed data assumes. Knowledge that goes against it is refused. */
function mixedBicWarnings({ variables }: Dataset, constraints: Constraints): string[] {
  const isContinuous = variables.map(({ type }) => type === "continuous");
  if (!isContinuous.includes(true) || !isContinuous.includes(false)) return [];
  const rule = "On mixed data, BIC lets no continuous variable cause a discrete one";
  const remedy = "The score Degenerate Gaussian has no such rule.";
  const arc = constraints.requiredArcs.find(([from, to]) => isContinuous[from] && !isContinuous[to]);
  if (!arc) return [`${rule}, so arrows between the two kinds may follow from that alone. ${remedy}`];
  const [from, to] = arc.map((node) => variables[node].name);
  throw new WhenceError("method-unfit", `${rule}, but the knowledge requires ${from} --> ${to}. ${remedy}`);
}

export function runClimbing(input: LearnerInput<ClimbingParameters>, options: RunOptions): LearnerResult {
  const { data, constraints, seed } = input;
  const leanings = input.parameters.score === "mdl" ? constraints.leanings : undefined;
  const parameters = { ...input.parameters, leanings };
  options.onProgress?.({ stage: "Preparing the data", backend: "wasm" });
  const { score, warnings } = createScore(data, parameters, options);
  if (parameters.score === "bic") warnings.push(...mixedBicWarnings(data, constraints));
  const names = data.variables.map(({ name }) => name);
  const start = input.start && startingDag(input.start, names, score, constraints, parameters.maxParents);
  warnings.push(...(start?.warnings ?? []));
  const trace = traceOf(data, score, parameters.verbose, options);
  const settings = { ...parameters, constraints, seed, start: start?.parents, shuffleTies: input.isReplicate };
  const inferred = climbInferringGaps(data, parameters, settings, options);
  warnings.push(...(inferred?.warnings ?? []));
  const parents = inferred?.parents ?? climb(score, { ...settings, trace });
  // A direction that a prior favours is no longer arbitrary.
  const isForbidden = (from: number, to: number): boolean =>
    constraints.isForbidden(from, to) ||
    (leanings !== undefined && leanings.priorOf(from, to) < leanings.priorOf(to, from));
  if (parameters.output === "cpdag")
    return resultOf(
      data,
      score,
      patternOf(parents, { ...constraints, isForbidden }).toIndexedGraph(),
      parents,
      warnings,
    );
  const dag = new IndexedGraph(score.size);
  parents.forEach((list, child) => list.forEach((parent) => dag.setArc(parent, child)));
  warnings.push(
    "Every edge is shown as an arrow, so some directions are arbitrary: reversing them would fit the data as well.",
  );
  return resultOf(data, score, dag, parents, warnings, "dag");
}
