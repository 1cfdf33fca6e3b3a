import type { ArcNote, Network, NetworkNode } from "../network.ts";
import { settled } from "./edit.ts";
import type { EntangledGroup } from "./parts.ts";

/** A node as it is written down. Only a classical or hybrid one needs a table. */
export interface WrittenNode extends Omit<NetworkNode, "states" | "parents" | "table"> {
  /** Default "0" and "1". */
  states?: string[];
  parents?: string[];
  table?: ArrayLike<number>;
}

export interface NetworkDescription {
  name?: string;
  nodes: WrittenNode[];
  groups?: EntangledGroup[];
  arcNotes?: ArcNote[];
}

/** A checked network of classical, quantum and hybrid nodes. The members of a group are quantum without saying so. */
export function buildNetwork({ name = "Network", nodes, groups, arcNotes }: NetworkDescription): Network {
  const members = new Set(groups?.flatMap((group) => group.members));
  return settled({
    name,
    groups,
    ...(arcNotes && { arcNotes }),
    nodes: nodes.map(({ states = ["0", "1"], parents = [], table = [], ...node }) => ({
      ...(members.has(node.name) && { quantum: {} }),
      ...node,
      states,
      parents,
      table: Float64Array.from(table),
    })),
  });
}
