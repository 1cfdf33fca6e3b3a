import { descendantsOf, reach } from "../../graph/ancestry.ts";
import type { Graph } from "../../graph/graph.ts";
import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import { listOf } from "../../wording.ts";
import { namesOf, withoutArcs, type Diagram } from "../structure/diagram.ts";
import { edgesAlong, passageRule, pathText, shortestPaths } from "../structure/paths.ts";
import { areSeparated, minimalSeparators } from "../structure/separators.ts";

/** A diagram seen from treatments `x` and outcomes `y`. */
export interface Problem {
  diagram: Diagram;
  x: readonly number[];
  y: readonly number[];
  /** The nodes after the first on the causal paths that do not return to a treatment. Empty when there is no effect. */
  causal: ReadonlySet<number>;
  /** What may not be adjusted for: those nodes and their descendants. */
  forbidden: ReadonlySet<number>;
  /** The diagram without the first arc of each of those paths, so that only biasing paths are left. */
  backDoors: IndexedGraph;
}

export function problemOf(diagram: Diagram, x: readonly number[], y: readonly number[]): Problem {
  const { dag } = diagram;
  const affected = descendantsOf(dag, x);
  const causal = reach(
    y.filter((node) => affected.has(node)),
    (node) => dag.parents(node).filter((parent) => affected.has(parent) && !x.includes(parent)),
  );
  const backDoors = withoutArcs(dag, (from, to) => x.includes(from) && causal.has(to));
  return { diagram, x, y, causal, forbidden: descendantsOf(dag, causal), backDoors };
}

export function mayAdjustFor({ diagram, forbidden, x, y }: Problem, node: number): boolean {
  return !diagram.hidden.has(node) && !forbidden.has(node) && !x.includes(node) && !y.includes(node);
}

/**
 * Smallest first; among equals, those nearer the outcome, which give steadier estimates.
 * `[[]]` means that no adjustment is needed, and `[]` that none will do.
 */
export function minimalAdjustmentSets(problem: Problem, most: number): number[][] {
  const { backDoors, x, y } = problem;
  const sets = minimalSeparators(backDoors, y, x, (node) => mayAdjustFor(problem, node), most);
  return sets.sort((first, second) => first.length - second.length);
}

export interface AdjustmentCheck {
  isValid: boolean;
  reason: string;
}

function whyForbidden(problem: Problem, node: number): string {
  const { diagram, x, y, causal } = problem;
  const name = diagram.names[node];
  const [treatment, outcome] = [x, y].map((nodes) => listOf(namesOf(diagram, nodes)));
  if (x.includes(node) || y.includes(node)) return `${name} is part of the question, so it cannot be adjusted for.`;
  if (diagram.hidden.has(node)) return `${name} was not measured, so it cannot be adjusted for.`;
  if (causal.has(node)) {
    return `${name} carries the effect of ${treatment} to ${outcome}, so adjusting for it would hide part of that effect.`;
  }
  if (!descendantsOf(diagram.dag, causal).has(node)) {
    return `${name} may be affected by ${treatment} on the way to ${outcome}, so adjusting for it could distort the effect.`;
  }
  const source = descendantsOf(diagram.dag, y).has(node) ? outcome : `a step between ${treatment} and ${outcome}`;
  return `${name} is a consequence of ${source}, so adjusting for it would distort the effect.`;
}

function whyOpen(graph: Graph, problem: Problem, set: readonly number[]): string {
  const { diagram, backDoors: dag, x, y } = problem;
  const rule = passageRule(dag, set);
  const mayPass = (previous: number, node: number, next: number): boolean =>
    !x.includes(node) && rule(previous, node, next);
  const [path] = x.flatMap((from) =>
    y.flatMap((to) => shortestPaths({ dag, mayPass, isWanted: () => true }, from, to, 1).found),
  );
  if (!path) return "A biasing path stays open.";
  const text = pathText(edgesAlong(graph, diagram, path));
  const collider = path.find(
    (node, at) => at > 0 && at < path.length - 1 && dag.hasArc(path[at - 1], node) && dag.hasArc(path[at + 1], node),
  );
  if (collider === undefined) return `The biasing path ${text} stays open.`;
  const below = descendantsOf(dag, [collider]);
  const opener = set.includes(collider) ? collider : set.find((node) => below.has(node))!;
  return `Adjusting for ${diagram.names[opener]} opens the biasing path ${text}, as two arrows collide at ${diagram.names[collider]}.`;
}

/** The adjustment criterion of Shpitser, VanderWeele and Robins (2010), with the reason. */
export function checkAdjustment(graph: Graph, problem: Problem, set: readonly number[]): AdjustmentCheck {
  const wrong = set.find((node) => !mayAdjustFor(problem, node));
  if (wrong !== undefined) return { isValid: false, reason: whyForbidden(problem, wrong) };
  if (!areSeparated(problem.backDoors, problem.x, problem.y, set)) {
    return { isValid: false, reason: whyOpen(graph, problem, set) };
  }
  const reason =
    set.length === 0
      ? "No biasing path is open, so nothing needs adjusting for."
      : `Adjusting for ${listOf(namesOf(problem.diagram, set))} blocks every biasing path and no causal one.`;
  return { isValid: true, reason };
}
