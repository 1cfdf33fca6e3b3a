import type { Network, NetworkNode } from "../network/network.ts";
import { normalizeRows, parentIndices, productOf, rowOfStates, statesOfRow } from "../network/tables.ts";
import type { Random } from "../numeric/random.ts";
import { randomDag } from "./fixtures.ts";

/** Nodes N0, N1, … with states s0, s1, …. About `zeroShare` of the probabilities are 0. */
export function randomNetwork(
  random: Random,
  size: number,
  { density = 0.4, mostStates = 3, zeroShare = 0 } = {},
): Network {
  const dag = randomDag(random, size, density);
  const sizes = Array.from({ length: size }, () => 2 + random.below(mostStates - 1));
  const nodes = sizes.map((states, node): NetworkNode => {
    const parents = random.shuffle(dag.parents(node));
    const length = states * productOf(parents.map((parent) => sizes[parent]));
    const table = Float64Array.from({ length }, () => (random.uniform() < zeroShare ? 0 : -Math.log(random.uniform())));
    return {
      name: `N${node}`,
      states: Array.from({ length: states }, (_, state) => `s${state}`),
      parents: parents.map((parent) => `N${parent}`),
      table: normalizeRows(table, states),
    };
  });
  return { name: "Random", nodes };
}

/** Every configuration of a small network, with its probability. */
export function jointOf(network: Network): { states: number[]; probability: number }[] {
  const sizes = network.nodes.map((node) => node.states.length);
  const families = parentIndices(network).map((parents, node) => [...parents, node]);
  return Array.from({ length: productOf(sizes) }, (_, index) => {
    const states = statesOfRow(index, sizes);
    const factors = families.map(
      (family, node) =>
        network.nodes[node].table[
          rowOfStates(
            family.map((member) => states[member]),
            family.map((member) => sizes[member]),
          )
        ],
    );
    return { states, probability: productOf(factors) };
  });
}
