import { findCycle, topologicalOrder } from "../graph/ancestry.ts";
import type { Network, NetworkNode } from "../network/network.ts";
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

function invalid(network: Network, causeAndRemedy: string): InferenceError {
  return new InferenceError("invalid-network", `In the network ${network.name}, ${causeAndRemedy}`);
}

/** The node's table, or a normalised copy if rounding left a row off 1: pruning needs exact rows. */
function checkedTable(network: Network, node: NetworkNode, rows: number): Float64Array {
  const size = node.states.length;
  let table = node.table instanceof Float64Array ? node.table : Float64Array.from(node.table);
  if (size === 0 || table.length !== rows * size) {
    const shape = `${table.length} entries for ${rows} rows of ${size} states`;
    throw invalid(network, `the table of ${node.name} has ${shape}. Give one probability per row and state.`);
  }
  for (let start = 0; start < table.length; start += size) {
    let sum = 0;
    for (let entry = start; entry < start + size; entry++) sum += table[entry] >= 0 ? table[entry] : NaN;
    if (Math.abs(sum - 1) <= 1e-13) continue;
    if (!(Math.abs(sum - 1) <= 1e-3)) {
      const place = `row ${start / size + 1} of the table of ${node.name}`;
      throw invalid(network, `${place} is not a distribution. Use numbers from 0 to 1 that sum to 1.`);
    }
    if (table === node.table) table = table.slice();
    for (let entry = start; entry < start + size; entry++) table[entry] /= sum;
  }
  return table;
}

/** Checks the network and numbers its nodes. The result is kept for as long as the network lives. */
export function indexNetwork(network: Network): IndexedNetwork {
  const known = indexed.get(network);
  if (known) return known;
  if (!Array.isArray(network?.nodes)) {
    throw new InferenceError("invalid-network", "This is not a network. Pass the awaited result of readNetwork.");
  }
  const { nodes } = network;
  const indices = new Map<string, number>();
  for (const { name } of nodes) {
    if (indices.has(name)) throw invalid(network, `two nodes are named ${name}. Rename one of them.`);
    indices.set(name, indices.size);
  }
  const sizes = nodes.map((node) => node.states.length);
  const parents = nodes.map((node) =>
    node.parents.map((parent, position) => {
      const index = indices.get(parent);
      if (index !== undefined && node.parents.indexOf(parent) === position) return index;
      const fault = index === undefined ? "is not a node" : "is listed twice";
      throw invalid(network, `the parent ${parent} of ${node.name} ${fault}. Correct the list of parents.`);
    }),
  );
  const order = topologicalOrder(parents);
  if (order.length < nodes.length) {
    const cycle = findCycle(parents)!.map((node) => nodes[node].name);
    throw invalid(network, `the arcs through ${listOf(cycle)} form a cycle. Remove or reverse one of them.`);
  }
  const tables = nodes.map((node, index) => checkedTable(network, node, entriesOf(parents[index], sizes)));
  const model = { network, sizes, parents, tables, order, indices };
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
