import type { Network, NetworkNode } from "../network.ts";
import { settled } from "./edit.ts";
import type { EntangledGroup } from "./parts.ts";

/** A node as it is written down. Only a classical or hybrid one needs a table. */
export interface NodeDescription extends Omit<NetworkNode, "states" | "parents" | "table"> {
  /** Default "0" and "1". */
  states?: string[];
  parents?: string[];
  table?: ArrayLike<number>;
}

export interface NetworkDescription {
  name?: string;
  nodes: NodeDescription[];
  groups?: EntangledGroup[];
}

/** A checked network of classical, quantum and hybrid nodes. The members of a group are quantum without saying so. */
export function buildNetwork({ name = "Network", nodes, groups }: NetworkDescription): Network {
  const members = new Set(groups?.flatMap((group) => group.members));
  return settled({
    name,
    groups,
    nodes: nodes.map(({ states = ["0", "1"], parents = [], table = [], ...node }) => ({
      ...(members.has(node.name) && { quantum: {} }),
      ...node,
      states,
      parents,
      table: Float64Array.from(table),
    })),
  });
}
