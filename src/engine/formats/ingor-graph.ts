// What ING and TXT share: a network is arrows between named nodes, and all else is a property.
import { WhenceError } from "../errors.ts";
import { EDGE_SCORE, edgeAttributes, nodeAttributes, positionsOf } from "../graph/attributes.ts";
import { arc, isArc, marksOf, symbolOf, type Attributes, type Edge, type Graph } from "../graph/graph.ts";
import { supportFinder } from "../graph/support.ts";
import { countOf } from "../wording.ts";
import { distinctEdges, type GraphFile } from "./graph-file.ts";

export type NetworkReader = () => GraphFile;
export type Extras = Pick<GraphFile, "positions" | "support" | "score">;

export interface ListedEdge {
  from: string;
  to: string;
  attributes: Attributes;
}

const KINDS = ["dag", "cpdag", "pag", "mixed", "lagged"] as const;
const SPECIAL_NUMBERS = new Map([
  ["nan", NaN],
  ["inf", Infinity],
  ["-inf", -Infinity],
]);

export function specialNumber(text: string): number | undefined {
  return SPECIAL_NUMBERS.get(text);
}

export function without(attributes: Attributes, ...names: (string | false | undefined)[]): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => !names.includes(name)));
}

function edgeOf({ from, to, attributes }: ListedEdge, scoresAreShares: boolean): Edge {
  const marks = typeof attributes.marks === "string" ? marksOf(attributes.marks) : undefined;
  const sign = attributes.sign === 1 || attributes.sign === -1 ? attributes.sign : undefined;
  const strength = scoresAreShares ? (attributes[EDGE_SCORE] as number | undefined) : undefined;
  const rest = without(attributes, marks && "marks", sign && "sign", scoresAreShares && EDGE_SCORE);
  return {
    ...arc(from, to),
    ...marks,
    ...(strength !== undefined && { strength }),
    ...(sign && { sign }),
    ...(Object.keys(rest).length > 0 && { attributes: rest }),
  };
}

/** `edgeScore` becomes the strength when all lie from 0 to 1. A self-loop makes the network one over time. */
export function graphFileOf(
  nodes: ReadonlyMap<string, Attributes>,
  listed: ListedEdge[],
  own: Attributes = {},
): GraphFile {
  const scoresAreShares = listed.every(
    ({ attributes: { [EDGE_SCORE]: score = 0 } }) => typeof score === "number" && score >= 0 && score <= 1,
  );
  const edges = distinctEdges(listed.map((edge) => edgeOf(edge, scoresAreShares)));
  const latents = [...nodes].filter(([, { latent }]) => latent === true).map(([name]) => name);
  const described = [...nodes]
    .map(([name, attributes]) => [name, without(attributes, attributes.latent === true && "latent")] as const)
    .filter(([, attributes]) => Object.keys(attributes).length > 0);
  const attributes = without(own, "graphKind", "isOriented");
  const graph: Graph = {
    nodes: [...nodes.keys()],
    edges,
    ...(latents.length > 0 && { latents }),
    ...(described.length > 0 && { nodeAttributes: Object.fromEntries(described) }),
    ...(Object.keys(attributes).length > 0 && { attributes }),
    ...(own.isOriented === true && { isOriented: true }),
  };
  const kind =
    own.dynamic === true || edges.some(({ from, to }) => from === to)
      ? "lagged"
      : KINDS.find((name) => name === own.graphKind);
  const positions = positionsOf(graph);
  const repeats = listed.length - edges.length;
  return {
    graph: kind ? { ...graph, kind } : graph,
    ...(positions.size > 0 && { positions }),
    ...(typeof own.score === "number" && { score: own.score }),
    warnings:
      repeats > 0 ? [`${countOf(repeats, "repeated edge was", "repeated edges were")} read once, as last listed.`] : [],
  };
}

export function firstNetwork(readers: readonly NetworkReader[], fileName: string): GraphFile {
  if (readers.length === 0) throw new WhenceError("invalid-graph", `${fileName} holds no network. Export it again.`);
  const file = readers[0]();
  if (readers.length === 1) return file;
  const note = `${fileName} holds ${countOf(readers.length, "network")}, and only the first was read. To combine them, use "Average many networks" in Network tools.`;
  return { ...file, warnings: [...file.warnings, note] };
}

export function writtenNode(graph: Graph, node: string, { positions }: Extras): Attributes {
  const point = positions?.get(node);
  return {
    ...without(nodeAttributes(graph, node), "id", "name"),
    ...(point && { x: point.x, y: point.y }),
    ...(graph.latents?.includes(node) && { latent: true }),
  };
}

/** Gives the properties of an edge that is written forwards. */
export function edgeWriter(graph: Graph, { support = [] }: Extras): (edge: Edge) => Attributes {
  const supportOf = supportFinder(support, graph.kind);
  return (edge) => {
    const direction = graph.kind === "lagged" ? undefined : supportOf(edge.from, edge.to)?.direction;
    return {
      ...edgeAttributes(edge),
      ...(direction !== undefined && { direction }),
      ...(!isArc(edge) && { marks: symbolOf(edge) }),
    };
  };
}

export function markWarnings({ edges }: Graph): string[] {
  const count = edges.filter((edge) => !isArc(edge)).length;
  if (count === 0) return [];
  return [
    `The format knows only arrows, and ${countOf(count, "edge is", "edges are")} not. The property "marks" says so, but other programs will read arrows.`,
  ];
}
