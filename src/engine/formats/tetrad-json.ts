import { z } from "zod";
import { forwards, marksOf, pairKey, type Edge, type Graph, type Mark, type Point } from "../graph/graph.ts";
import { mirroredSupport, supportFromShares, type PairSupport } from "../graph/support.ts";
import type { InputFile } from "../run.ts";
import { distinctEdges, selectionWarnings, type GraphFile, type WrittenGraph } from "./graph-file.ts";
import { JsonFile } from "./json.ts";

const MARKS: readonly Mark[] = ["tail", "arrow", "circle"];
const ENDPOINTS = ["TAIL", "ARROW", "CIRCLE", "NULL"] as const;
const NO_POSITION = -1;

/** Tetrad 6 writes an enumeration as its ordinal. */
const ordinal = z.object({ ordinal: z.int().min(0).max(2) }).transform((value) => value.ordinal);
const endpoint = z.union(
  [z.enum(ENDPOINTS).transform((name) => ENDPOINTS.indexOf(name)), ordinal],
  "expected TAIL, ARROW, CIRCLE or NULL",
);
const named = z.object({ name: z.string().min(1) });

const nodeSchema = named.extend({
  nodeType: z.union([z.string(), z.object({ ordinal: z.int() })]).optional(),
  centerX: z.number().default(NO_POSITION),
  centerY: z.number().default(NO_POSITION),
});
const dumpedEdgeSchema = z.object({
  node1: named,
  node2: named,
  endpoint1: endpoint,
  endpoint2: endpoint,
  properties: z.array(z.string()).default([]),
  edgeTypeProbabilities: z
    .array(z.object({ edgeType: z.string().regex(/^(nil|[tac]{2})$/), probability: z.number().min(0).max(1) }))
    .default([]),
});
const lightEdgeSchema = z.object({
  source: z.int().min(0),
  target: z.int().min(0),
  etype: z.string().refine((symbol) => marksOf(symbol) !== undefined, "expected an edge such as --> or o->"),
  eproperties: z.array(z.string()).nullish(),
});
const graphSchema = z.object({
  nodes: z.array(nodeSchema),
  edgesSet: z.array(dumpedEdgeSchema).optional(),
  edgeSets: z.array(z.object({ edges: z.array(lightEdgeSchema) })).optional(),
  attributes: z.object({ Score: z.number().optional().catch(undefined) }).optional(),
});

function markOfInitial(initial: string): Mark {
  return MARKS.find((mark) => mark[0] === initial)!;
}

