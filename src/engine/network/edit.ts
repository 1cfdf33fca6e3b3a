import { WhenceError } from "../errors.ts";
import type { Graph } from "../graph/graph.ts";
import { withTables } from "./layout.ts";
import type { Network, NetworkNode } from "./network.ts";
import { orient } from "./orient.ts";
import { withParents } from "./structure.ts";
import { checkTableEntries, normalizeRows, productOf, rowOfStates, statesOfRow } from "./tables.ts";
import { structureProblem } from "./validate.ts";

// Every edit gives a new, valid network, or throws and changes nothing.

export function nodeNamed(network: Network, name: string): NetworkNode {
  return network.nodes.find((node) => node.name === name)!;
}

/** The first of "stem 1", "stem 2", … from `start` on that is not taken. */
export function freeName(stem: string, taken: readonly string[], start: number = 1): string {
  let number = start;
  while (taken.includes(`${stem} ${number}`)) number++;
  return `${stem} ${number}`;
}

function checked(network: Network): Network {
  const problem = structureProblem(network);
  if (problem) throw new WhenceError(problem.code, problem.message);
  return network;
}

export function withNodes(network: Network, ...changed: NetworkNode[]): Network {
  return { ...network, nodes: network.nodes.map((node) => changed.find(({ name }) => name === node.name) ?? node) };
}

/** A state of each node of a family, by the node's name. */
type Assignment = ReadonlyMap<string, number>;

export function probabilityOf(network: Network, node: NetworkNode): (states: Assignment) => number {
  const family = [...node.parents, node.name];
  const sizes = family.map((name) => nodeNamed(network, name).states.length);
  return (states) =>
    node.table[
      rowOfStates(
        family.map((name) => states.get(name)!),
        sizes,
      )
    ];
}

/** The node under `parents`, with a table in proportion to `weightOf`. Sizes are those of `network`. */
export function retabled(
  network: Network,
  node: NetworkNode,
  parents: string[],
  weightOf: (states: Map<string, number>) => number,
): NetworkNode {
  const family = [...parents, node.name];
  const sizes = family.map((name) => nodeNamed(network, name).states.length);
  const others = network.nodes.reduce((sum, other) => sum + (other.name === node.name ? 0 : other.table.length), 0);
  checkTableEntries(others + productOf(sizes), node.name, network.name);
  const table = new Float64Array(productOf(sizes)).map((_, cell) =>
    weightOf(new Map(statesOfRow(cell, sizes).map((state, member) => [family[member], state]))),
  );
  const { arbitraryParents, ...rest } = node;
  const arbitrary = arbitraryParents?.filter((parent) => parents.includes(parent)) ?? [];
  return {
    ...rest,
    parents,
    table: normalizeRows(table, node.states.length),
    ...(arbitrary.length > 0 && { arbitraryParents: arbitrary }),
  };
}

function newNode(name: string): NetworkNode {
  return { name, states: ["yes", "no"], parents: [], table: Float64Array.of(0.5, 0.5) };
}

export function addNode(network: Network, name: string): Network {
  return checked({ ...network, nodes: [...network.nodes, newNode(name)] });
}

/** A network with the arcs of `graph`, two states to a node, and every probability at one half. */
export function blankNetwork(name: string, graph: Graph): Network {
  const { parents, arbitrary } = orient(graph);
  const nodes = graph.nodes.map(newNode);
  const structure = withParents({ name, nodes }, parents, arbitrary);
  return withTables(
    structure,
    parents.map((list) => new Float64Array(2 ** (list.length + 1)).fill(0.5)),
  );
}

export function removeNode(network: Network, name: string): Network {
  const children = network.nodes.filter((node) => node.parents.includes(name));
  const detached = children.reduce((edited, child) => removeArc(edited, name, child.name), network);
  return { ...detached, nodes: detached.nodes.filter((node) => node.name !== name) };
}

/** The new parent has no effect until the table is edited. */
export function addArc(network: Network, from: string, to: string): Network {
  const child = nodeNamed(network, to);
  if (child.parents.includes(from)) return network;
  const parents = [...child.parents, from];
  const cycle = structureProblem(withNodes(network, { ...child, parents }));
  if (cycle) throw new WhenceError(cycle.code, `${from} → ${to} was not added. ${cycle.message}`);
  return withNodes(network, retabled(network, child, parents, probabilityOf(network, child)));
}

