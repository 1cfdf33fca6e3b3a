import type { Network, NetworkNode } from "../../network/network.ts";
import { parentIndices } from "../../network/tables.ts";
import { annotationsOf, legibleText } from "./annotations.ts";

/** A node under the names that a format allows. */
export interface WrittenNode extends NetworkNode {
  parentNodes: NetworkNode[];
  annotations: [key: string, value: string][];
}

export interface NetworkWriter {
  /** A name that the format allows, as like the given one as can be. */
  nodeName(name: string): string;
  stateName(name: string): string;
  write(name: string, nodes: readonly WrittenNode[]): string;
}

export function asText(name: string): string {
  return legibleText(name).trim() || "blank";
}

const SPELLED: Record<string, string> = {
  "<=": "le_",
  ">=": "ge_",
  "<": "lt_",
  ">": "gt_",
  "*": "star",
  "+": "_plus",
  "-": "minus_",
};

/** A letter, then letters, digits and underscores. */
export function asIdentifier(name: string): string {
  if (/^[A-Za-z]\w*$/.test(name)) return name;
  const spelled = name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/[<>]=?|[*+]|(?<!\w)-(?=\d)/g, (sign) => SPELLED[sign])
    .replace(/[\W_]+/g, "_")
    .replace(/^_|_$/g, "");
  return /^[A-Za-z]/.test(spelled) ? spelled : `x${spelled}`;
}

/** Names that need no change keep their spelling, and the others make way for them. */
function distinctNames(names: readonly string[], allowed: (name: string) => string): string[] {
  const taken = new Set(names.filter((name) => allowed(name) === name));
  return names.map((name) => {
    const base = allowed(name);
    if (base === name) return name;
    let free = base;
    for (let suffix = 2; taken.has(free); suffix++) free = `${base}_${suffix}`;
    taken.add(free);
    return free;
  });
}

export function writtenNodes(network: Network, writer: NetworkWriter): WrittenNode[] {
  const names = distinctNames(
    network.nodes.map((node) => node.name),
    (name) => writer.nodeName(name),
  );
  const parents = parentIndices(network);
  const renamed = network.nodes.map((node, index): NetworkNode => ({
    ...node,
    name: names[index],
    states: distinctNames(node.states, (state) => writer.stateName(state)),
    parents: parents[index].map((parent) => names[parent]),
    label: legibleText(node.label ?? node.name),
  }));
  return renamed.map((node, index) => ({
    ...node,
    parentNodes: parents[index].map((parent) => renamed[parent]),
    annotations: annotationsOf(network.nodes[index], node),
  }));
}

/** Each row of a node's table as text, with the shortest digits that read back as the same number. */
export function rowsOf({ table, states }: NetworkNode, separator: string): string[] {
  return Array.from({ length: table.length / states.length }, (_, row) =>
    table.subarray(row * states.length, (row + 1) * states.length).join(separator),
  );
}

/** Whole, positive coordinates for every node. Those without a position go on a grid below the others. */
export function wholePositions(nodes: readonly NetworkNode[]): { x: number; y: number }[] {
  const placed = nodes.flatMap((node) => node.position ?? []);
  const right = placed.reduce((most, { x }) => Math.max(most, 60 - x), 0);
  const down = placed.reduce((most, { y }) => Math.max(most, 30 - y), 0);
  const bottom = placed.reduce((most, { y }) => Math.max(most, y + down), 0);
  const across = Math.ceil(Math.sqrt(nodes.length - placed.length));
  let unplaced = 0;
  return nodes.map(({ position }) =>
    position
      ? { x: Math.round(position.x + right), y: Math.round(position.y + down) }
      : { x: 80 + 160 * (unplaced % across), y: Math.round(bottom) + 100 * (1 + Math.floor(unplaced++ / across)) },
  );
}
