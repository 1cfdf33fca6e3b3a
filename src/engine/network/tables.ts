import { WhenceError } from "../errors.ts";
import type { Network } from "./network.ts";

/** All the tables of one network together. */
const MOST_TABLE_ENTRIES = 5e7;

/** Call before allocating: refuses a network whose tables, up to `node`, hold `entries` numbers. */
export function checkTableEntries(entries: number, node: string, source: string): void {
  if (entries <= MOST_TABLE_ENTRIES) return;
  throw new WhenceError(
    "limit-exceeded",
    `${source} is past the limit on table size: with ${node} its tables hold ${entries.toLocaleString("en-US")} ` +
      `probabilities, where ${MOST_TABLE_ENTRIES.toLocaleString("en-US")} are allowed. Give ${node} fewer parents or states.`,
  );
}

export function productOf(sizes: readonly number[]): number {
  return sizes.reduce((product, size) => product * size, 1);
}

/** The state of each parent in a table's row. The last parent varies fastest. */
export function statesOfRow(row: number, parentSizes: readonly number[]): number[] {
  const states = parentSizes.map(() => 0);
  for (let index = parentSizes.length - 1, rest = row; index >= 0; index--) {
    states[index] = rest % parentSizes[index];
    rest = Math.floor(rest / parentSizes[index]);
  }
  return states;
}

/** The inverse of `statesOfRow`. */
export function rowOfStates(states: readonly number[], parentSizes: readonly number[]): number {
  return states.reduce((row, state, index) => row * parentSizes[index] + state, 0);
}

/** Per node, the indices of its parents. */
export function parentIndices(network: Network): number[][] {
  const indices = new Map(network.nodes.map((node, index) => [node.name, index]));
  return network.nodes.map((node) => node.parents.map((parent) => indices.get(parent)!));
}

/** Divides each row by its sum, in place. A row of zeros becomes uniform. */
export function normalizeRows(table: Float64Array, size: number): Float64Array {
  for (let start = 0; start < table.length; start += size) {
    let sum = 0;
    for (let entry = start; entry < start + size; entry++) sum += table[entry];
    // A row that is off by rounding alone is left as it is, so that writing and reading changes no digit.
    if (Math.abs(sum - 1) <= size * Number.EPSILON) continue;
    for (let entry = start; entry < start + size; entry++) table[entry] = sum > 0 ? table[entry] / sum : 1 / size;
  }
  return table;
}
