import type { GraphKind, Mark } from "./graph.ts";

export interface EdgeTypeShare {
  fromMark: Mark;
  toMark: Mark;
  /** Of all replicates, those without the edge included. */
  share: number;
}

/** How often, and how, a bootstrap's replicates joined a pair. */
export interface PairSupport {
  from: string;
  to: string;
  /** The share of replicates that join the pair. */
  strength: number;
  /** Of those, the share that point from `from` to `to`. An edge that favours neither end counts half. */
  direction: number;
  /** Commonest first. */
  types: EdgeTypeShare[];
}

/** 1 when only the second end has an arrowhead, 0 when only the first has, and otherwise ½. */
function forwardWeight({ fromMark, toMark }: { fromMark: Mark; toMark: Mark }): number {
  return (1 + Number(toMark === "arrow") - Number(fromMark === "arrow")) / 2;
}

/** The same support, seen from the pair's other end. */
export function mirroredSupport({ from, to, strength, direction, types }: PairSupport): PairSupport {
  const mirroredTypes = types.map(({ fromMark, toMark, share }) => ({ fromMark: toMark, toMark: fromMark, share }));
  return { from: to, to: from, strength, direction: 1 - direction, types: mirroredTypes };
}

/** Finds the support of a pair, read from `from`. In a lagged graph, the two directions have their own. */
export function supportFinder(
  support: readonly PairSupport[],
  kind?: GraphKind,
): (from: string, to: string) => PairSupport | undefined {
  const pairs = new Map(support.map((pair) => [JSON.stringify([pair.from, pair.to]), pair]));
  return (from, to) => {
    const reverse = kind === "lagged" ? undefined : pairs.get(JSON.stringify([to, from]));
    return pairs.get(JSON.stringify([from, to])) ?? (reverse && mirroredSupport(reverse));
  };
}

/** A pair's support from the shares that a file lists. Shares of the same marks are added up. */
export function supportFromShares(
  from: string,
  to: string,
  shares: readonly EdgeTypeShare[],
  strength?: number,
): PairSupport {
  const types: EdgeTypeShare[] = [];
  for (const { fromMark, toMark, share } of shares) {
    const same = types.find((type) => type.fromMark === fromMark && type.toMark === toMark);
    if (same) same.share += share;
    else types.push({ fromMark, toMark, share });
  }
  const total = types.reduce((sum, type) => sum + type.share, 0);
  const forward = types.reduce((sum, type) => sum + type.share * forwardWeight(type), 0);
  return {
    from,
    to,
    strength: strength ?? Math.min(1, Number(total.toPrecision(12))),
    direction: total > 0 ? forward / total : 0,
    types: types.sort((a, b) => b.share - a.share),
  };
}
