import { graphOfNetwork } from "../network/orient.ts";
import type { Network } from "../network/network.ts";
import type { Sheet } from "../properties/sheet.ts";
import { nodeOf } from "./small-networks.ts";

export function sheetOf(network: Network, columns: string[] = []): Sheet {
  const knowledge = { tiers: [], forbidden: [], required: [] };
  const { edges } = graphOfNetwork(network);
  return { holder: "network", network, nodes: network.nodes, edges, notes: [], places: [], knowledge, columns };
}

/** Nodes without arcs, each given as its name and then its states. */
export function looseSheet(...nodes: string[][]): Sheet {
  return sheetOf({
    name: "Loose",
    nodes: nodes.map(([name, ...given]) => {
      const states = given.length > 0 ? given : ["yes", "no"];
      return nodeOf(
        name,
        states,
        [],
        states.map(() => 1 / states.length),
      );
    }),
  });
}
