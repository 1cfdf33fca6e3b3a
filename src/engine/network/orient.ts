import { WhenceError } from "../errors.ts";
import { findCycle, parentLists, topologicalOrder } from "../graph/ancestry.ts";
import { forwards, isArc, symbolOf, type Edge, type Graph } from "../graph/graph.ts";
import { IndexedGraph } from "../graph/indexed-graph.ts";
import { extendToDag } from "../graph/orientation.ts";
import { countOf, listOf } from "../wording.ts";
import type { Network } from "./network.ts";

export interface Orientation {
  /** Per node of the graph, its parents. */
  parents: number[][];
  /** Those of them whose edge was undirected. */
  arbitrary: number[][];
  warnings: string[];
}

function describe(edges: readonly Edge[]): string {
  return listOf(
    edges.map(forwards).map((edge) => `${edge.from} ${symbolOf(edge)} ${edge.to}`),
    5,
  );
}

/** What must be decided before the graph can become a network, if anything. */
export function whyNotFittable(graph: Graph): WhenceError | undefined {
  if (graph.nodes.length === 0) return new WhenceError("invalid-graph", "The graph has no nodes. Add some first.");
  if (graph.latents?.length) {
    return new WhenceError(
      "latent-nodes",
      `The data hold nothing on the hidden ${graph.latents.length === 1 ? "node" : "nodes"} ${listOf(graph.latents)}, ` +
        "and a network needs a table for each node. Remove them from the graph, or build the network by hand.",
    );
  }
  // In a PAG, an undirected edge means selection bias, not an unknown direction.
  const isUndirected = (edge: Edge): boolean => symbolOf(edge) === "---" && graph.kind !== "pag";
  const open = graph.edges.filter((edge) => !isArc(edge) && !isUndirected(edge));
  if (open.length > 0) {
    return new WhenceError(
      "graph-not-orientable",
      `${countOf(open.length, "edge")} may stand for a hidden common cause, which a network cannot hold: ${describe(open)}. ` +
        `Make ${open.length === 1 ? "it" : "each"} an arrow or remove it, or learn again with a method that assumes no hidden causes, such as FGES.`,
    );
  }
  const indices = new Map(graph.nodes.map((name, index) => [name, index]));
  const parents: number[][] = graph.nodes.map(() => []);
  for (const { from, to } of graph.edges.filter(isArc).map(forwards)) {
    if (indices.has(from) && indices.has(to)) parents[indices.get(to)!].push(indices.get(from)!);
  }
  const cycle = findCycle(parents);
  if (!cycle) return undefined;
  const path = [...cycle, cycle[0]].map((node) => graph.nodes[node]).join(" → ");
  return new WhenceError(
    "cyclic-graph",
    `The arcs form a cycle, which a network cannot hold: ${path}. Remove or reverse one of them.`,
  );
}

/** Gives each undirected edge a direction: one that adds no collider and no cycle, where there is such a choice. */
export function orient(graph: Graph): Orientation {
  const refusal = whyNotFittable(graph);
  if (refusal) throw refusal;
  const pattern = IndexedGraph.from(graph);
  const warnings: string[] = [];
  let dag = extendToDag(pattern);
  if (!dag) {
    dag = pattern.clone();
    const isPlaced = new Set<number>();
    for (const node of topologicalOrder(parentLists(pattern))) {
      for (const other of pattern.neighbours(node)) if (isPlaced.has(other)) dag.setArc(other, node);
      isPlaced.add(node);
    }
    warnings.push(
      "No choice of directions keeps exactly the independencies of this graph, so the network has colliders that the graph has not. Check the arcs marked as arbitrary.",
    );
  }
  if (graph.kind === "pag")
    warnings.push("The graph allows for hidden causes. The network assumes that there are none.");
  const parents = parentLists(dag);
  const arbitrary = parents.map((list, child) => list.filter((parent) => pattern.isUndirected(parent, child)));
  return { parents, arbitrary, warnings };
}

/** The network's arcs. With `arbitrary` as "undirected", those whose direction was only picked lose their arrowhead. */
export function graphOfNetwork(network: Network, arbitrary: "directed" | "undirected" = "directed"): Graph {
  const edges = network.nodes.flatMap((node) =>
    node.parents.map((from): Edge => {
      const isOpen = arbitrary === "undirected" && node.arbitraryParents?.includes(from);
      return { from, to: node.name, fromMark: "tail", toMark: isOpen ? "tail" : "arrow" };
    }),
  );
  return { nodes: network.nodes.map((node) => node.name), edges };
}
