import type { Network, NetworkNode } from "./network.ts";
import { checkTableEntries, productOf } from "./tables.ts";

/** The same nodes under other arcs. The tables are still to be estimated. */
export function withParents(
  network: Network,
  parents: readonly number[][],
  arbitrary: readonly number[][] = [],
): Network {
  const namesOf = (indices: readonly number[]): string[] => indices.map((index) => network.nodes[index].name);
  let entries = 0;
  const nodes = network.nodes.map((node, index): NetworkNode => {
    entries += productOf([...parents[index], index].map((member) => network.nodes[member].states.length));
    checkTableEntries(entries, node.name, "The network");
    const marked = arbitrary[index]?.length ? { arbitraryParents: namesOf(arbitrary[index]) } : {};
    return { ...node, parents: namesOf(parents[index]), ...marked };
  });
  return { ...network, nodes };
}
