import { WhenceError } from "../errors.ts";
import { findCycle, topologicalOrder } from "../graph/ancestry.ts";
import { countOf, inState } from "../wording.ts";
import type { Network, NetworkNode } from "./network.ts";
import { refuseQuantum } from "./quantum/parts.ts";
import { parentIndices, productOf, statesOfRow } from "./tables.ts";

export interface NetworkProblem {
  /** The index of the node at fault. */
  node: number;
  code: "invalid-network" | "cyclic-network";
  message: string;
}

/** Up to here, comparing each pair of names is quicker than building a set. */
const FEW_NAMES = 12;

export function firstRepeat(names: readonly string[]): number {
  if (names.length <= FEW_NAMES) {
    for (let at = 1; at < names.length; at++) {
      for (let earlier = 0; earlier < at; earlier++) if (names[earlier] === names[at]) return at;
    }
    return -1;
  }
  const seen = new Set<string>();
  return names.findIndex((name) => seen.size === seen.add(name).size);
}

export interface IndexedStructure {
  indices: Map<string, number>;
  parents: number[][];
  /** Parents before children. */
  order: number[];
}

function nodeFault(node: NetworkNode, indices: ReadonlyMap<string, number>): string | undefined {
  const { name, states, parents, filteredState, values } = node;
  if (name === "") return "A node has no name. Give it one.";
  if (states.length === 0) return `${name} has no states. List them.`;
  const state = firstRepeat(states);
  if (state >= 0) return `${name} has two states named ${states[state]}. Rename one of them.`;
  if (filteredState !== undefined && filteredState !== states.length - 1)
    return `The filtered state of ${name} is not its last. List it last, and give that place.`;
  if (values && values.length !== states.length)
    return `${name} has ${countOf(values.length, "value")} for ${countOf(states.length, "state")}. Give one for each.`;
  const twice = firstRepeat(parents);
  if (twice >= 0) return `${name} lists the parent ${parents[twice]} twice. Remove one.`;
  for (const parent of parents) {
    if (!indices.has(parent))
      return `${name} has the parent ${parent}, which is not a node. Declare it, or correct the name.`;
  }
  return undefined;
}

/** The nodes by number, or what is wrong with their names, states and arcs. */
export function indexStructure({ nodes }: Network): IndexedStructure | NetworkProblem {
  const indices = new Map<string, number>();
  for (let node = 0; node < nodes.length; node++) {
    const { name } = nodes[node];
    if (indices.set(name, node).size > node) continue;
    return { node, code: "invalid-network", message: `Two nodes are named ${name}. Rename one of them.` };
  }
  const parents: number[][] = [];
  for (let node = 0; node < nodes.length; node++) {
    const message = nodeFault(nodes[node], indices);
    if (message) return { node, code: "invalid-network", message };
    const own: number[] = [];
    for (const parent of nodes[node].parents) own.push(indices.get(parent)!);
    parents.push(own);
  }
  const order = topologicalOrder(parents);
  if (order.length === nodes.length) return { indices, parents, order };
  const cycle = findCycle(parents)!;
  const path = [...cycle, cycle[0]].map((node) => nodes[node].name).join(" → ");
  return { node: cycle[0], code: "cyclic-network", message: `The arcs form a cycle: ${path}. Remove one of them.` };
}

/** What is wrong with the names, states and arcs, if anything. */
export function structureProblem(network: Network): NetworkProblem | undefined {
  const structure = indexStructure(network);
  return "message" in structure ? structure : undefined;
}

/** "The row of C for A = a1, B = b0", or "The table of C" for a root. */
export function describeRow(node: NetworkNode, parents: readonly NetworkNode[], row: number): string {
  if (parents.length === 0) return `The table of ${node.name}`;
  const sizes = parents.map((parent) => parent.states.length);
  const given = statesOfRow(row, sizes).map((state, at) => inState(parents[at].name, parents[at].states[state]));
  return `The row of ${node.name} for ${given.join(", ")}`;
}

/** What is wrong with a table whose rows may miss a sum of 1 by `tolerance`, if anything. */
export function tableProblem(
  node: NetworkNode,
  parents: readonly NetworkNode[],
  tolerance: number,
): string | undefined {
  const { table } = node;
  const size = node.states.length;
  const rows = productOf(parents.map((parent) => parent.states.length));
  if (table.length !== rows * size) {
    return (
      `The table of ${node.name} has ${countOf(table.length, "number")}, where ${countOf(rows, "row")} of ` +
      `${countOf(size, "state")} need ${(rows * size).toLocaleString("en-US")}. Check its states and parents.`
    );
  }
  for (let row = 0; row < rows; row++) {
    let sum = 0;
    for (let entry = row * size; entry < (row + 1) * size; entry++) {
      if (!(table[entry] >= 0)) {
        return `${describeRow(node, parents, row)} holds ${table[entry]}. A probability is a number from 0 to 1.`;
      }
      sum += table[entry];
    }
    if (sum === 0 || sum === Infinity || Math.abs(sum - 1) > tolerance) {
      return `${describeRow(node, parents, row)} sums to ${sum}. Give it probabilities that sum to 1.`;
    }
  }
  return undefined;
}

/** Throws unless the names are distinct, the arcs acyclic, and each table the right size with rows that sum to 1. */
export function validateNetwork(network: Network): void {
  refuseQuantum(network);
  const problem = structureProblem(network);
  if (problem) throw new WhenceError(problem.code, `${network.name}: ${problem.message}`);
  parentIndices(network).forEach((indices, index) => {
    const parents = indices.map((parent) => network.nodes[parent]);
    const message = tableProblem(network.nodes[index], parents, 1e-6);
    if (message) throw new WhenceError("invalid-network", `${network.name}: ${message}`);
  });
}
