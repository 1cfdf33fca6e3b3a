import { WhenceError } from "../../errors.ts";
import { findCycle, parentLists } from "../../graph/ancestry.ts";
import { arc, isArc, isBidirected, kindOf, type Edge, type Graph } from "../../graph/graph.ts";
import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import { applyMeekRules, extendToDag } from "../../graph/orientation.ts";
import { listOf } from "../../wording.ts";
import { checkAcyclic, diagramOf, indexOfNode, isPag, isUndecided, patternOf } from "../structure/diagram.ts";
import { problemOf, type Problem } from "./adjustment.ts";
import { possibleAncestors, problemOfPag } from "./pag.ts";

/** One way to settle the undirected edges that bear on an effect. */
export interface Reading {
  /** The directions taken, for the same edges in the same order in every reading. Empty when none matters. */
  directions: Edge[];
  problem: Problem;
}

const MOST_READINGS = 256;

function undecided(names: readonly string[], pairs: readonly [number, number][], trouble: string): WhenceError {
  const edges = listOf(
    pairs.map(([a, b]) => `${names[a]} — ${names[b]}`),
    4,
  );
  return new WhenceError("direction-unknown", `${trouble} Give some of these edges a direction: ${edges}.`);
}

/** Whether `from` → `to` keeps the pattern within its equivalence class, which is then closed under Meek's rules. */
function orientInClass(pattern: IndexedGraph, from: number, to: number): boolean {
  if (pattern.hasArc(from, to)) return true;
  if (!pattern.isUndirected(from, to)) return false;
  if (pattern.parents(to).some((parent) => !pattern.isAdjacent(parent, from))) return false;
  pattern.setArc(from, to);
  applyMeekRules(pattern);
  return extendToDag(pattern) !== undefined;
}

function orientFreely(pattern: IndexedGraph, from: number, to: number): boolean {
  pattern.setArc(from, to);
  return !findCycle(parentLists(pattern));
}

/** Whether the graph is a CPDAG, perhaps with knowledge added. If Meek's rules would direct an edge left open, it is not. */
export function isEquivalenceClass(graph: Graph): boolean {
  if (kindOf(graph) === "mixed" || isPag(graph) || graph.edges.some(isBidirected)) return false;
  const pattern = patternOf(graph);
  if (!extendToDag(pattern)) return false;
  const open = pattern.pairs().filter(([a, b]) => pattern.isUndirected(a, b));
  applyMeekRules(pattern);
  return open.every(([a, b]) => pattern.isUndirected(a, b));
}

/** The graph with one undirected edge given a direction, and with those that then follow in an equivalence class. */
export function withDirection(graph: Graph, { from, to }: Pick<Edge, "from" | "to">): Graph {
  const pattern = patternOf(graph);
  const indexOf = (name: string): number => indexOfNode(graph.nodes, name);
  pattern.setArc(indexOf(from), indexOf(to));
  if (isEquivalenceClass(graph)) applyMeekRules(pattern);
  const edges = graph.edges.map((edge) => {
    if (!isUndecided(edge)) return edge;
    const [a, b] = [indexOf(edge.from), indexOf(edge.to)];
    if (pattern.hasArc(a, b)) return { ...edge, ...arc(edge.from, edge.to) };
    return pattern.hasArc(b, a) ? { ...edge, ...arc(edge.to, edge.from) } : edge;
  });
  return { ...graph, edges, ...(edges.every(isArc) && { kind: "dag" }) };
}

/** The indices of treatments and outcomes, once the question is known to make sense. */
export function questionNodes(
  graph: Graph,
  treatments: readonly string[],
  outcomes: readonly string[],
): [number[], number[]] {
  if (treatments.length === 0 || outcomes.length === 0) {
    throw new WhenceError("invalid-query", "The question needs a treatment and an outcome. Name at least one of each.");
  }
  const [x, y] = [treatments, outcomes].map((names) =>
    [...new Set(names)].map((name) => indexOfNode(graph.nodes, name)),
  );
  const both = treatments.find((name) => outcomes.includes(name));
  if (both !== undefined) {
    throw new WhenceError(
      "treatment-is-outcome",
      `${both} is both the treatment and the outcome: setting it simply fixes its value, so there is no effect to find. Choose another outcome.`,
    );
  }
  checkAcyclic(graph);
  return [x, y];
}

/**
 * The diagrams that the graph may stand for, as far as the effect of `x` on `y` can differ between them.
 * In a CPDAG only the undirected edges that start a possibly causal path matter (Perković 2020), as in IDA.
 * A drawn or averaged graph is no equivalence class, so there every undirected edge upstream may go either way.
 */
export function readingsOf(graph: Graph, x: readonly number[], y: readonly number[]): Reading[] {
  if (isPag(graph)) return [{ directions: [], problem: problemOfPag(graph, x, y) }];
  const pattern = patternOf(graph);
  const isClass = isEquivalenceClass(graph);
  const upstream = isClass ? possibleAncestors(pattern, y, x) : possibleAncestors(pattern, [...x, ...y]);
  const open = pattern
    .pairs()
    .filter(([a, b]) => pattern.isUndirected(a, b) && (upstream.has(a) || upstream.has(b)))
    .filter(([a, b]) => !isClass || x.includes(a) || x.includes(b));

  const readings: Reading[] = [];
  function settle(partial: IndexedGraph, directions: Edge[]): void {
    if (directions.length === open.length) {
      const diagram = diagramOf(graph, isClass ? extendToDag(partial)! : partial);
      if (readings.push({ directions, problem: problemOf(diagram, x, y) }) <= MOST_READINGS) return;
      throw undecided(
        graph.nodes,
        open,
        `The graph can be read in more than ${MOST_READINGS} ways that bear on this effect.`,
      );
    }
    const [a, b] = open[directions.length];
    for (const [from, to] of [
      [a, b],
      [b, a],
    ]) {
      const next = partial.clone();
      if ((isClass ? orientInClass : orientFreely)(next, from, to)) {
        settle(next, [...directions, arc(graph.nodes[from], graph.nodes[to])]);
      }
    }
  }
  // An undirected edge cannot help the treatment reach the outcome unless a possibly causal path exists.
  if (!isClass && !x.some((node) => possibleAncestors(pattern, y).has(node))) open.length = 0;
  settle(pattern, []);
  return readings.length === 1 ? [{ ...readings[0], directions: [] }] : readings;
}
