import { reach } from "../../graph/ancestry.ts";
import { indexNetwork, nodeIndex, stateIndex } from "../../inference/indexed-network.ts";
import type { Network, NetworkNode } from "../../network/network.ts";
import { checkTableEntries, productOf, rowOfStates, statesOfRow } from "../../network/tables.ts";

export interface Twin {
  network: Network;
  /** The node that stands for the outcome in the imagined world. */
  outcome: string;
  /** The nodes whose mechanisms are replayed there. */
  replayed: NetworkNode[];
}

function cumulative(table: Float64Array, row: number, size: number): number[] {
  let total = 0;
  return [0, ...table.subarray(row * size, (row + 1) * size).map((share) => (total += share))];
}

/**
 * P(imagined state | factual parents, imagined parents, factual state) under order-preserving noise: one uniform draw
 * picks the state in both worlds, so this is the overlap of two stretches of [0, 1], and the draw needs no node.
 */
function coupledTable(node: NetworkNode, parentSizes: number[], changed: readonly number[]): Float64Array {
  const size = node.states.length;
  const changedSizes = changed.map((place) => parentSizes[place]);
  const [factualRows, imaginedRows] = [productOf(parentSizes), productOf(changedSizes)];
  checkTableEntries(factualRows * imaginedRows * size * size, node.name, "The twin network");
  const table = new Float64Array(factualRows * imaginedRows * size * size);
  let at = 0;
  for (let row = 0; row < factualRows; row++) {
    const factual = cumulative(node.table, row, size);
    const states = statesOfRow(row, parentSizes);
    for (let other = 0; other < imaginedRows; other++) {
      statesOfRow(other, changedSizes).forEach((state, index) => (states[changed[index]] = state));
      const imagined = cumulative(node.table, rowOfStates(states, parentSizes), size);
      for (let was = 0; was < size; was++, at += size) {
        const overlaps = node.states.map((_, state) =>
          Math.max(0, Math.min(factual[was + 1], imagined[state + 1]) - Math.max(factual[was], imagined[state])),
        );
        const total = overlaps.reduce((sum, overlap) => sum + overlap);
        overlaps.forEach((overlap, state) => (table[at + state] = total > 0 ? overlap / total : Number(state === was)));
      }
    }
  }
  return table;
}

/** The network with a second copy of each node between the interventions and the outcome (Balke and Pearl 1994). */
export function twinOf(network: Network, interventions: Record<string, string>, outcome: string): Twin {
  const model = indexNetwork(network);
  const settings = new Map(
    Object.entries(interventions).map(([name, state]) => [
      nodeIndex(model, name),
      stateIndex(model, nodeIndex(model, name), state),
    ]),
  );
  const upstream = reach([nodeIndex(model, outcome)], (node) => (settings.has(node) ? [] : model.parents[node]));
  let mark = "′";
  while (network.nodes.some(({ name }) => name.endsWith(mark))) mark += "′";

  const copies = new Map<number, NetworkNode>();
  for (const index of model.order.filter((node) => upstream.has(node))) {
    const node = { ...network.nodes[index], table: model.tables[index] };
    const parents = model.parents[index];
    const copy = { name: node.name + mark, states: node.states };
    const changed = [...parents.keys()].filter((place) => copies.has(parents[place]));
    if (settings.has(index)) {
      copies.set(index, {
        ...copy,
        parents: [],
        table: Float64Array.from(node.states, (_, state) => Number(state === settings.get(index))),
      });
    } else if (changed.length > 0) {
      copies.set(index, {
        ...copy,
        parents: [...node.parents, ...changed.map((place) => node.parents[place] + mark), node.name],
        table: coupledTable(
          node,
          parents.map((parent) => model.sizes[parent]),
          changed,
        ),
      });
    }
  }
  return {
    network: { name: network.name, nodes: [...network.nodes, ...copies.values()] },
    outcome: copies.get(nodeIndex(model, outcome))?.name ?? outcome,
    replayed: [...copies.keys()].filter((node) => !settings.has(node)).map((node) => network.nodes[node]),
  };
}
