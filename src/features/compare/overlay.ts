import { compareGraphs, type ComparedPair } from "../../engine/graph/comparison.ts";
import { edgeKey, forwards, type Edge, type Graph } from "../../engine/graph/graph.ts";
import type { ComparedGraph } from "../../project/records/comparison.ts";
import type { Decoration, EdgeLook, LegendEntry, MarkColor } from "../canvas/scene.ts";
import type { Verdict } from "./judging.ts";

export interface Overlay {
  graph: Graph;
  decoration: Decoration;
}

interface LookedEdge {
  edge: Edge;
  look: EdgeLook;
  meaning: LegendEntry;
}

const OWN_COLORS: readonly MarkColor[] = ["blue", "orange", "green", "purple", "red", "sky"];

/** The legend lists, in the order of `meanings`, those that occur. */
function overlayOf(nodes: Iterable<string>, edges: readonly LookedEdge[], meanings: readonly LegendEntry[]): Overlay {
  const looks = new Map(edges.map(({ edge, look }) => [edgeKey(edge), look]));
  const used = new Set(edges.map(({ meaning }) => meaning));
  return {
    graph: {
      nodes: [...new Set(nodes)],
      edges: edges.map(({ edge }) => forwards({ ...edge, strength: undefined })),
      kind: "mixed",
    },
    decoration: {
      edge: (edge) => looks.get(edgeKey(edge)),
      legend: meanings.filter((meaning) => used.has(meaning)),
      hidesMarkLegend: true,
    },
  };
}

function looked(edge: Edge, meaning: LegendEntry, extra?: EdgeLook): LookedEdge {
  return { edge, meaning, look: { color: meaning.color, line: meaning.line, ...extra } };
}

/** Every distinct edge once. One that some graphs lack is labelled with the numbers of those that have it. */
export function agreementOverlay(graphs: readonly ComparedGraph[], pairs: readonly ComparedPair[]): Overlay {
  const shared: LegendEntry = { label: "the same in all", color: "ink" };
  const several: LegendEntry = { label: "in those numbered", color: "grey", line: "dashed" };
  const own = graphs.slice(0, OWN_COLORS.length).map(({ name }, index): LegendEntry => ({
    label: `only in ${index + 1}: ${name}`,
    color: OWN_COLORS[index],
    line: "dashed",
  }));
  const edges = pairs.flatMap((pair) =>
    [...new Map(pair.edges.flat().map((edge) => [edgeKey(edge), edge]))].map(([key, edge]) => {
      const holders = [...graphs.keys()].filter((index) => pair.edges[index].some((other) => edgeKey(other) === key));
      if (holders.length === graphs.length) return looked(edge, shared);
      const meaning = holders.length === 1 ? (own[holders[0]] ?? several) : several;
      return looked(edge, meaning, { label: holders.map((index) => index + 1).join(", ") });
    }),
  );
  return overlayOf(
    graphs.flatMap(({ graph }) => graph.nodes),
    edges,
    [shared, ...own, several],
  );
}

const RIGHT: LegendEntry = { label: "right", color: "green" };
const MISMARKED: LegendEntry = { label: "right pair, other marks", color: "orange" };
const EXTRA: LegendEntry = { label: "not in the truth", color: "red", line: "dashed" };
const MISSED: LegendEntry = { label: "missed", color: "grey", line: "dotted" };

/** One graph's hits and errors, over the truth's variables. */
export function errorOverlay({ found, wanted }: Verdict): Overlay {
  const nodes = new Set(wanted.nodes);
  const edges = compareGraphs([found, wanted])
    .filter(({ from, to }) => nodes.has(from) && nodes.has(to))
    .flatMap(({ edges: [ours, theirs], inAll, sameEndPoints }) => {
      if (ours.length === 0) return theirs.map((edge) => looked(edge, MISSED));
      const meaning = sameEndPoints ? RIGHT : inAll ? MISMARKED : EXTRA;
      return ours.map((edge) => looked(edge, meaning, meaning === MISMARKED ? { label: "≠" } : {}));
    });
  return overlayOf(nodes, edges, [RIGHT, MISMARKED, EXTRA, MISSED]);
}
