import { forwards, type Graph, type Mark } from "../graph/graph.ts";
import type { GraphFile, WrittenGraph } from "./graph-file.ts";

const SHAPES: Record<Mark, string> = { tail: "none", arrow: "normal", circle: "odot" };

function quoted(name: string): string {
  return `"${name.replace(/["\\]/g, "\\$&").replace(/\r\n?|\n/g, "\\n")}"`;
}

/** Graphviz DOT. Every edge states both of its marks, so that none is drawn as an arrow by default. */
export function writeDot(graph: Graph, { positions }: Pick<GraphFile, "positions"> = {}): WrittenGraph {
  const latents = new Set(graph.latents);
  const nodes = graph.nodes.map((name) => {
    const point = positions?.get(name);
    const attributes = [
      // Graphviz reads entities such as &lt; in a label.
      name.includes("&") && `label=${quoted(name.replaceAll("&", "&amp;"))}`,
      latents.has(name) && "style=dashed",
      point && `pos="${point.x.toFixed(1)},${(-point.y).toFixed(1)}"`,
    ].filter(Boolean);
    return `  ${quoted(name)}${attributes.length > 0 ? ` [${attributes.join(", ")}]` : ""};`;
  });
  const edges = graph.edges.map(forwards).map(({ from, to, fromMark, toMark, strength }) => {
    const marks = `dir=both, arrowtail=${SHAPES[fromMark]}, arrowhead=${SHAPES[toMark]}`;
    return `  ${quoted(from)} -> ${quoted(to)} [${marks}${strength === undefined ? "" : `, strength="${strength}"`}];`;
  });
  return { text: `${["digraph {", ...nodes, ...edges, "}"].join("\n")}\n`, warnings: [] };
}
