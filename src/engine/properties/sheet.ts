import type { Edge, Point } from "../graph/graph.ts";
import type { Knowledge } from "../knowledge/knowledge.ts";
import type { ArcNote, Network, NetworkNode, NodeDescription } from "../network/network.ts";
import { inState } from "../wording.ts";

/** A node of a network, or a variable of a graph or a data set, which has no states. */
export type SheetNode = Pick<NetworkNode, "name"> & Partial<NetworkNode>;

/** Every property of one network, graph or data set, wherever each is stored. */
export interface Sheet {
  /** A run's edges and names cannot be changed, and a data set has no edges. */
  holder: "network" | "graph" | "run" | "data";
  /** Present for a network. `nodes` and `notes` are then its own. */
  network?: Network;
  nodes: SheetNode[];
  edges: Edge[];
  notes: ArcNote[];
  places: (Point & { node: string })[];
  /** It names each node by `keyOf`. */
  knowledge: Knowledge;
  /** The variables of the attached data, which keep their names when a node is renamed. */
  columns: readonly string[];
}

/** A node, the arc from it to `to`, or one of its states. */
export interface Target {
  node: string;
  to?: string;
  state?: string;
}

export type Value = string | number | boolean | string[] | Point | NodeDescription["image"];

/** One property of one target. Without a value it goes back to its default. */
export interface Entry extends Target {
  value: Value;
  /** Where a dictionary said it. */
  line?: number;
}

export interface Problem {
  line?: number;
  message: string;
}

/** The name by which data and knowledge know a node. */
export function keyOf(node: Pick<SheetNode, "name" | "column">): string {
  return node.column ?? node.name;
}

export function idOf({ node, to, state }: Target): string {
  return JSON.stringify([node, to, state]);
}

export function describeTarget({ node, to, state }: Target): string {
  return to === undefined ? (state === undefined ? node : inState(node, state)) : `${node} → ${to}`;
}

export function descriptionOf({ comment, classes, color, image, cost }: NodeDescription): NodeDescription {
  return defined({ comment, classes, color, image, cost });
}

/** Without its undefined fields. */
export function defined<Fields extends object>(fields: Fields): Fields {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Fields;
}

/** The members of each class. */
export function classesOf(nodes: readonly SheetNode[]): Map<string, string[]> {
  const members = new Map<string, string[]>();
  for (const { name, classes = [] } of nodes)
    for (const group of classes) (members.get(group) ?? members.set(group, []).get(group)!).push(name);
  return members;
}
