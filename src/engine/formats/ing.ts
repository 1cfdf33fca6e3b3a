// ING, INGOR's JSON: {"version":1,"node":[{"id":0,"name":"g1"}],"edge":[{"src":0,"dst":1}]}. Other keys are properties.
import { z } from "zod";
import { WhenceError } from "../errors.ts";
import { forwards, type Attributes, type AttributeValue, type Graph } from "../graph/graph.ts";
import type { InputFile } from "../run.ts";
import { listOf } from "../wording.ts";
import type { GraphFile, WrittenGraph } from "./graph-file.ts";
import {
  edgeWriter,
  graphFileOf,
  markWarnings,
  specialNumber,
  without,
  writtenNode,
  type Extras,
  type NetworkReader,
} from "./ingor-graph.ts";
import { JsonFile } from "./json.ts";
import { decodeText } from "./text.ts";

const schema = z.object({
  version: z.number().optional(),
  node: z.array(z.object({ id: z.int().optional(), name: z.union([z.string().min(1), z.number()]) })),
  edge: z.array(z.object({ src: z.int(), dst: z.int() })).default([]),
});

function numberOf(value: unknown): number | undefined {
  if (value === null) return NaN;
  return typeof value === "number" ? value : typeof value === "string" ? specialNumber(value) : undefined;
}

function valueOf(value: unknown): AttributeValue | undefined {
  if (Array.isArray(value)) {
    const numbers = value.map(numberOf);
    return numbers.every((number) => number !== undefined) ? numbers : undefined;
  }
  return numberOf(value) ?? (typeof value === "string" || typeof value === "boolean" ? value : undefined);
}

function readOne(file: InputFile): GraphFile {
  const json = new JsonFile(file, "invalid-graph");
  const { version = 1, node, edge } = json.read(schema);
  if (version >= 2)
    throw json.errorAt(
      ["version"],
      `this is ING version ${version}, and Whence reads version 1. Save the network as TXT.`,
    );
  const raw = json.value as { node: object[]; edge: object[] };
  const nested = new Set<string>();
  function attributesOf(source: object, ...structural: string[]): Attributes {
    const entries = Object.entries(source).flatMap(([key, given]) => {
      if (structural.includes(key)) return [];
      const value = valueOf(given);
      if (value === undefined) nested.add(key);
      return value === undefined ? [] : [[key, value] as const];
    });
    return Object.fromEntries(entries);
  }
  const names = new Map<number, string>();
  const nodes = new Map<string, Attributes>();
  node.forEach((entry, index) => {
    const [id, name] = [entry.id ?? index, String(entry.name)];
    if (names.has(id)) throw json.errorAt(["node", index], `two nodes have the id ${id}. Give each its own.`);
    if (nodes.has(name)) throw json.errorAt(["node", index], `two nodes are named ${name}. Rename one.`);
    names.set(id, name);
    nodes.set(name, attributesOf(raw.node[index], "id", "name"));
  });
  const edges = edge.map(({ src, dst }, index) => {
    const stray = [src, dst].find((id) => !names.has(id));
    if (stray !== undefined)
      throw json.errorAt(
        ["edge", index],
        `an edge ends at the id ${stray}, which no node has. Add the node, or remove the edge.`,
      );
    return { from: names.get(src)!, to: names.get(dst)!, attributes: attributesOf(raw.edge[index], "src", "dst") };
  });
  const read = graphFileOf(nodes, edges, attributesOf(raw, "version", "node", "edge"));
  if (nested.size > 0)
    read.warnings.push(`Properties that are no number, text or list of numbers were left out: ${listOf([...nested])}.`);
  return read;
}

/** Where each network starts and ends. One that was cut short ends where a line starts the next. */
function spansOf(text: string): [start: number, end: number][] {
  const spans: [number, number][] = [];
  let [depth, start] = [0, 0];
  for (const { 0: token, index } of text.matchAll(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[{}]/g)) {
    if (token === "{") {
      if (depth > 0 && text[index - 1] === "\n" && /^\{\s*"version"/.test(text.slice(index, index + 40))) {
        spans.push([start, index - 1]);
        depth = 0;
      }
      if (depth++ === 0) start = index;
    } else if (token === "}" && depth > 0 && --depth === 0) spans.push([start, index + 1]);
  }
  return depth > 0 ? [...spans, [start, text.length]] : spans;
}

/** A file may hold many networks, one after another or as a JSON list. */
export function ingNetworks(file: InputFile): NetworkReader[] {
  const text = decodeText(file);
  const spans = spansOf(text);
  if (spans.length === 1 && text.trimStart().startsWith("{")) return [() => readOne(file)];
  return spans.map(([start, end]) => () => {
    const read = (blankLines: number): GraphFile =>
      readOne({ name: file.name, bytes: new TextEncoder().encode("\n".repeat(blankLines) + text.slice(start, end)) });
    try {
      return read(0);
    } catch (error) {
      if (!(error instanceof WhenceError)) throw error;
      // Failing again below as many lines as precede it, it names its line in the whole file.
      return read(text.slice(0, start).split("\n").length - 1);
    }
  });
}

/** JSON has no infinity, so ING writes a number that overflows to it. */
function textOf(value: AttributeValue): string {
  if (Array.isArray(value)) return `[${value.map(textOf).join(",")}]`;
  return value === Infinity ? "1e999999" : value === -Infinity ? "-1e999999" : JSON.stringify(value);
}

function membersOf(attributes: Attributes): string[] {
  return Object.entries(attributes).map(([key, value]) => `${JSON.stringify(key)}:${textOf(value)}`);
}

export function writeIng(graph: Graph, extras: Extras = {}): WrittenGraph {
  const ids = new Map(graph.nodes.map((name, id) => [name, id]));
  const propertiesOf = edgeWriter(graph, extras);
  const listed = (key: string, entries: Attributes[]): string =>
    `\n"${key}":[${entries.map((entry) => `\n {${membersOf(entry).join(",")}}`).join(",")}\n]`;
  const own = membersOf({
    ...without(graph.attributes ?? {}, "version", "node", "edge"),
    ...(graph.kind && { graphKind: graph.kind }),
    ...(graph.isOriented && { isOriented: true }),
    ...(extras.score !== undefined && { score: extras.score }),
  });
  const nodes = graph.nodes.map((name, id) => ({ id, name, ...writtenNode(graph, name, extras) }));
  const edges = graph.edges.map(forwards).map((edge) => ({
    src: ids.get(edge.from)!,
    dst: ids.get(edge.to)!,
    ...without(propertiesOf(edge), "src", "dst"),
  }));
  const members = ['"version":1', ...own, listed("node", nodes), listed("edge", edges)];
  return { text: `{${members.join(",")}}\n`, warnings: markWarnings(graph) };
}
