import { entryOf } from "../entry-of.ts";
import type { Attributes, AttributeValue, Edge, Graph, Point } from "./graph.ts";

/** INGOR's name for an edge's strength. */
export const EDGE_SCORE = "edgeScore";
/** The one attribute that holds a number per row of data. */
export const PARTIAL_RESIDUALS = "partialResiduals";

/** An edge's attributes, with its strength and sign among them. */
export function edgeAttributes({ strength, sign, attributes }: Edge): Attributes {
  return { ...(strength !== undefined && { [EDGE_SCORE]: strength }), ...(sign && { sign }), ...attributes };
}

export function edgeValue(edge: Edge, name: string): AttributeValue | undefined {
  return entryOf(edgeAttributes(edge), name);
}

export function nodeAttributes(graph: Graph, node: string): Attributes {
  return entryOf(graph.nodeAttributes, node) ?? {};
}

export function attributeNames(all: readonly Attributes[]): string[] {
  return [...new Set(all.flatMap((attributes) => Object.keys(attributes)))];
}

export function withNodeAttributes(
  graph: Graph,
  added: (node: string, index: number) => Attributes | undefined,
): Graph {
  const entries = graph.nodes.map((node, index) => [node, { ...nodeAttributes(graph, node), ...added(node, index) }]);
  return { ...graph, nodeAttributes: Object.fromEntries(entries) };
}

/** The places that the attributes x and y give. */
export function positionsOf(graph: Graph): Map<string, Point> {
  return new Map(
    graph.nodes.flatMap((node): [string, Point][] => {
      const { x, y } = nodeAttributes(graph, node);
      return typeof x === "number" && typeof y === "number" && Number.isFinite(x + y) ? [[node, { x, y }]] : [];
    }),
  );
}

export function withoutEdgeAttribute(graph: Graph, name: string): Graph {
  const edges = graph.edges.map((edge) => {
    if (entryOf(edge.attributes, name) === undefined) return edge;
    return {
      ...edge,
      attributes: Object.fromEntries(Object.entries(edge.attributes!).filter(([key]) => key !== name)),
    };
  });
  return { ...graph, edges };
}
