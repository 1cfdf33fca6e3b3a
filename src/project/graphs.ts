import { arc, type Graph } from "../engine/graph/graph.ts";
import type { Network } from "../engine/network/network.ts";
import type { Item } from "./project.ts";

const structures = new WeakMap<Network, Graph>();

/** The graph that an item shows, the same object for as long as it is unchanged. */
export function graphOf(item: Item | undefined): Graph | undefined {
  if (item?.kind === "run" || item?.kind === "graph") return item.graph;
  if (item?.kind !== "model") return undefined;
  const { network } = item;
  if (!structures.has(network)) {
    const edges = network.nodes.flatMap((node) => node.parents.map((parent) => arc(parent, node.name)));
    structures.set(network, { nodes: network.nodes.map((node) => node.name), edges, kind: "dag" });
  }
  return structures.get(network);
}
