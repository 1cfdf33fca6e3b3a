import type { Graph } from "../../graph/graph.ts";
import { memberOf, namesOf, observedNodes } from "./diagram.ts";
import { minimalSeparators } from "./separators.ts";

export interface Independence {
  a: string;
  b: string;
  given: string[];
}

/**
 * For each pair of observed nodes, the minimal observed sets that separate it (smallest first, at most `mostPerPair`).
 * They are made on demand, as a large graph implies millions.
 */
export function* impliedIndependencies(graph: Graph, mostPerPair: number): Generator<Independence> {
  const diagram = memberOf(graph);
  const { dag, names, hidden } = diagram;
  const observed = observedNodes(diagram);
  for (const [index, b] of observed.entries()) {
    for (const a of observed.slice(0, index)) {
      if (dag.isAdjacent(a, b)) continue;
      const separators = minimalSeparators(dag, [b], [a], (node) => !hidden.has(node), Math.max(mostPerPair, 8));
      for (const separator of separators.sort((first, second) => first.length - second.length).slice(0, mostPerPair)) {
        yield { a: names[a], b: names[b], given: namesOf(diagram, separator) };
      }
    }
  }
}
