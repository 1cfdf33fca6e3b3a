import { WhenceError } from "../../errors.ts";
import { reach } from "../../graph/ancestry.ts";
import type { Graph } from "../../graph/graph.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import { memberOf } from "../structure/diagram.ts";
import { pathText } from "../structure/paths.ts";
import { problemOf, type Problem } from "./adjustment.ts";

/** The nodes that can be reached from `starts` without walking against an arrowhead. */
export function possibleDescendants(graph: IndexedGraph, starts: Iterable<number>): Set<number> {
  return reach(starts, (node) => graph.adjacent(node).filter((next) => graph.markAt(next, node) !== "arrow"));
}

/** The nodes from which `ends` can be reached like that, without passing through `avoided`. */
export function possibleAncestors(
  graph: IndexedGraph,
  ends: Iterable<number>,
  avoided: readonly number[] = [],
): Set<number> {
  return reach(ends, (node) =>
    graph.adjacent(node).filter((before) => graph.markAt(node, before) !== "arrow" && !avoided.includes(before)),
  );
}

/** Whether the PAG rules out a hidden common cause beside the arc (Zhang 2008). */
function isVisible(pag: IndexedGraph, from: number, to: number): boolean {
  const pointingAt = (node: number): number[] =>
    pag.adjacent(node).filter((other) => pag.markAt(other, node) === "arrow");
  const colliders = reach([from], (node) =>
    pointingAt(node).filter((other) => pag.markAt(node, other) === "arrow" && pag.hasArc(other, to)),
  );
  return [...colliders].flatMap(pointingAt).some((node) => node !== to && !pag.isAdjacent(node, to));
}

export function cannotBeTold(reason: string): WhenceError {
  return new WhenceError("not-identifiable", `The effect cannot be told from this graph: ${reason}`);
}

/**
 * The generalised adjustment criterion (Perković, Textor, Kalisch and Maathuis 2018). Once the PAG is amenable and its
 * forbidden nodes are kept out, a set is valid for the whole class if it is valid for any one member.
 */
export function problemOfPag(graph: Graph, x: readonly number[], y: readonly number[]): Problem {
  const pag = IndexedGraph.from(graph);
  const leadsToOutcome = possibleAncestors(pag, y, x);
  const firstSteps = x.flatMap((from) =>
    pag
      .adjacent(from)
      .filter((to) => leadsToOutcome.has(to) && pag.markAt(to, from) !== "arrow")
      .map((to) => ({ from, to })),
  );
  for (const { from, to } of firstSteps) {
    if (pag.hasArc(from, to) && isVisible(pag, from, to)) continue;
    const [a, b] = [graph.nodes[from], graph.nodes[to]];
    const edge = pathText([{ from: a, to: b, fromMark: pag.markAt(to, from)!, toMark: pag.markAt(from, to)! }]);
    throw cannotBeTold(
      `the edge ${edge} leaves open ${pag.hasArc(from, to) ? `whether ${a} and ${b} also share a hidden cause` : `whether ${a} causes ${b} at all`}. ` +
        "If you know better, draw what you know on a copy of the graph.",
    );
  }
  const selected = pag.pairs().find(([a, b]) => pag.isUndirected(a, b));
  if (selected) {
    const [a, b] = selected.map((node) => graph.nodes[node]);
    throw cannotBeTold(
      `the edge ${a} — ${b} suggests that the rows were selected by their values. Use data that was not.`,
    );
  }
  const forbidden = possibleDescendants(
    pag,
    firstSteps.map(({ to }) => to),
  );
  return { ...problemOf(memberOf(graph), x, y), forbidden };
}
