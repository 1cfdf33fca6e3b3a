import { findCycle } from "../../../graph/ancestry.ts";
import { arc, type Graph } from "../../../graph/graph.ts";
import { countOf, listOf } from "../../../wording.ts";
import type { LearnerResult } from "../../learner.ts";
import { isLagged } from "../design.ts";
import { fitFamily, NEARLY_STRAIGHT } from "../fit/family.ts";
import type { NodeLists } from "./greedy.ts";
import type { Problem } from "./problem.ts";

/** Names the arrows that neither time, knowledge nor a bend in the curve directs. */
function directionWarnings({ design, rules, score }: Problem, parents: NodeLists): string[] {
  if (!rules.hasOrder) return [];
  const { nodes, inputs, variables } = design;
  const sliceOf = (node: number): number => Math.floor(node / variables.length);
  const weak: string[] = [];
  let isForcedByType = false;
  for (const [child, own] of parents) {
    if (own.length === 0) continue;
    const { terms } = fitFamily(score, child, own);
    own.forEach((parent, index) => {
      if (sliceOf(parent) !== sliceOf(child) || rules.required[child].includes(parent)) return;
      if ("codes" in inputs[parent] && "values" in inputs[child]) isForcedByType = true;
      else if (rules.allows(child, parent) && (terms[index]?.bend ?? 0) < NEARLY_STRAIGHT)
        weak.push(`${nodes[parent]} → ${nodes[child]}`);
    });
  }
  return [
    weak.length > 0 &&
      `Bends in the curves direct the arrows. ${countOf(weak.length, "edge is", "edges are")} nearly straight or between categories, so the direction is weak evidence: ${listOf(weak, 5)}.`,
    isForcedByType &&
      "No continuous variable may cause a discrete one here, so arrows between the two kinds follow from that alone.",
  ].filter((warning) => typeof warning === "string");
}

export function resultOf(
  problem: Problem,
  parents: NodeLists,
  strengthOf: (parent: number, child: number) => number,
): LearnerResult {
  const { nodes, time, slices, samples } = problem.design;
  const lists = nodes.map((_, node) => parents.get(node) ?? []);
  const edges = lists.flatMap((own, child) =>
    own.map((parent) => ({ ...arc(nodes[parent], nodes[child]), strength: strengthOf(parent, child) })),
  );
  const graph: Graph = isLagged(time)
    ? { nodes, edges, kind: "lagged" }
    : { nodes, edges, kind: findCycle(lists) ? "mixed" : "dag", isOriented: true };
  return {
    graph,
    rowsUsed: { fewest: samples, most: samples },
    warnings: [...problem.warnings, ...(problem.isReplicate ? [] : directionWarnings(problem, parents))],
    backend: "wasm",
    details: { kind: "spline", time, slices },
  };
}
