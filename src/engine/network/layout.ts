import { topologicalOrder } from "../graph/ancestry.ts";
import type { Network } from "./network.ts";
import { parentIndices } from "./tables.ts";

/** A network's structure on integer indices. */
export interface Layout {
  sizes: number[];
  /** How many states a gap can take: all but a filtered one, since a missing value does exist. */
  gapSizes: number[];
  /** Per node, its parents and then itself. */
  families: number[][];
  /** Per node, how far each member of its family moves the index into its table. */
  strides: number[][];
  children: number[][];
  /** Parents before children. */
  order: number[];
}

export type Tables = readonly Float64Array[];

export function layoutOf(network: Network): Layout {
  const parents = parentIndices(network);
  const sizes = network.nodes.map((node) => node.states.length);
  const families = parents.map((list, node) => [...list, node]);
  const children: number[][] = parents.map(() => []);
  parents.forEach((list, child) => list.forEach((parent) => children[parent].push(child)));
  return {
    sizes,
    gapSizes: sizes.map((size, node) => (size > 1 && network.nodes[node].filteredState === size - 1 ? size - 1 : size)),
    families,
    strides: families.map((family) => stridesOf(family.map((member) => sizes[member]))),
    children,
    order: topologicalOrder(parents),
  };
}

/** The last dimension varies fastest. */
export function stridesOf(sizes: readonly number[]): number[] {
  const strides = sizes.map(() => 1);
  for (let index = sizes.length - 2; index >= 0; index--) strides[index] = strides[index + 1] * sizes[index + 1];
  return strides;
}

/** The index into a node's table for one row of states, with each gap taken as state 0. */
export function cellOf(layout: Layout, node: number, states: Int32Array): number {
  const family = layout.families[node];
  const strides = layout.strides[node];
  let cell = 0;
  for (let member = 0; member < family.length; member++) {
    const state = states[family[member]];
    if (state > 0) cell += state * strides[member];
  }
  return cell;
}

export function tablesOf(network: Network): Tables {
  return network.nodes.map((node) => node.table);
}

export function withTables(network: Network, tables: Tables): Network {
  return { ...network, nodes: network.nodes.map((node, index) => ({ ...node, table: tables[index] })) };
}
