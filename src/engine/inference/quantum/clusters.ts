import { eliminationOrder } from "../exact/elimination-order.ts";
import { entriesOf } from "../indexed-network.ts";
import type { Doubled } from "./doubled.ts";

/** Where messages pass: the cliques of a junction tree, or the factors and variables themselves. */
export interface ClusterGraph {
  scopes: (readonly number[])[];
  /** Per factor, the cluster that holds it. */
  homes: number[];
  /** Messages 2k and 2k + 1 run along the same link, in opposite directions. */
  messages: { from: number; to: number; scope: readonly number[] }[];
  /** The messages of one sweep, in order. */
  schedule: number[];
}

export interface CliqueTree extends ClusterGraph {
  /** Σ over the cliques of their entries. */
  work: number;
  bytes: number;
}

function link(graph: ClusterGraph, from: number, to: number, scope: readonly number[]): number {
  return graph.messages.push({ from, to, scope }, { from: to, to: from, scope }) - 2;
}

/** One clique per eliminated variable. With `root`, a last clique holds those variables and the sweep ends there. */
export function cliqueTree({ scopes, sizes }: Doubled, root?: readonly number[]): CliqueTree | undefined {
  const order = eliminationOrder(root ? [...scopes, root] : scopes, sizes, "weighted-fill")?.filter(
    (variable) => !root?.includes(variable),
  );
  if (!order) return undefined;
  const ranks = new Map(order.map((variable, rank) => [variable, rank]));
  const homeOf = (scope: readonly number[]): number =>
    scope.reduce((first, variable) => Math.min(first, ranks.get(variable) ?? first), order.length);
  const members = [...order.map(() => new Set<number>()), new Set(root)];
  const graph: ClusterGraph = { scopes: [], homes: scopes.map(homeOf), messages: [], schedule: [] };
  scopes.forEach((scope, factor) => scope.forEach((variable) => members[graph.homes[factor]].add(variable)));
  order.forEach((eliminated, clique) => {
    const rest = [...members[clique]].filter((variable) => variable !== eliminated);
    const next = homeOf(rest);
    for (const variable of rest) members[next].add(variable);
    graph.schedule.push(link(graph, clique, next, rest));
  });
  if (!root) graph.schedule.push(...graph.schedule.map((message) => message + 1).reverse());
  graph.scopes = members.map((clique) => [...clique]);
  const entries = graph.scopes.map((scope) => entriesOf(scope, sizes));
  const stored = [...scopes, ...graph.messages.map(({ scope }) => scope)].reduce(
    (sum, scope) => sum + entriesOf(scope, sizes),
    0,
  );
  const largest = entries.reduce((most, count) => Math.max(most, count));
  return { ...graph, work: entries.reduce((sum, count) => sum + count), bytes: 16 * stored + 32 * largest };
}

/** A sweep visits the factors from the roots down and back up. */
export function factorGraph({ scopes, sizes }: Doubled): ClusterGraph {
  const graph: ClusterGraph = {
    scopes: [...sizes.map((_, variable) => [variable]), ...scopes],
    homes: scopes.map((_, factor) => sizes.length + factor),
    messages: [],
    schedule: [],
  };
  const visits = scopes.map((scope, factor) => {
    const inward = scope.map((variable) => link(graph, variable, graph.homes[factor], [variable]));
    return [...inward, ...inward.map((message) => message + 1)];
  });
  const used = new Set(scopes.flat());
  sizes.forEach((_, variable) => used.has(variable) || (graph.scopes[variable] = []));
  return { ...graph, schedule: [...visits, ...visits.toReversed()].flat() };
}
