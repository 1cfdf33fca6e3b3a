import { arc, type Graph } from "../../graph/graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import type { Cohort } from "./cohort.ts";
import type { GrangerDetails } from "./details.ts";
import { candidatesOf, isInStage, levelOf, type Stage } from "./stages.ts";

export function stageGraph(nodes: string[], { candidates, shares }: GrangerDetails, stage: Stage): Graph {
  const edges = candidates
    .filter((candidate) => isInStage(candidate, stage))
    .map(({ from, to }) => ({ ...arc(nodes[from], nodes[to]), strength: shares[from * nodes.length + to] || 0 }));
  return { nodes, edges, kind: "lagged" };
}

/** The three stages that follow from the tests, and the last as the graph. */
export function conclude(
  cohort: Cohort,
  tests: Omit<GrangerDetails, "kind" | "level" | "candidates" | "subjects" | "timeStep">,
  alpha: number,
  constraints: Constraints,
): { graph: Graph; details: GrangerDetails } {
  const size = cohort.variables.length;
  const details: GrangerDetails = {
    ...tests,
    kind: "granger",
    level: levelOf(alpha, size),
    candidates: candidatesOf(size, tests, alpha, constraints),
    subjects: cohort.subjects.length,
    timeStep: cohort.step,
  };
  return { graph: stageGraph(cohort.variables, details, 3), details };
}
