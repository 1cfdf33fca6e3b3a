import { topologicalOrder } from "../graph/ancestry.ts";
import type { Network } from "../network/network.ts";
import { normalizeRows } from "../network/tables.ts";
import { structureProblem, tableProblem } from "../network/validate.ts";
import { listOf } from "../wording.ts";
import { InferenceError } from "./errors.ts";

/** A network's numbers alone. Tables are laid out as in `NetworkNode`. */
export interface Model {
  sizes: readonly number[];
  parents: readonly (readonly number[])[];
  tables: readonly Float64Array[];
}

export interface IndexedNetwork extends Model {
  network: Network;
  /** Parents before children. */
  order: readonly number[];
  indices: ReadonlyMap<string, number>;
}

const MOST_NAMES_LISTED = 100;
const indexed = new WeakMap<Network, IndexedNetwork>();

function isNormalised(table: Float64Array, size: number): boolean {
  for (let start = 0; start < table.length; start += size) {
    let sum = 0;
    for (let entry = start; entry < start + size; entry++) sum += table[entry] >= 0 ? table[entry] : NaN;
    if (!(Math.abs(sum - 1) <= 1e-13)) return false;
  }
  return true;
}

/** Checks the network and numbers its nodes. The result is kept for as long as the network lives. */
export function indexNetwork(network: Network): IndexedNetwork {
  const known = indexed.get(network);
  if (known) return known;
  if (!Array.isArray(network?.nodes)) {
    throw new InferenceError("invalid-network", "This is not a network. Pass the awaited result of readNetwork.");
  }
  const { nodes } = network;
  const problem = structureProblem(network);
  if (problem) throw new InferenceError(problem.code, `${network.name}: ${problem.message}`);
  const indices = new Map<string, number>();
  for (const { name } of nodes) indices.set(name, indices.size);
  const sizes = nodes.map((node) => node.states.length);
  const parents = nodes.map((node) => node.parents.map((parent) => indices.get(parent)!));
  const tables = nodes.map((node, index) => {
    const { table } = node;
    const hasShape = table instanceof Float64Array && table.length === entriesOf(parents[index], sizes) * sizes[index];
    if (hasShape && isNormalised(table, sizes[index])) return table;
    const fault = tableProblem(
      node,
      parents[index].map((parent) => nodes[parent]),
      1e-3,
    );
    if (fault) throw new InferenceError("invalid-network", `${network.name}: ${fault}`);
    // Dropping barren nodes is right only when every row sums to 1.
    return normalizeRows(Float64Array.from(table), sizes[index]);
  });
  const model = { network, sizes, parents, tables, order: topologicalOrder(parents), indices };
  indexed.set(network, model);
  return model;
}

/** The number of joint states of the nodes. */
export function entriesOf(nodes: readonly number[], sizes: readonly number[]): number {
  let entries = 1;
  for (let position = 0; position < nodes.length; position++) entries *= sizes[nodes[position]];
  return entries;
}

export function nodeIndex(model: IndexedNetwork, name: string): number {
  const index = model.indices.get(name);
  if (index !== undefined) return index;
  const valid = listOf([...model.indices.keys()], MOST_NAMES_LISTED);
  throw new InferenceError("unknown-node", `The network has no node "${name}". Its nodes are ${valid}.`);
}

export function stateIndex(model: IndexedNetwork, node: number, state: string): number {
  const { name, states } = model.network.nodes[node];
  const index = states.indexOf(state);
  if (index !== -1) return index;
  const valid = listOf(states, MOST_NAMES_LISTED);
  throw new InferenceError("unknown-state", `${name} has no state "${state}". Its states are ${valid}.`);
}
