import { edgeKey, forwards, isArc, symbolOf, type Edge, type Graph, type Mark } from "../../engine/graph/graph.ts";

export type MarkColor = "blue" | "orange" | "green" | "red" | "purple" | "sky" | "grey" | "ink";
export type LineStyle = "solid" | "dashed" | "dotted";

export interface Size {
  width: number;
  height: number;
}

export interface NodeLook {
  color?: MarkColor;
  faded?: boolean;
  /** The user's own colour for a node, as #RRGGBB, and its image as a data URL. */
  fill?: string;
  picture?: string;
}

export interface EdgeLook extends NodeLook {
  /** The user's own colour, as #RRGGBB. It hides `color`, unless that is set later. */
  tint?: string;
  line?: LineStyle;
  label?: string;
  /** In pixels. By default it follows the edge's strength. */
  width?: number;
}

export interface LegendEntry {
  label: string;
  color?: MarkColor;
  line?: LineStyle;
  /** Drawn as an edge with these marks. By default it is a plain line. */
  marks?: readonly [Mark, Mark];
  /** Drawn as a node. */
  isNode?: boolean;
}

/** Colours and line styles laid over a graph. Keep its identity stable, with `useMemo`. */
export interface Decoration {
  node?: (name: string) => NodeLook | undefined;
  /** Gets each edge as the graph has it. */
  edge?: (edge: Edge) => EdgeLook | undefined;
  legend?: LegendEntry[];
  /** Leaves out the entries that explain the endpoint marks, where they mean something else. */
  hidesMarkLegend?: boolean;
}

export interface SceneNode extends Size, NodeLook {
  name: string;
  label: string;
  isLatent: boolean;
}

export interface SceneEdge extends EdgeLook {
  key: string;
  edge: Edge;
  width: number;
}

/** All that is drawn of a graph, apart from where: the canvas and the exported figure both draw this. */
export interface Scene {
  nodes: SceneNode[];
  edges: SceneEdge[];
  legend: LegendEntry[];
}

export const DASHES: Record<LineStyle, string | undefined> = { solid: undefined, dashed: "7 5", dotted: "2 4" };
export const LABEL_PIXELS = 15;
export const PICTURE_PIXELS = 24;
const MOST_LABEL_CHARACTERS = 36;

const MARK_MEANINGS: readonly (readonly [symbol: string, meaning: string])[] = [
  ["-->", "causes"],
  ["---", "direction unknown"],
  ["<->", "hidden common cause"],
  ["o->", "causes, or hidden cause"],
  ["o-o", "any direction, or hidden cause"],
  ["--o", "selection bias"],
];

let measurer: CanvasRenderingContext2D | undefined;

export function textWidth(text: string, font: string): number {
  measurer ??= document.createElement("canvas").getContext("2d")!;
  if (measurer.font !== font) measurer.font = font;
  return measurer.measureText(text).width;
}

/** Black or white, whichever reads better on the fill. */
export function inkOn(fill: string): string {
  const [red, green, blue] = [1, 3, 5].map((at) => (parseInt(fill.slice(at, at + 2), 16) / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.18 ? "#000000" : "#ffffff";
}

function labelOf(name: string): string {
  const characters = Array.from(name.replace(/\s+/g, " "));
  if (characters.length <= MOST_LABEL_CHARACTERS) return characters.join("");
  // Long names often differ only at the end.
  return `${characters.slice(0, MOST_LABEL_CHARACTERS - 11).join("")}…${characters.slice(-10).join("")}`;
}

function ownLook(edge: Edge): EdgeLook & { width: number } {
  const isBidirected = edge.fromMark === "arrow" && edge.toMark === "arrow";
  return {
    // In quarter pixels, so that a running bootstrap redraws only the edges that visibly change.
    width: edge.strength === undefined ? 2 : 1.25 + Math.round(11 * Math.min(1, edge.strength)) / 4,
    color: isArc(edge) ? "ink" : isBidirected ? "purple" : "grey",
  };
}

function markLegend(graph: Graph): LegendEntry[] {
  const examples = new Map(graph.edges.map(forwards).map((edge) => [symbolOf(edge), edge]));
  const entries = MARK_MEANINGS.flatMap(([symbol, label]): LegendEntry[] => {
    const edge = examples.get(symbol);
    return edge ? [{ label, marks: [edge.fromMark, edge.toMark], color: ownLook(edge).color }] : [];
  });
  return graph.latents?.length ? [...entries, { label: "not observed", isNode: true, line: "dashed" }] : entries;
}

/** Later decorations win. */
export function buildScene(
  graph: Graph,
  decorations: readonly Decoration[],
  sizeOf?: (name: string) => Size | undefined,
): Scene {
  const latents = new Set(graph.latents);
  const nodes = graph.nodes.map((name) => {
    const label = labelOf(name);
    const size = sizeOf?.(name) ?? {
      width: Math.max(44, textWidth(label, `500 ${LABEL_PIXELS}px "Inter Variable"`) + 26),
      height: 34,
    };
    const node: SceneNode = { name, label, isLatent: latents.has(name), ...size };
    const drawn = decorations.reduce((looked, decoration) => ({ ...looked, ...decoration.node?.(name) }), node);
    // What covers a node shows its colour and image itself.
    if (sizeOf?.(name)) return { ...drawn, fill: undefined, picture: undefined };
    return drawn.picture ? { ...drawn, width: drawn.width + PICTURE_PIXELS } : drawn;
  });
  const edges = graph.edges.map((edge) => {
    const drawn: SceneEdge = { key: edgeKey(edge), edge, ...ownLook(edge) };
    return decorations.reduce((looked, decoration) => {
      const look = decoration.edge?.(edge);
      return { ...looked, ...(look?.color && { tint: undefined }), ...look };
    }, drawn);
  });
  const marks = decorations.some((decoration) => decoration.hidesMarkLegend) ? [] : markLegend(graph);
  return { nodes, edges, legend: [...marks, ...decorations.flatMap((decoration) => decoration.legend ?? [])] };
}
