import { WhenceError } from "../errors.ts";
import { arc, mirrored, type Edge, type Graph } from "../graph/graph.ts";
import { countOf } from "../wording.ts";
import type { ConstraintGraph, Knowledge } from "./knowledge.ts";
import { resolveKnowledge } from "./resolve.ts";

const MOST_EDGES = 100_000;

/** Allows each edge in every direction that its marks leave open. `alsoRestricted` variables may have no edge. */
export function constraintGraphOf(name: string, graph: Graph, alsoRestricted: readonly string[] = []): ConstraintGraph {
  const arcs = graph.edges
    .flatMap((edge) => [edge, mirrored(edge)])
    .filter(({ fromMark, toMark }) => fromMark !== "arrow" && (toMark !== "tail" || fromMark === "tail"))
    .map(({ from, to }) => ({ from, to }));
  return { name, nodes: [...new Set([...graph.nodes, ...alsoRestricted])], arcs };
}

/** Every arrow among `names` that the knowledge leaves possible. With `isLagged`, self-loops too. */
export function allowedGraphOf(knowledge: Knowledge, names: readonly string[], isLagged: boolean = false): Graph {
  const { constraints } = resolveKnowledge(knowledge, names, isLagged);
  const edges: Edge[] = [];
  for (let from = 0; from < names.length; from++) {
    for (let to = 0; to < names.length; to++)
      if ((isLagged || from !== to) && !constraints.isForbidden(from, to)) edges.push(arc(names[from], names[to]));
    if (edges.length > MOST_EDGES) {
      throw new WhenceError(
        "too-many-edges",
        `The knowledge allows more than ${countOf(MOST_EDGES, "edge")}, too many for a graph. Export it as a knowledge file instead.`,
      );
    }
  }
  return { nodes: [...names], edges, kind: isLagged ? "lagged" : "mixed" };
}
