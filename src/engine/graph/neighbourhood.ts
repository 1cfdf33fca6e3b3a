import { forwards, isArc, type Edge, type Graph } from "./graph.ts";

export type Heading = "both" | "parents" | "children";

/** The graph on some of its nodes, with every edge among them. */
export function subgraph(graph: Graph, kept: ReadonlySet<string>): Graph {
  const { latents, nodeAttributes } = graph;
  return {
    ...graph,
    nodes: graph.nodes.filter((node) => kept.has(node)),
    edges: graph.edges.filter(({ from, to }) => kept.has(from) && kept.has(to)),
    ...(latents && { latents: latents.filter((node) => kept.has(node)) }),
    ...(nodeAttributes && {
      nodeAttributes: Object.fromEntries(Object.entries(nodeAttributes).filter(([node]) => kept.has(node))),
    }),
  };
}

export function strongestFirst(edges: readonly Edge[]): Edge[] {
  return edges.toSorted((a, b) => (b.strength ?? 1) - (a.strength ?? 1));
}

/**
 * The nodes within `steps` of the centres, each with its distance: nearest first, then by the strength of the edge
 * that led there. Only "both" follows edges that are no arrows.
 */
export function distancesFrom(
  graph: Graph,
  centres: readonly string[],
  steps: number,
  heading: Heading = "both",
): Map<string, number> {
  const next = new Map(graph.nodes.map((node): [string, string[]] => [node, []]));
  for (const edge of strongestFirst(graph.edges).map(forwards)) {
    if (heading !== "both" && !isArc(edge)) continue;
    if (heading !== "parents") next.get(edge.from)!.push(edge.to);
    if (heading !== "children") next.get(edge.to)!.push(edge.from);
  }
  const distances = new Map(centres.map((node) => [node, 0]));
  for (const [node, distance] of distances) {
    if (distance >= steps) break;
    for (const other of next.get(node) ?? []) if (!distances.has(other)) distances.set(other, distance + 1);
  }
  return distances;
}

/** Per node, the edges that end at it. A self-loop counts twice. */
export function degreesOf({ nodes, edges }: Graph): Map<string, number> {
  const degrees = new Map(nodes.map((node) => [node, 0]));
  for (const { from, to } of edges) for (const end of [from, to]) degrees.set(end, degrees.get(end)! + 1);
  return degrees;
}

/** Per node, the indices of the nodes whose arrows lead to it. */
export function arrowParents({ nodes, edges }: Graph): number[][] {
  const indices = new Map(nodes.map((node, index) => [node, index]));
  const parents = nodes.map((): number[] => []);
  for (const { from, to } of edges.filter(isArc).map(forwards)) parents[indices.get(to)!].push(indices.get(from)!);
  return parents;
}
