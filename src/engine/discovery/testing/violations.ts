import type { Graph } from "../../graph/graph.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";

/** Every way in which `graph` breaks the knowledge or the limit on degree. */
export function violationsOf(graph: Graph, constraints: Constraints, maxDegree: number = -1): string[] {
  const indexed = IndexedGraph.from(graph);
  const { nodes } = graph;
  const violations = constraints.requiredArcs
    .filter(([from, to]) => !indexed.hasArc(from, to))
    .map(([from, to]) => `${nodes[from]} --> ${nodes[to]} is absent`);
  nodes.forEach((name, from) => {
    const adjacent = indexed.adjacent(from);
    if (maxDegree >= 0 && adjacent.length > maxDegree) violations.push(`${name} has ${adjacent.length} edges`);
    for (const to of adjacent) {
      if (constraints.isForbidden(from, to) && indexed.markAt(to, from) !== "arrow")
        violations.push(`${name} may cause ${nodes[to]}`);
    }
  });
  return violations;
}
