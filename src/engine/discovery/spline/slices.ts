import { forwards, type Edge, type Graph } from "../../graph/graph.ts";
import type { TimeMode } from "./parameters.ts";

export interface SplineDetails {
  kind: "spline";
  time: TimeMode;
  /** The labels of the time slices, earliest first, when each variable has a node in each. Otherwise empty. */
  slices: string[];
}

export const HYBRID_SLICES: readonly string[] = ["t-1", "t"];

export function sliceName(variable: string, slice: string): string {
  return `${variable}@${slice}`;
}

/** The variable and the index of the slice behind a node's name. */
export function sliceOf(node: string, slices: readonly string[]): { variable: string; slice: number } | undefined {
  const slice = slices.findIndex((label) => node.endsWith(`@${label}`));
  return slice === -1 ? undefined : { variable: node.slice(0, -slices[slice].length - 1), slice };
}

/** An edge between variables, with the edges between slices that it stands for. */
export interface RolledEdge extends Edge {
  lagged: Edge[];
  within: Edge[];
}

/** One node per variable. An edge has the greatest strength of those it stands for. */
export function rollUp(graph: Graph, slices: readonly string[]): Omit<Graph, "edges"> & { edges: RolledEdge[] } {
  const places = new Map(graph.nodes.map((node) => [node, sliceOf(node, slices)!]));
  const edges = new Map<string, RolledEdge>();
  for (const edge of graph.edges) {
    const [from, to] = [places.get(edge.from)!, places.get(edge.to)!];
    const key = JSON.stringify([from.variable, to.variable, edge.toMark]);
    const rolled = edges.get(key) ?? { ...edge, from: from.variable, to: to.variable, lagged: [], within: [] };
    edges.set(key, rolled);
    rolled[from.slice === to.slice ? "within" : "lagged"].push(edge);
    if (edge.strength !== undefined) rolled.strength = Math.max(rolled.strength ?? 0, edge.strength);
  }
  const nodes = [...new Set([...places.values()].map(({ variable }) => variable))];
  return { nodes, edges: [...edges.values()], kind: "lagged" };
}

/** Repeats a lagged graph: each of its arrows leads from every slice to the next. */
export function unroll(graph: Graph, slices: readonly string[]): Graph {
  const edges = slices
    .slice(1)
    .flatMap((slice, earlier) =>
      graph.edges
        .map(forwards)
        .map((edge) => ({ ...edge, from: sliceName(edge.from, slices[earlier]), to: sliceName(edge.to, slice) })),
    );
  const nodes = slices.flatMap((slice) => graph.nodes.map((variable) => sliceName(variable, slice)));
  return { nodes, edges, kind: "dag", isOriented: true };
}
