import { WhenceError } from "../../errors.ts";
import { marksOf, mirrored, pairKey, symbolOf, type Graph } from "../../graph/graph.ts";
import { supportFromShares, type PairSupport } from "../../graph/support.ts";

export interface PairCount {
  /** Indices into the tally's nodes, the smaller first. */
  from: number;
  to: number;
  /** The replicates that join the pair. */
  joined: number;
  /** Edges by their symbol, such as "-->" or "<-o", read from `from` to `to`. */
  types: Record<string, number>;
}

/** What a bootstrap has counted so far. Plain data, the same whatever order the replicates arrived in. */
export interface Tally {
  nodes: string[];
  /** The numbers of the replicates counted, rising. */
  replicates: number[];
  /** The pairs that any replicate joined, in the order of their nodes. */
  pairs: PairCount[];
}

export function emptyTally(nodes: readonly string[]): Tally {
  return { nodes: [...nodes], replicates: [], pairs: [] };
}

function summed(counts: readonly PairCount[], size: number): PairCount[] {
  const sums = new Map<number, PairCount>();
  for (const { from, to, joined, types } of counts) {
    const sum = sums.get(from * size + to) ?? { from, to, joined: 0, types: {} };
    sums.set(from * size + to, sum);
    sum.joined += joined;
    for (const [symbol, count] of Object.entries(types)) sum.types[symbol] = (sum.types[symbol] ?? 0) + count;
  }
  return [...sums]
    .sort(([a], [b]) => a - b)
    .map(([, sum]) => ({
      ...sum,
      types: Object.fromEntries(Object.entries(sum.types).sort(([a], [b]) => (a < b ? -1 : 1))),
    }));
}

/** The tally of one replicate's graph. */
export function tallyOf(graph: Graph, replicate: number): Tally {
  const indices = new Map(graph.nodes.map((name, index) => [name, index]));
  const seen = new Set<string>();
  const counts = graph.edges.map((written): PairCount => {
    const edge = indices.get(written.from)! < indices.get(written.to)! ? written : mirrored(written);
    const isFirst = !seen.has(pairKey(edge.from, edge.to));
    seen.add(pairKey(edge.from, edge.to));
    return {
      from: indices.get(edge.from)!,
      to: indices.get(edge.to)!,
      joined: Number(isFirst),
      types: { [symbolOf(edge)]: 1 },
    };
  });
  return { nodes: [...graph.nodes], replicates: [replicate], pairs: summed(counts, graph.nodes.length) };
}

/** Adds up tallies of the same variables. A replicate cannot be counted twice. */
export function mergeTallies(first: Tally, ...others: Tally[]): Tally {
  const { nodes } = first;
  if (
    others.some((other) => other.nodes.length !== nodes.length || other.nodes.some((name, at) => name !== nodes[at]))
  ) {
    throw new WhenceError(
      "bootstrap-mismatch",
      "These replicates have different variables. Run a new bootstrap instead.",
    );
  }
  const tallies = [first, ...others];
  const replicates = tallies.flatMap((tally) => tally.replicates).sort((a, b) => a - b);
  const repeated = replicates.find((replicate, at) => replicate === replicates[at + 1]);
  if (repeated !== undefined) {
    throw new WhenceError(
      "bootstrap-mismatch",
      `Replicate ${repeated} would be counted twice. Run only the missing replicates.`,
    );
  }
  return {
    nodes,
    replicates,
    pairs: summed(
      tallies.flatMap((tally) => tally.pairs),
      nodes.length,
    ),
  };
}

/** The replicates still to run for the tally to hold numbers 0 to `total` − 1. */
export function missingReplicates(tally: Tally, total: number): number[] {
  const counted = new Set(tally.replicates);
  return Array.from({ length: total }, (_, replicate) => replicate).filter((replicate) => !counted.has(replicate));
}

/** Strength, direction and edge types of every pair that any replicate joined. */
export function supportOf({ nodes, replicates, pairs }: Tally): PairSupport[] {
  return pairs.map(({ from, to, joined, types }) => {
    // The direction is taken from whole counts, so that a tie is exactly ½.
    const counts = Object.entries(types).map(([symbol, count]) => ({ ...marksOf(symbol)!, share: count }));
    const pair = supportFromShares(nodes[from], nodes[to], counts, joined / replicates.length);
    return { ...pair, types: pair.types.map((type) => ({ ...type, share: type.share / replicates.length })) };
  });
}
