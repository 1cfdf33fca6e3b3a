import { forwards, isArc, type Graph } from "../graph/graph.ts";
import type { GraphFile, WrittenGraph } from "./graph-file.ts";
import { escapeMarkup } from "./markup.ts";

const KEYS = [
  ["node", "label", "string"],
  ["node", "latent", "boolean"],
  ["node", "x", "double"],
  ["node", "y", "double"],
  ["edge", "sourceMark", "string"],
  ["edge", "targetMark", "string"],
  ["edge", "strength", "double"],
];

function dataOf(values: Record<string, string | number | boolean | undefined>): string {
  return Object.entries(values)
    .map(([key, value]) => (value === undefined ? "" : `<data key="${key}">${escapeMarkup(String(value))}</data>`))
    .join("");
}

/** GraphML. Only plain arrows are directed edges; every edge carries its two marks as data. */
export function writeGraphml(graph: Graph, { positions }: Pick<GraphFile, "positions"> = {}): WrittenGraph {
  const ids = new Map(graph.nodes.map((name, index) => [name, `n${index}`]));
  const latents = new Set(graph.latents);
  const arcs = graph.edges.filter(isArc).length;
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">',
    ...KEYS.map(
      ([owner, name, type]) => `  <key id="${name}" for="${owner}" attr.name="${name}" attr.type="${type}"/>`,
    ),
    // A reader that ignores the setting on each edge then loses arrows rather than inventing them.
    `  <graph edgedefault="${arcs === graph.edges.length ? "directed" : "undirected"}">`,
    ...graph.nodes.map(
      (name) =>
        `    <node id="${ids.get(name)}">${dataOf({ label: name, latent: latents.has(name), ...positions?.get(name) })}</node>`,
    ),
    ...graph.edges.map(forwards).map((edge) => {
      const data = dataOf({ sourceMark: edge.fromMark, targetMark: edge.toMark, strength: edge.strength });
      return `    <edge source="${ids.get(edge.from)}" target="${ids.get(edge.to)}" directed="${isArc(edge)}">${data}</edge>`;
    }),
    "  </graph>",
    "</graphml>",
  ];
  const note =
    "GraphML has only arrows and plain lines. Other edges are written as undirected, with their marks in sourceMark and targetMark.";
  return { text: `${lines.join("\n")}\n`, warnings: arcs < graph.edges.length ? [note] : [] };
}
