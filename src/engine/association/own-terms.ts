import type { Network, NetworkNode } from "../network/network.ts";

function inOwnTerms({ column: _column, ...node }: NetworkNode): NetworkNode {
  const { states, sources } = node;
  if (!sources) return node;
  return {
    ...node,
    sources: states.map((state, index) => [
      state,
      ...(sources[index] ?? []).filter((value) => !states.includes(value)),
    ]),
  };
}

/** The network for data that bear its nodes' and states' present names, whatever those were once called. */
export function readingOwnNames(network: Network): Network {
  if (network.nodes.every(({ column, sources }) => column === undefined && !sources)) return network;
  return { ...network, nodes: network.nodes.map(inOwnTerms) };
}
