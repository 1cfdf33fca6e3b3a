import { unroll } from "../discovery/spline/slices.ts";
import { WhenceError } from "../errors.ts";
import { reach } from "../graph/ancestry.ts";
import { edgeValue, withNodeAttributes } from "../graph/attributes.ts";
import { forwards, isArc, type AttributeValue, type Edge, type Graph } from "../graph/graph.ts";
import { distancesFrom, subgraph } from "../graph/neighbourhood.ts";
import { Random } from "../numeric/random.ts";
import { randomDag } from "../simulate/dags.ts";
import { countOf, listOf } from "../wording.ts";
import type { ParametersOf } from "./parameters.ts";
import { checkNodes, incomplete, type ToolInput, type ToolOutput } from "./tool.ts";

const MOST_UNROLLED = 200_000;
/** Written by a fit, and untrue of any other graph. */
const FITTED = new Set(["score", "mean", "noise", "bspline", "range", "levels", "partialResiduals"]);

function unfitted<Value>(attributes: Record<string, Value>): Record<string, Value> {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => !FITTED.has(name)));
}

/** A part of `whole`. A variable that lost a cause loses its score, and so does the graph. Curves stay as fitted. */
function asPartOf(whole: Graph, part: Graph): Graph {
  if (part.edges.length === whole.edges.length && part.nodes.length === whole.nodes.length) return part;
  const kept = new Set(part.edges);
  const changed = new Set(whole.edges.filter((edge) => !kept.has(edge)).map((edge) => forwards(edge).to));
  const { attributes, nodeAttributes } = part;
  return {
    ...part,
    ...(attributes && { attributes: unfitted(attributes) }),
    ...(nodeAttributes && {
      nodeAttributes: Object.fromEntries(
        Object.entries(nodeAttributes).map(([node, own]) => [node, changed.has(node) ? unfitted(own) : own]),
      ),
    }),
  };
}

/** Refuses a property that no edge has as a number, and warns when only some have it. */
export function propertyWarnings({ edges }: Graph, property: string, consequence: string): string[] {
  const lacking = edges
    .map((edge) => edgeValue(edge, property))
    .filter((value) => typeof value !== "number" || Number.isNaN(value)).length;
  if (lacking === 0) return [];
  if (lacking < edges.length)
    return [`${countOf(lacking, "edge has", "edges have")} no number for ${property}, ${consequence}.`];
  throw incomplete(
    `No edge has a number for ${property}. Choose another property, or start from a graph with strengths, such as a bootstrapped run.`,
  );
}

export function keepEdges({ graph, parameters }: ToolInput<ParametersOf<"edgeprop">>): ToolOutput {
  const { property, test, value } = parameters;
  const isText = typeof value === "string";
  if (isText && test !== "eq")
    throw new WhenceError(
      "invalid-parameter",
      `"${value}" is no number. Give one, with a full stop as its decimal mark, or test for "equal to".`,
    );
  const warnings = isText ? [] : propertyWarnings(graph, property, "and went");
  function passes(own: AttributeValue | undefined): boolean {
    if (typeof value === "string") return own !== undefined && String(own) === value;
    if (typeof own !== "number") return false;
    return { eq: own === value, ge: own >= value, gt: own > value, le: own <= value, lt: own < value }[test];
  }
  const edges = graph.edges.filter((edge) => passes(edgeValue(edge, property)));
  return { graph: asPartOf(graph, { ...graph, edges }), warnings };
}

export function keepNeighbourhood({ graph, parameters }: ToolInput<ParametersOf<"subnet">>): ToolOutput {
  const { nodes, distance, heading } = parameters;
  if (nodes.length === 0) throw incomplete("Choose a variable to keep the neighbourhood of.");
  checkNodes(graph, nodes);
  return { graph: asPartOf(graph, subgraph(graph, new Set(distancesFrom(graph, nodes, distance, heading).keys()))) };
}

export function breakCycles({ graph, parameters: { property } }: ToolInput<ParametersOf<"dag">>): ToolOutput {
  const rankOf = (edge: Edge): number => {
    const value = edgeValue(edge, property);
    return typeof value === "number" && !Number.isNaN(value) ? value : -Infinity;
  };
  const arcs = graph.edges.filter(isArc);
  const children = new Map(graph.nodes.map((node): [string, string[]] => [node, []]));
  const dropped = new Set<Edge>();
  for (const edge of arcs.toSorted((a, b) => rankOf(b) - rankOf(a) || 0)) {
    const { from, to } = forwards(edge);
    if (reach([to], (node) => children.get(node)!).has(from)) dropped.add(edge);
    else children.get(from)!.push(to);
  }
  const unranked = [...dropped].filter((edge) => rankOf(edge) === -Infinity).length;
  const loose = graph.edges.length - arcs.length;
  return {
    graph: asPartOf(graph, { ...graph, edges: arcs.filter((edge) => !dropped.has(edge)), kind: "dag" }),
    warnings: [
      ...(unranked > 0
        ? [
            `${countOf(unranked, "dropped arrow has", "dropped arrows have")} no ${property}, so the order of the edges decided.`,
          ]
        : []),
      ...(loose > 0
        ? [`${countOf(loose, "edge that is no arrow was", "edges that are no arrows were")} dropped too.`]
        : []),
      ...(graph.kind === "lagged"
        ? ["The arrows no longer stand for effects over time. To keep that meaning, unroll the graph instead."]
        : []),
    ],
    table: {
      title: "Dropped arrows",
      columns: ["From", "To", property],
      rows: [...dropped].map((edge) => [
        forwards(edge).from,
        forwards(edge).to,
        rankOf(edge) === -Infinity ? NaN : rankOf(edge),
      ]),
    },
  };
}

export function unrollOverTime({ graph, parameters: { slices } }: ToolInput<ParametersOf<"npartite">>): ToolOutput {
  const loose = graph.edges.filter((edge) => !isArc(edge)).map(({ from, to }) => `${from}–${to}`);
  if (loose.length > 0)
    throw new WhenceError(
      "graph-unfit",
      `Only arrows can lead to a later time, unlike ${listOf(loose, 3)}. Give such edges a direction, or drop them.`,
    );
  if (slices * (graph.nodes.length + graph.edges.length) > MOST_UNROLLED)
    throw new WhenceError(
      "limit-exceeded",
      `That would make over ${countOf(MOST_UNROLLED, "node")} and edges. Use fewer slices, or keep a neighbourhood first.`,
    );
  const labels = Array.from({ length: slices }, (_, slice) => String(slice + 1));
  const rows = graph.nodes.length;
  const longest = graph.nodes.reduce((most, name) => Math.max(most, Math.min(name.length, 36)), 0);
  const width = Math.max(150 + 9 * longest, Math.round((56 * rows) / (slices - 1)));
  return {
    graph: withNodeAttributes(unroll(graph, labels), (_, index) => ({
      x: width * Math.floor(index / rows),
      y: 56 * (index % rows),
    })),
    warnings:
      graph.kind === "lagged"
        ? []
        : ["The graph does not say that it acts over time. Each arrow was taken to need one step."],
  };
}

export async function attachLayout({
  graph,
  parameters,
  layOut,
}: ToolInput<ParametersOf<"layout">>): Promise<ToolOutput> {
  const points = await layOut!(graph, parameters.layout);
  return {
    graph: withNodeAttributes(graph, (_, node) => ({ x: Math.round(points[node].x), y: Math.round(points[node].y) })),
  };
}

export function drawRandomGraph({ parameters }: ToolInput<ParametersOf<"rndnet">>): ToolOutput {
  return { graph: randomDag(parameters, new Random(parameters.seed)) };
}
