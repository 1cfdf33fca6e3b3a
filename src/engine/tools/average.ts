import {
  emptyTally,
  mergeTallies,
  replicateGraphs,
  supportOf,
  tallyOf,
  type Tally,
} from "../discovery/bootstrap/tally.ts";
import { entryOf } from "../entry-of.ts";
import { WhenceError } from "../errors.ts";
import { sniffGraph } from "../formats/sniff.ts";
import { attributeNames, EDGE_SCORE, PARTIAL_RESIDUALS } from "../graph/attributes.ts";
import { arc, edgeKey, forwards, type Attributes, type AttributeValue, type Edge, type Graph } from "../graph/graph.ts";
import type { PairSupport } from "../graph/support.ts";
import type { RunOptions } from "../run.ts";
import { countOf } from "../wording.ts";
import { filedNetworks, nodeDifference } from "./files.ts";
import type { ParametersOf } from "./parameters.ts";
import { incomplete, type ToolInput, type ToolOutput } from "./tool.ts";

type Input = ToolInput<ParametersOf<"bs">>;
type Merge = (numbers: number[]) => number;

/** These describe one network's own search or rows, and mean nothing averaged. */
const UNMERGED = new Set([EDGE_SCORE, "direction", PARTIAL_RESIDUALS]);
const MERGES: Record<"mean" | "median", Merge> = {
  mean: (numbers) => numbers.reduce((sum, number) => sum + number, 0) / numbers.length,
  median(numbers) {
    const sorted = numbers.toSorted((a, b) => a - b);
    return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
  },
};

function chosen<Entry>(all: readonly Entry[], { first, last }: Input["parameters"]): Entry[] {
  const range = all.slice(first - 1, last || undefined);
  if (range.length > 0) return range;
  throw new WhenceError(
    "invalid-parameter",
    `Of the ${countOf(all.length, "network")}, none lies from number ${first} to ${last || "the last"}. Change the range.`,
  );
}

async function graphsOfFiles({ files = [], parameters }: Input, { onProgress }: RunOptions): Promise<Graph[]> {
  const networks = chosen(filedNetworks(files), parameters);
  // A table of edges has no row for a lone variable, so its variables may differ.
  const listsNodes = files.every((file) => !["txt", "edge-list"].includes(sniffGraph(file) ?? ""));
  const graphs: Graph[] = [];
  for (const { place, read } of networks) {
    onProgress?.({ stage: "Reading networks", fraction: graphs.length / networks.length });
    const { graph } = await read();
    const difference = listsNodes && graphs.length > 0 && nodeDifference(graph.nodes, graphs[0].nodes);
    if (difference)
      throw new WhenceError(
        "bootstrap-mismatch",
        `Beside the first network, ${place} ${difference}. Only networks of the same variables can be averaged. Leave it out.`,
      );
    graphs.push(graph);
  }
  return graphs;
}

function tallyOfGraphs(graphs: readonly Graph[], isDynamic: boolean): Tally {
  const nodes = [...new Set(graphs.flatMap((graph) => graph.nodes))];
  const kind = isDynamic || graphs.some((graph) => graph.kind === "lagged") ? "lagged" : graphs[0].kind;
  return mergeTallies(emptyTally(nodes), ...graphs.map((graph, index) => tallyOf({ ...graph, nodes, kind }, index)));
}

function majorityEdge({ from, to, strength, direction, types }: PairSupport, isLagged: boolean): Edge {
  if (isLagged) return { ...arc(from, to), strength };
  const [{ fromMark, toMark }] = types;
  const tied: Edge = fromMark === toMark ? { from, to, fromMark, toMark } : { ...arc(from, to), toMark: "tail" };
  const edge = direction > 0.5 ? arc(from, to) : direction < 0.5 ? arc(to, from) : tied;
  return { ...edge, strength, attributes: { direction: Number(Math.max(direction, 1 - direction).toPrecision(15)) } };
}

/** The numbers, and the lists of one length, that every holder of an edge has. */
function merged(holders: readonly Attributes[], merge: Merge): Attributes {
  const entries = attributeNames(holders).flatMap((name): [string, AttributeValue][] => {
    const values = holders.map((attributes) => entryOf(attributes, name));
    if (UNMERGED.has(name)) return [];
    if (values.every((value) => typeof value === "number")) return [[name, merge(values)]];
    if (!values.every((value) => Array.isArray(value)) || values.some(({ length }) => length !== values[0].length))
      return [];
    return [[name, values[0].map((_, index) => merge(values.map((list) => list[index])))]];
  });
  return Object.fromEntries(entries);
}

export async function averageNetworks(input: Input, options: RunOptions): Promise<ToolOutput> {
  const { other, files = [], parameters } = input;
  if (other ? !other.tally : files.length === 0) throw incomplete("Choose a bootstrapped run, or files of networks.");
  const whole = other?.tally;
  const isWhole = whole && chosen(whole.replicates, parameters).length === whole.replicates.length;
  const graphs = !whole
    ? await graphsOfFiles(input, options)
    : isWhole
      ? []
      : chosen(replicateGraphs(whole), parameters);
  if (whole && !isWhole && graphs.length < chosen(whole.replicates, parameters).length)
    throw new WhenceError(
      "invalid-parameter",
      `${other.name} keeps only its first ${replicateGraphs(whole).length} replicates one by one. Average them all, or a range among those.`,
    );
  const tally = isWhole
    ? { ...whole, ...(parameters.isDynamic && { kind: "lagged" as const }) }
    : tallyOfGraphs(graphs, parameters.isDynamic);
  const isLagged = tally.kind === "lagged";

  const holders = new Map<string, Attributes[]>();
  for (const edge of graphs.flatMap((graph) => graph.edges.map(forwards))) {
    if (!holders.has(edgeKey(edge))) holders.set(edgeKey(edge), []);
    holders.get(edgeKey(edge))!.push(edge.attributes ?? {});
  }
  const warnings = new Set<string>();
  const edges = supportOf(tally)
    .filter(({ strength }) => strength >= parameters.threshold)
    .map((pair) => {
      const edge = majorityEdge(pair, isLagged);
      const own = holders.get(edgeKey(edge)) ?? [];
      const { bspline, range, ...rest } = merged(own, MERGES[parameters.merge]);
      const sharesRange = new Set(own.map((attributes) => String(attributes.range))).size === 1;
      if (bspline && !sharesRange)
        warnings.add("Curves that span different ranges were not averaged. Fit them with fixed ranges.");
      const curve = sharesRange && { ...(bspline && { bspline }), ...(range && { range }) };
      const attributes = { ...rest, ...curve, ...edge.attributes };
      return Object.keys(attributes).length > 0 ? { ...edge, attributes } : edge;
    });
  if (tally.kind === "pag")
    warnings.add("The networks allow for hidden causes. An arrow here is only the commoner direction.");
  const total = tally.replicates.length;
  return {
    graph: {
      nodes: tally.nodes,
      edges,
      kind: isLagged ? "lagged" : "mixed",
      ...((whole ?? tally).isOriented && { isOriented: true }),
      attributes: { "BS.total": total, "BS.threshold": parameters.threshold },
    },
    summary: `${countOf(edges.length, "edge")} from ${countOf(total, "network")}`,
    warnings: [...warnings],
  };
}
