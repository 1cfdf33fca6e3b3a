import type { Network, NetworkNode } from "../network/network.ts";

export function nodeOf(name: string, states: string[], parents: string[], table: number[]): NetworkNode {
  return { name, states, parents, table: Float64Array.from(table) };
}

/** Wet is sure when it rains, and Slip follows Wet alone. Small enough to work out on paper. */
export function garden(): Network {
  return {
    name: "Garden",
    nodes: [
      nodeOf("Rain", ["yes", "no"], [], [0.2, 0.8]),
      nodeOf("Sprinkler", ["on", "off"], ["Rain"], [0.1, 0.9, 0.5, 0.5]),
      nodeOf("Wet", ["yes", "no"], ["Rain", "Sprinkler"], [1, 0, 1, 0, 0.8, 0.2, 0, 1]),
      nodeOf("Slips", ["0", "1", "3"], ["Wet"], [0.5, 0.3, 0.2, 0.9, 0.1, 0]),
    ],
  };
}