/** Reads the graph JSON of Tetrad 7, Tetrad 6 or causal-cmd. */
export function readTetradJson(file: InputFile): GraphFile {
  const json = new JsonFile(file, "invalid-graph");
  const root = z.object({ graph: z.object({}) }).safeParse(json.value).success ? ["graph"] : [];
  const { nodes, edgesSet, edgeSets, attributes } = json.read(graphSchema, root);
  if (!edgesSet && !edgeSets) throw json.errorAt(root, 'there is no "edgesSet". Add one, even if it is empty.');

  const names = new Set<string>();
  const positions = new Map<string, Point>();
  nodes.forEach(({ name, centerX: x, centerY: y }, index) => {
    if (names.has(name))
      throw json.errorAt([...root, "nodes", index], `${name} is listed twice. Give each node a name of its own.`);
    names.add(name);
    if (x !== NO_POSITION || y !== NO_POSITION) positions.set(name, { x, y });
  });
  function checkEnds(from: string | undefined, to: string | undefined, path: PropertyKey[]): void {
    const fail = (causeAndRemedy: string): Error => json.errorAt([...root, ...path], causeAndRemedy);
    for (const name of [from, to]) {
      if (name === undefined)
        throw fail(`an edge's end is past the last node. Nodes are numbered 0 to ${nodes.length - 1}.`);
      if (!names.has(name)) throw fail(`${name} is not among the graph's nodes. Correct it, or add it to "nodes".`);
    }
    if (from === to) throw fail(`the edge joins ${from} to itself. Remove it.`);
  }

  const edges: Edge[] = [];
  const support: PairSupport[] = [];
  edgesSet?.forEach(({ node1, node2, endpoint1, endpoint2, properties, edgeTypeProbabilities }, index) => {
    const [from, to, fromMark, toMark] = [node1.name, node2.name, MARKS.at(endpoint1), MARKS.at(endpoint2)];
    checkEnds(from, to, ["edgesSet", index]);
    const shares = edgeTypeProbabilities
      .filter(({ edgeType, probability }) => edgeType !== "nil" && probability > 0)
      .map(({ edgeType, probability }) => ({
        fromMark: markOfInitial(edgeType[0]),
        toMark: markOfInitial(edgeType[1]),
        share: probability,
      }));
    const pair = shares.length > 0 ? supportFromShares(from, to, shares) : undefined;
    if (pair) support.push(pair);
    if (!fromMark || !toMark) return;
    edges.push({
      from,
      to,
      fromMark,
      toMark,
      ...(pair && { strength: pair.strength }),
      ...(properties.length > 0 && { properties }),
    });
  });
  edgeSets?.forEach((edgeSet, setIndex) =>
    edgeSet.edges.forEach(({ source, target, etype, eproperties: properties }, index) => {
      const [from, to] = [nodes[source]?.name, nodes[target]?.name];
      checkEnds(from, to, ["edgeSets", setIndex, "edges", index]);
      edges.push({ from, to, ...marksOf(etype)!, ...(properties?.length ? { properties } : {}) });
    }),
  );

  const isLatent = (type: z.output<typeof nodeSchema>["nodeType"]): boolean =>
    typeof type === "object" ? type.ordinal === 1 : type === "LATENT";
  const latents = nodes.filter((node) => isLatent(node.nodeType)).map((node) => node.name);
  return {
    graph: { nodes: [...names], edges: distinctEdges(edges), ...(latents.length > 0 && { latents }) },
    ...(positions.size > 0 && { positions }),
    ...(support.length > 0 && { support }),
    ...(attributes?.Score !== undefined && { score: attributes.Score }),
    warnings: selectionWarnings(nodes.filter((node) => node.nodeType === "SELECTION").map((node) => node.name)),
  };
}

/** The JSON of Tetrad 7, without its caches. */
export function writeTetradJson(
  graph: Graph,
  { positions, support = [], score }: Omit<GraphFile, "graph" | "warnings"> = {},
): WrittenGraph {
  const latents = new Set(graph.latents);
  const nodeOf = (name: string): object => ({
    name,
    nodeType: latents.has(name) ? "LATENT" : "MEASURED",
    centerX: Math.round(positions?.get(name)?.x ?? NO_POSITION),
    centerY: Math.round(positions?.get(name)?.y ?? NO_POSITION),
  });
  const nodes = new Set(graph.nodes);
  const supported = support.filter(({ from, to }) => nodes.has(from) && nodes.has(to));
  const unwritten = new Map(supported.map((pair) => [pairKey(pair.from, pair.to), pair]));

  function edgeOf({ from, to, fromMark, toMark, properties = [] }: Pick<Edge, "from" | "to"> & Partial<Edge>): object {
    const found = unwritten.get(pairKey(from, to));
    unwritten.delete(pairKey(from, to));
    const pair = found && (found.from === from ? found : mirroredSupport(found));
    const types =
      pair?.types.map((type) => ({ edgeType: type.fromMark[0] + type.toMark[0], probability: type.share })) ?? [];
    if (pair && pair.strength < 1)
      types.push({ edgeType: "nil", probability: Number((1 - pair.strength).toPrecision(12)) });
    return {
      node1: nodeOf(from),
      node2: nodeOf(to),
      endpoint1: fromMark?.toUpperCase() ?? "NULL",
      endpoint2: toMark?.toUpperCase() ?? "NULL",
      properties,
      edgeTypeProbabilities: types.map((type) => ({ ...type, properties: [] })),
      probability: pair?.strength ?? 0,
    };
  }

  const edges = graph.edges.map(forwards).map(edgeOf);
  const dump = {
    nodes: graph.nodes.map(nodeOf),
    edgesSet: [...edges, ...[...unwritten.values()].map(edgeOf)],
    ambiguousTriples: [],
    underLineTriples: [],
    dottedUnderLineTriples: [],
    attributes: { Score: score },
  };
  return { text: `${JSON.stringify(dump, null, 2)}\n`, warnings: [] };
}
