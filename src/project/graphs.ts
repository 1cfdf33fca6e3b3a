import { arc, type Edge, type Graph } from "../engine/graph/graph.ts";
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
    // The members of an entangled group share a hidden source.
    for (const { members } of network.groups ?? [])
      edges.push(...members.slice(1).map((member, at): Edge => ({ ...arc(members[at], member), fromMark: "arrow" })));
    const kind = network.groups?.length ? "mixed" : "dag";
    structures.set(network, { nodes: network.nodes.map((node) => node.name), edges, kind });
  }
  return structures.get(network);
}