/** Each row of the child becomes the mean of its rows for the parent's states. */
export function removeArc(network: Network, from: string, to: string): Network {
  const child = nodeNamed(network, to);
  const before = probabilityOf(network, child);
  const { states: fromStates } = nodeNamed(network, from);
  const parents = child.parents.filter((parent) => parent !== from);
  const summed = (states: Map<string, number>): number =>
    fromStates.reduce((sum, _, state) => sum + before(states.set(from, state)), 0);
  return withNodes(network, retabled(network, child, parents, summed));
}

export function renameState(network: Network, name: string, state: number, label: string): Network {
  if (label === "") throw new WhenceError("invalid-network", `A state of ${name} has no name. Give it one.`);
  const node = nodeNamed(network, name);
  return checked(withNodes(network, { ...node, states: node.states.with(state, label) }));
}

/** `sources` gives, for each of the new states, the old state that it is, or −1. */
export function restate(network: Network, name: string, states: string[], sources: readonly number[]): Network {
  const {
    values,
    thresholds,
    filteredState,
    longNames,
    sources: read,
    hasOwnValues,
    hasOwnStates,
    ...node
  } = nodeNamed(network, name);
  const restated: NetworkNode = { ...node, states };
  if (longNames) restated.longNames = sources.map((source) => longNames[source] ?? "");
  if (read && !thresholds) restated.sources = sources.map((source) => read[source] ?? []);
  if (hasOwnStates && !thresholds) restated.hasOwnStates = true;
  if (hasOwnValues) restated.hasOwnValues = true;
  if (filteredState !== undefined && sources.includes(filteredState))
    restated.filteredState = sources.indexOf(filteredState);
  // The user's values outlive a new state, which stands for its place until it is given one.
  if (values && (hasOwnValues || !sources.includes(-1)))
    restated.values = sources.map((source, place) => values[source] ?? place);
  const resized = withNodes(network, restated);
  const touched = resized.nodes.filter((other) => other.name === name || other.parents.includes(name));
  const retables = touched.map((other) => {
    const before = probabilityOf(network, nodeNamed(network, other.name));
    return retabled(resized, other, other.parents, (assignment) => {
      const source = sources[assignment.get(name)!];
      return source === -1 ? 0 : before(assignment.set(name, source));
    });
  });
  return withNodes(resized, ...retables);
}

/** The new state has probability 0, and given it, the states of each child are equally likely. */
export function addState(network: Network, name: string): Network {
  const { states, filteredState = states.length } = nodeNamed(network, name);
  const label = freeName("state", states, states.length + 1);
  return restate(
    network,
    name,
    states.toSpliced(filteredState, 0, label),
    [...states.keys()].toSpliced(filteredState, 0, -1),
  );
}

/** Moves a state to the last place, where a filtered state must be. No probability changes. */
export function withStateLast(network: Network, name: string, state: number): Network {
  const { states } = nodeNamed(network, name);
  if (state === states.length - 1) return network;
  const order = [...states.keys()].toSpliced(state, 1).concat(state);
  const moved = order.map((other) => states[other]);
  return restate(network, name, moved, order);
}

export function removeState(network: Network, name: string, state: number): Network {
  const { states } = nodeNamed(network, name);
  if (states.length === 1) throw new WhenceError("invalid-network", `${name} needs a state. Delete the node instead.`);
  return restate(network, name, states.toSpliced(state, 1), [...states.keys()].toSpliced(state, 1));
}

/**
 * Sets one probability and keeps its row at 1. The later states give way first, so a row typed from left to right
 * ends up as it was typed.
 */
export function setProbability(
  network: Network,
  name: string,
  row: number,
  state: number,
  probability: number,
): Network {
  const node = nodeNamed(network, name);
  const size = node.states.length;
  if (!(probability >= 0 && probability <= 1) || (size === 1 && probability !== 1)) {
    throw new WhenceError(
      "invalid-network",
      "A probability is a number from 0 to 1, and those of a row sum to 1. Write it as 0.25 or 25%.",
    );
  }
  const table = node.table.slice();
  const cells = table.subarray(row * size, (row + 1) * size);
  const sumOf = (part: Float64Array): number => part.reduce((sum, cell) => sum + cell, 0);
  const scale = (part: Float64Array, total: number): void => {
    const sum = sumOf(part);
    // Rounding turns 1 − 0.9 into 0.1.
    part.set(part.map((cell) => Number((sum > 0 ? (cell / sum) * total : total / part.length).toFixed(15))));
  };
  const [earlier, later] = [cells.subarray(0, state), cells.subarray(state + 1)];
  const left = 1 - probability - sumOf(earlier);
  if (later.length === 0 || left < 0) scale(earlier, 1 - probability);
  scale(later, Math.max(0, left));
  cells[state] = probability;
  return withNodes(network, { ...node, table });
}
