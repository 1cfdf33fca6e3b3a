import { WhenceError } from "../errors.ts";
import { findCycle } from "../graph/ancestry.ts";
import { countOf } from "../wording.ts";
import type { Network, NetworkNode } from "./network.ts";
import { parentIndices, productOf, statesOfRow } from "./tables.ts";

export interface NetworkProblem {
  /** The index of the node at fault. */
  node: number;
  code: "invalid-network" | "cyclic-network";
  message: string;
}

export function firstRepeat(names: readonly string[]): number {
  const seen = new Set<string>();
  return names.findIndex((name) => seen.size === seen.add(name).size);
}

/** What is wrong with the names, states and arcs, if anything. */
export function structureProblem(network: Network): NetworkProblem | undefined {
  const names = network.nodes.map((node) => node.name);
  const invalid = (node: number, message: string): NetworkProblem => ({ node, code: "invalid-network", message });
  const repeat = firstRepeat(names);
  if (repeat >= 0) return invalid(repeat, `Two nodes are named ${names[repeat]}. Rename one of them.`);
  const known = new Set(names);
  for (const [index, { name, states, parents }] of network.nodes.entries()) {
    if (name === "") return invalid(index, "A node has no name. Give it one.");
    if (states.length === 0) return invalid(index, `${name} has no states. List them.`);
    const state = states[firstRepeat(states)];
    if (state !== undefined) return invalid(index, `${name} has two states named ${state}. Rename one of them.`);
    const twice = parents[firstRepeat(parents)];
    if (twice !== undefined) return invalid(index, `${name} lists the parent ${twice} twice. Remove one.`);
    const unknown = parents.find((parent) => !known.has(parent));
    if (unknown !== undefined) {
      return invalid(index, `${name} has the parent ${unknown}, which is not a node. Declare it, or correct the name.`);
    }
  }
  const cycle = findCycle(parentIndices(network));
  if (!cycle) return undefined;
  const path = [...cycle, cycle[0]].map((node) => names[node]).join(" → ");
  return { node: cycle[0], code: "cyclic-network", message: `The arcs form a cycle: ${path}. Remove one of them.` };
}

/** "The row of C for A = a1, B = b0", or "The table of C" for a root. */
export function describeRow(node: NetworkNode, parents: readonly NetworkNode[], row: number): string {
  if (parents.length === 0) return `The table of ${node.name}`;
  const sizes = parents.map((parent) => parent.states.length);
  const given = statesOfRow(row, sizes).map((state, at) => `${parents[at].name} = ${parents[at].states[state]}`);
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
  const problem = structureProblem(network);
  if (problem) throw new WhenceError(problem.code, `${network.name}: ${problem.message}`);
  parentIndices(network).forEach((indices, index) => {
    const parents = indices.map((parent) => network.nodes[parent]);
    const message = tableProblem(network.nodes[index], parents, 1e-6);
    if (message) throw new WhenceError("invalid-network", `${network.name}: ${message}`);
  });
}
