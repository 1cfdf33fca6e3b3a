import type { Network, NetworkNode } from "../../network/network.ts";
import { checkTableEntries, normalizeRows, parentIndices, productOf } from "../../network/tables.ts";
import { structureProblem, tableProblem } from "../../network/validate.ts";
import { countOf, listOf } from "../../wording.ts";
import { applyAnnotations } from "./annotations.ts";
import { errorAt, type Source } from "./source.ts";

/** A node as a reader found it, before any check. */
export interface NodeDraft extends Omit<NetworkNode, "table"> {
  at: number;
  properties: Map<string, string>;
}

export interface TableDraft {
  child: string;
  parents: string[];
  at: number;
  /** Called once the structure is known to be sound and small enough. */
  build(child: NetworkNode, parents: NetworkNode[]): Float64Array;
}

export interface NetworkDraft {
  name?: string;
  nodes: NodeDraft[];
  tables: TableDraft[];
  warnings: string[];
}

export function draftNode(name: string, at: number): NodeDraft {
  return { name, at, states: [], parents: [], properties: new Map() };
}

export function sizesOf(nodes: readonly NetworkNode[]): number[] {
  return nodes.map((node) => node.states.length);
}

function tablesByNode(source: Source, draft: NetworkDraft): Map<string, TableDraft> {
  const names = new Set(draft.nodes.map((node) => node.name));
  const tables = new Map<string, TableDraft>();
  for (const table of draft.tables) {
    const { child, at } = table;
    if (!names.has(child)) {
      throw errorAt(source, at, `There is a table for ${child}, which is not a node. Declare it, or correct the name.`);
    }
    if (tables.has(child)) throw errorAt(source, at, `${child} has a second table. Remove one.`);
    tables.set(child, table);
  }
  const bare = draft.nodes.find((node) => !tables.has(node.name));
  if (bare) throw errorAt(source, bare.at, `${bare.name} has no table of probabilities. Add one.`);
  return tables;
}

function hasRowFarFromOne({ table, states }: NetworkNode): boolean {
  for (let start = 0; start < table.length; start += states.length) {
    let sum = 0;
    for (let state = 0; state < states.length; state++) sum += table[start + state];
    if (Math.abs(sum - 1) > 1e-3) return true;
  }
  return false;
}

/** Checks what a reader found, and divides each row by its sum. */
export function networkOfDraft(source: Source, draft: NetworkDraft): Network {
  if (draft.nodes.length === 0) throw errorAt(source, 0, "The network has no nodes. Open a file that declares some.");
  const tables = tablesByNode(source, draft);
  const nodes = draft.nodes.map(({ at: _at, properties: _properties, ...node }): NetworkNode => ({
    ...node,
    parents: tables.get(node.name)!.parents,
    table: new Float64Array(),
  }));
  const isNamed = draft.name && !/^(unknown|unnamed|untitled)$/i.test(draft.name);
  const network: Network = { name: isNamed ? draft.name! : source.name.replace(/(\.\w+)?(\.gz)?$/, ""), nodes };
  const problem = structureProblem(network);
  if (problem) {
    const { name, at, states } = draft.nodes[problem.node];
    const isAboutArcs = !structureProblem({ name, nodes: nodes.map((node) => ({ ...node, parents: [] })) });
    throw errorAt(source, isAboutArcs && states.length > 0 ? tables.get(name)!.at : at, problem.message, problem.code);
  }
  const parents = parentIndices(network).map((indices) => indices.map((parent) => nodes[parent]));
  let entries = 0;
  nodes.forEach((node, index) => {
    entries += productOf(sizesOf([...parents[index], node]));
    checkTableEntries(entries, node.name, source.name);
  });
  const rescaled: string[] = [];
  nodes.forEach((node, index) => {
    const table = tables.get(node.name)!;
    node.table = table.build(node, parents[index]);
    const message = tableProblem(node, parents[index], Infinity);
    if (message) throw errorAt(source, table.at, message);
    if (hasRowFarFromOne(node)) rescaled.push(node.name);
    normalizeRows(node.table, node.states.length);
  });
  applyAnnotations(
    nodes,
    draft.nodes.map((node) => node.properties),
  );
  const spots = new Set(nodes.map(({ position }) => `${position?.x} ${position?.y}`));
  // Programs without a canvas give every node the same position.
  if (nodes.length > 1 && spots.size === 1) for (const node of nodes) delete node.position;
  const warnings = [...draft.warnings];
  if (rescaled.length > 0) warnings.push(`Rows of ${listOf(rescaled)} did not sum to 1. Each was divided by its sum.`);
  return warnings.length > 0 ? { ...network, warnings } : network;
}

/** Takes in a free-text property such as `position = (10, 20)` or `function max`. */
export function addProperty(node: NodeDraft, property: string): void {
  const [, key, value] = /^"?\s*(\w*)\s*=?\s*"?([^]*?)"?$/.exec(property)!;
  node.properties.set(key, value);
  if (key !== "position") return;
  const [x, y] = (value.match(/-?[\d.]+(e[+-]?\d+)?/gi) ?? []).map(Number);
  if (Number.isFinite(x) && Number.isFinite(y)) node.position = { x, y };
}

/** The table of a node whose parents fix its state: `results` names that state for each row. */
export function deterministicTable(
  source: Source,
  at: number,
  results: readonly string[],
  child: NetworkNode,
  parents: readonly NetworkNode[],
): Float64Array {
  const { name, states } = child;
  const rows = productOf(sizesOf(parents));
  if (results.length !== rows) {
    throw errorAt(
      source,
      at,
      `${name} lists ${countOf(results.length, "result")}, where its parents need ${rows}. Give one for each combination.`,
    );
  }
  const table = new Float64Array(rows * states.length);
  results.forEach((result, row) => {
    if (!states.includes(result))
      throw errorAt(source, at, `${name} has no state ${result}. Its states are ${listOf(states)}.`);
    table[row * states.length + states.indexOf(result)] = 1;
  });
  return table;
}
