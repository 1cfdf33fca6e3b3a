import { WhenceError } from "../../errors.ts";
import { forwards, marksOf, mirrored, pairKey, symbolOf, type Graph, type GraphKind } from "../../graph/graph.ts";
import { supportFromShares, type PairSupport } from "../../graph/support.ts";

/** Whole graphs are kept of this many replicates, for questions that the counts of pairs cannot answer. */
const KEPT_GRAPHS = 200;

export interface PairCount {
  /** Indices into the tally's nodes, the smaller first. */
  from: number;
  to: number;
  /** The replicates that join the pair. */
  joined: number;
  /** Edges by their symbol, such as "-->" or "<-o", read from `from` to `to`. */
  types: Record<string, number>;
  /** By the same symbols, which of the first `KEPT_GRAPHS` replicates have that edge. */
  seenIn: Record<string, number[]>;
}

/** What a bootstrap has counted so far. Plain data, the same whatever order the replicates arrived in. */
export interface Tally {
  nodes: string[];
  /** How the marks of the replicates' graphs are to be read. */
  kind?: GraphKind;
  isOriented?: boolean;
  /** The numbers of the replicates counted, rising. */
  replicates: number[];
  /** Those that were run but not counted, because they went against the knowledge. */
  discarded?: number[];
  /** The pairs that any replicate joined, in the order of their nodes. */
  pairs: PairCount[];
}

export function emptyTally(nodes: readonly string[]): Tally {
  return { nodes: [...nodes], replicates: [], pairs: [] };
}

function bySymbol<Value>(
  first: Record<string, Value>,
  second: Record<string, Value>,
  add: (a: Value, b: Value) => Value,
): Record<string, Value> {
  const symbols = Object.keys({ ...first, ...second }).sort();
  return Object.fromEntries(
    symbols.map((symbol) => [
      symbol,
      first[symbol] && second[symbol] ? add(first[symbol], second[symbol]) : (first[symbol] ?? second[symbol]),
    ]),
  );
}

function summed(counts: readonly PairCount[], size: number): PairCount[] {
  const sums = new Map<number, PairCount>();
  for (const count of counts) {
    const sum = sums.get(count.from * size + count.to);
    sums.set(
      count.from * size + count.to,
      sum
        ? {
            ...sum,
            joined: sum.joined + count.joined,
            types: bySymbol(sum.types, count.types, (a, b) => a + b),
            seenIn: bySymbol(sum.seenIn, count.seenIn, (a, b) => [...a, ...b].sort((one, other) => one - other)),
          }
        : count,
    );
  }
  return [...sums].sort(([a], [b]) => a - b).map(([, sum]) => sum);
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
      seenIn: replicate < KEPT_GRAPHS ? { [symbolOf(edge)]: [replicate] } : {},
    };
  });
  return {
    nodes: [...graph.nodes],
    kind: graph.kind,
    ...(graph.isOriented && { isOriented: true }),
    replicates: [replicate],
    pairs: summed(counts, graph.nodes.length),
  };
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
  const discarded = tallies.flatMap((tally) => tally.discarded ?? []).sort((a, b) => a - b);
  return {
    nodes,
    ...(discarded.length > 0 && { discarded }),
    kind: tallies.find((tally) => tally.kind)?.kind,
    ...(tallies.some((tally) => tally.isOriented) && { isOriented: true }),
    replicates,
    pairs: summed(
      tallies.flatMap((tally) => tally.pairs),
      nodes.length,
    ),
  };
}

/** How many replicates have been run, counted or not. */
export function replicatesRun({ replicates, discarded = [] }: Tally): number {
  return replicates.length + discarded.length;
}

/** Refuses a finished bootstrap that counted nothing. */
export function checkSomeCounted(tally: Tally): void {
  if (tally.replicates.length > 0) return;
  throw new WhenceError(
    "all-replicates-discarded",
    `Each of the ${replicatesRun(tally)} replicates has a forbidden edge, so none is left to count. Let the knowledge steer the search instead of discarding replicates, or forbid fewer edges.`,
  );
}

/** The replicates still to run for the tally to hold numbers 0 to `total` − 1. */
export function missingReplicates(tally: Tally, total: number): number[] {
  const counted = new Set([...tally.replicates, ...(tally.discarded ?? [])]);
  return Array.from({ length: total }, (_, replicate) => replicate).filter((replicate) => !counted.has(replicate));
}

/** Between one time and the next, A → B and B → A are no rivals, so each is counted by itself. */
function laggedSupport({ nodes, replicates, pairs }: Tally): PairSupport[] {
  return pairs.flatMap(({ from, to, types }) =>
    Object.entries(types).map(([symbol, count]) => {
      const edge = forwards({ from: nodes[from], to: nodes[to], ...marksOf(symbol)! });
      return supportFromShares(edge.from, edge.to, [{ ...edge, share: count / replicates.length }]);
    }),
  );
}

/** Strength, direction and edge types of every pair that any replicate joined. A lagged graph has one per arc. */
export function supportOf(tally: Tally): PairSupport[] {
  if (tally.kind === "lagged") return laggedSupport(tally);
  const { nodes, replicates, pairs } = tally;
  return pairs.map(({ from, to, joined, types }) => {
    // The direction is taken from whole counts, so that a tie is exactly ½.
    const counts = Object.entries(types).map(([symbol, count]) => ({ ...marksOf(symbol)!, share: count }));
    const pair = supportFromShares(nodes[from], nodes[to], counts, joined / replicates.length);
    return { ...pair, types: pair.types.map((type) => ({ ...type, share: type.share / replicates.length })) };
  });
}

/** The graphs of the first replicates, 200 at most. */
export function replicateGraphs({ nodes, kind, replicates, pairs }: Tally): Graph[] {
  const kept = replicates.filter((replicate) => replicate < KEPT_GRAPHS);
  const graphs = new Map(kept.map((replicate): [number, Graph] => [replicate, { nodes, edges: [], kind }]));
  for (const { from, to, seenIn } of pairs) {
    for (const [symbol, holders] of Object.entries(seenIn)) {
      const edge = forwards({ from: nodes[from], to: nodes[to], ...marksOf(symbol)! });
      for (const replicate of holders) graphs.get(replicate)!.edges.push(edge);
    }
  }
  return [...graphs.values()];
}
