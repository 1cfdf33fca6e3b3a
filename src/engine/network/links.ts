import type { Variable } from "../data/dataset.ts";
import type { NetworkNode } from "./network.ts";

// A renamed node or state has two names: the one in the data that it was fitted on, and its own, as in data that was
// generated from the network. Each table is read by the names that fit it better.

/** Per node, the variable that it reads, if there is one. */
export function variablesOf(nodes: readonly NetworkNode[], given: readonly Variable[]): (Variable | undefined)[] {
  const variables = new Map(given.map((variable) => [variable.name, variable]));
  const readings = [nodes.map(({ name, column }) => column ?? name), nodes.map(({ name }) => name)];
  const [byColumn, byName] = readings.map((names) => names.filter((name) => variables.has(name)).length);
  const [first, second] = byName > byColumn ? readings.toReversed() : readings;
  const taken = new Set(first);
  return first.map(
    (name, node) => variables.get(name) ?? (taken.has(second[node]) ? undefined : variables.get(second[node])),
  );
}

/** By each name that a state of the node may have among `values`, its index. */
export function statesByName(
  { states, sources = [], longNames = [] }: NetworkNode,
  values: readonly string[],
): Map<string, number> {
  const numbered = (lists: readonly string[][]): Map<string, number> =>
    new Map(lists.flatMap((names, state) => names.filter(Boolean).map((name) => [name, state] as const)));
  const matches = (names: Map<string, number>): number => values.filter((value) => names.has(value)).length;
  const own = new Map(states.map((name, state) => [name, state]));
  const long = longNames.map((name) => (longNames.indexOf(name) === longNames.lastIndexOf(name) ? [name] : []));
  // Of two readings that match as often the later wins, and so the data's own names do.
  const readings = [numbered(long), own, numbered(sources)].sort((a, b) => matches(a) - matches(b));
  return new Map(readings.flatMap((names) => [...names]));
}
