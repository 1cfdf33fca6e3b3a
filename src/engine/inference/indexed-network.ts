import type { Network } from "../network/network.ts";
import { refuseQuantum } from "../network/quantum/parts.ts";
import { normalizeRows } from "../network/tables.ts";
import { indexStructure, tableProblem } from "../network/validate.ts";
import { listOf } from "../wording.ts";
import { InferenceError } from "./errors.ts";
import { Kept } from "./kept.ts";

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
const indexed = new Kept<Network, IndexedNetwork>();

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
  if (!Array.isArray(network?.nodes)) {
    throw new InferenceError("invalid-network", "This is not a network. Pass the awaited result of readNetwork.");
  }
  const known = indexed.get(network);
  if (known) return known;
  refuseQuantum(network, InferenceError);
  const { nodes } = network;
  const structure = indexStructure(network);
  if ("message" in structure) throw new InferenceError(structure.code, `${network.name}: ${structure.message}`);
  const { indices, parents, order } = structure;
  const sizes = nodes.map((node) => node.states.length);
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
  return indexed.set(network, { network, sizes, parents, tables, order, indices });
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
