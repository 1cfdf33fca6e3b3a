import { ancestorsOf, reach } from "../../graph/ancestry.ts";
import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import { connectedTo } from "../../graph/separation.ts";

export function areSeparated(
  dag: IndexedGraph,
  first: Iterable<number>,
  second: readonly number[],
  given: Iterable<number>,
): boolean {
  const connected = connectedTo(dag, first, given);
  return !second.some((node) => connected.has(node));
}

/** The neighbours of each ancestor of `nodes`, once parents are married and directions dropped. */
function moralAncestors(dag: IndexedGraph, nodes: readonly number[]): Map<number, Set<number>> {
  const moral = new Map([...ancestorsOf(dag, nodes)].map((node) => [node, new Set<number>()]));
  for (const child of moral.keys()) {
    const family = [child, ...dag.parents(child)];
    for (const a of family) for (const b of family) if (a !== b) moral.get(a)!.add(b);
  }
  return moral;
}

/**
 * The minimal sets of allowed nodes that d-separate `near` from `far`, up to `most` of them, with polynomial work
 * per set (Takata 2010). The first is the one closest to `near`.
 */
export function minimalSeparators(
  dag: IndexedGraph,
  near: readonly number[],
  far: readonly number[],
  isAllowed: (node: number) => boolean,
  most: number,
): number[][] {
  const moral = moralAncestors(dag, [...near, ...far]);
  const spread = (starts: Iterable<number>, mayEnter: (node: number) => boolean): Set<number> =>
    reach(starts, (node) => [...moral.get(node)!].filter(mayEnter));
  const borderOf = (side: Set<number>): Set<number> =>
    new Set([...side].flatMap((node) => [...moral.get(node)!].filter((other) => !side.has(other))));
  const found: number[][] = [];

  function search(seed: Iterable<number>, pinned: readonly number[]): void {
    const grown = spread(seed, (node) => !isAllowed(node) || far.includes(node));
    if (far.some((node) => grown.has(node))) return;
    const border = borderOf(grown);
    const separator = borderOf(spread(far, (node) => !border.has(node)));
    if (!pinned.every((node) => separator.has(node))) return;
    found.push([...separator].sort((a, b) => a - b));
    // Any other separator has one of these nodes on the near side, and keeps the ones tried before it.
    const side = spread(near, (node) => !separator.has(node));
    const kept = [...pinned];
    for (const node of separator) {
      if (found.length >= most) return;
      if (pinned.includes(node)) continue;
      search([...side, node], kept);
      kept.push(node);
    }
  }

  search(near, []);
  return found;
}
