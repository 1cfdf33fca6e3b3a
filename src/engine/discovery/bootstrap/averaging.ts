import { writeCsv } from "../../formats/csv.ts";
import { reach } from "../../graph/ancestry.ts";
import { arc, forwards, isArc, type Edge, type Graph, type GraphKind, type Mark } from "../../graph/graph.ts";
import { supportFinder, type PairSupport } from "../../graph/support.ts";
import type { Tally } from "./tally.ts";

/**
 * "commonest" draws the edge type that most replicates gave, so an edge that the data cannot orient stays unoriented.
 * "direction" draws an arrow wherever the direction is not exactly ½, as bnlearn does.
 */
export type AveragingRule = "commonest" | "direction";

/** The significance threshold of Scutari and Nagarajan (2013) in closed form: the largest strength not above ½. */
export function estimateThreshold(nodes: readonly string[], support: readonly PairSupport[]): number {
  const weak = support.map((pair) => pair.strength).filter((strength) => strength <= 0.5);
  const isEveryPairStrong = weak.length === 0 && support.length === (nodes.length * (nodes.length - 1)) / 2;
  // Their estimator would then take the smallest strength, and drop an edge that most replicates have.
  return isEveryPairStrong ? 0.5 : weak.reduce((largest, strength) => Math.max(largest, strength), 0);
}

/** Where the commonest types tie, only the marks they agree on are kept. */
function commonestEdge({ from, to, strength, types }: PairSupport, undecided: Mark): Edge {
  const tied = types.filter((type) => type.share === types[0].share);
  const markAt = (end: "fromMark" | "toMark"): Mark =>
    tied.length > 0 && tied.every((type) => type[end] === tied[0][end]) ? tied[0][end] : undecided;
  return forwards({ from, to, fromMark: markAt("fromMark"), toMark: markAt("toMark"), strength });
}

function majorityEdge({ from, to, strength, direction }: PairSupport): Edge {
  const markAt = (share: number): Mark => (share > 0.5 ? "arrow" : "tail");
  return forwards({ from, to, fromMark: markAt(1 - direction), toMark: markAt(direction), strength });
}

/**
 * The pairs stronger than `threshold`, or found in every replicate. The best supported arcs go in first; one that would
 * close a cycle loses its direction, or is left out under the "direction" rule. PAG marks are never made into arrows.
 */
export function averagedGraph(
  nodes: readonly string[],
  support: readonly PairSupport[],
  threshold: number = estimateThreshold(nodes, support),
  rule: AveragingRule = "commonest",
): Graph {
  const hasPagMarks = support.some(({ types }) =>
    types.some(
      ({ fromMark, toMark }) => [fromMark, toMark].includes("circle") || (fromMark === "arrow" && toMark === "arrow"),
    ),
  );
  const byDirection = rule === "direction" && !hasPagMarks;
  const undecided = hasPagMarks ? "circle" : "tail";
  const rank = (pair: PairSupport): number => (byDirection ? pair.strength : (pair.types[0]?.share ?? 0));
  const kept = support.filter(({ strength }) => strength > threshold || strength === 1);
  const children = new Map(nodes.map((name): [string, string[]] => [name, []]));
  const edges: Edge[] = [];
  for (const pair of kept.sort(
    (a, b) => rank(b) - rank(a) || Math.abs(b.direction - 0.5) - Math.abs(a.direction - 0.5),
  )) {
    const edge = byDirection ? majorityEdge(pair) : commonestEdge(pair, undecided);
    const closesCycle = isArc(edge) && reach([edge.to], (name) => children.get(name)!).has(edge.from);
    if (!closesCycle) edges.push(edge);
    else if (!byDirection) edges.push({ ...edge, fromMark: undecided, toMark: undecided });
    if (!closesCycle && isArc(edge)) children.get(edge.from)!.push(edge.to);
  }
  return { nodes: [...nodes], edges, kind: hasPagMarks ? "pag" : "mixed" };
}

/** As `averagedGraph`, but the arcs of a lagged graph are kept as they are, cycles included. */
export function averagedTally(
  { nodes, kind, isOriented }: Tally,
  support: readonly PairSupport[],
  threshold: number = estimateThreshold(nodes, support),
  rule?: AveragingRule,
): Graph {
  if (kind !== "lagged")
    return { ...averagedGraph(nodes, support, threshold, rule), ...(isOriented && { isOriented }) };
  const kept = support.filter(({ strength }) => strength > threshold || strength === 1);
  return { nodes: [...nodes], edges: kept.map(({ from, to, strength }) => ({ ...arc(from, to), strength })), kind };
}

const HEADER = ["from", "to", "strength", "direction"];

function rowsOf(support: readonly PairSupport[], kind?: GraphKind): (from: string, to: string) => (string | number)[] {
  const find = supportFinder(support, kind);
  return (from, to) => {
    const pair = find(from, to);
    if (!pair) return [from, to, 0, 0];
    const { strength, direction } = pair;
    return [from, to, strength, Number(direction.toPrecision(15))];
  };
}

/** The from,to,strength,direction table of every ordered pair. */
export function writeStrengthTable(
  nodes: readonly string[],
  support: readonly PairSupport[],
  kind?: GraphKind,
): string {
  const rowOf = rowsOf(support, kind);
  const targetsOf = (from: string): string[] => nodes.filter((to) => to !== from || kind === "lagged");
  return writeCsv([HEADER, ...nodes.flatMap((from) => targetsOf(from).map((to) => rowOf(from, to)))]);
}

/** The same table for the edges of an averaged graph. An edge that is not a plain arrow is listed both ways. */
export function writeFilteredStrengthTable(graph: Graph, support: readonly PairSupport[]): string {
  const rowOf = rowsOf(support, graph.kind);
  const rows = graph.edges
    .map(forwards)
    .flatMap((edge) =>
      isArc(edge) ? [rowOf(edge.from, edge.to)] : [rowOf(edge.from, edge.to), rowOf(edge.to, edge.from)],
    );
  return writeCsv([HEADER, ...rows]);
}
