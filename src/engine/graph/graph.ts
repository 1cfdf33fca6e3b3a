export type Mark = "tail" | "arrow" | "circle";

export type AttributeValue = number | string | boolean | number[];
/** Named values that a file or a network tool has attached. */
export type Attributes = Record<string, AttributeValue>;

export interface Edge {
  from: string;
  to: string;
  fromMark: Mark;
  toMark: Mark;
  /** From 0 to 1. A learner says what it measures; after a bootstrap it is the share of replicates with the edge. */
  strength?: number;
  /** Whether more of the cause gives more of the effect or less, where that is known. */
  sign?: 1 | -1;
  /** Annotations kept from an imported file, such as Tetrad's "dd" and "nl". */
  properties?: string[];
  attributes?: Attributes;
}

/**
 * How the marks are to be read. A "mixed" graph was drawn or averaged, and stands for no equivalence class. Each arrow
 * of a "lagged" graph leads from one time to a later one, so it may have cycles and self-loops.
 */
export type GraphKind = "dag" | "cpdag" | "pag" | "mixed" | "lagged";

export interface Graph {
  nodes: string[];
  edges: Edge[];
  kind?: GraphKind;
  /** The method tells an arrow from its reverse, so this DAG does not stand for its equivalence class. */
  isOriented?: boolean;
  /** The members of `nodes` that were not observed. */
  latents?: string[];
  attributes?: Attributes;
  /** By node name. */
  nodeAttributes?: Record<string, Attributes>;
}

export interface Point {
  x: number;
  y: number;
}

export function arc(from: string, to: string): Edge {
  return { from, to, fromMark: "tail", toMark: "arrow" };
}

/** The same edge, written from its other end. */
export function mirrored(edge: Edge): Edge {
  return { ...edge, from: edge.to, to: edge.from, fromMark: edge.toMark, toMark: edge.fromMark };
}

const MARK_RANK: Record<Mark, number> = { tail: 0, circle: 1, arrow: 2 };

/** The edge written so that it reads -->, o-> or --o rather than their mirror images. */
export function forwards(edge: Edge): Edge {
  return MARK_RANK[edge.fromMark] > MARK_RANK[edge.toMark] ? mirrored(edge) : edge;
}

export function isArc(edge: Edge): boolean {
  const { fromMark, toMark } = forwards(edge);
  return fromMark === "tail" && toMark === "arrow";
}

export function isBidirected(edge: Edge): boolean {
  return edge.fromMark === "arrow" && edge.toMark === "arrow";
}

/** The edge's marks as three characters: -->, o->, <->, ---. */
export function symbolOf({ fromMark, toMark }: Pick<Edge, "fromMark" | "toMark">): string {
  return `${{ tail: "-", arrow: "<", circle: "o" }[fromMark]}-${{ tail: "-", arrow: ">", circle: "o" }[toMark]}`;
}

const MARKS: Record<string, Mark> = { "-": "tail", "<": "arrow", ">": "arrow", o: "circle" };

/** The marks of a symbol such as o->, or undefined for other text. */
export function marksOf(symbol: string): Pick<Edge, "fromMark" | "toMark"> | undefined {
  return /^[-<o]-[->o]$/.test(symbol) ? { fromMark: MARKS[symbol[0]], toMark: MARKS[symbol[2]] } : undefined;
}

/** A key for the unordered pair, safe for any names. */
export function pairKey(a: string, b: string): string {
  return JSON.stringify(a < b ? [a, b] : [b, a]);
}

/** A key for the pair and its marks, whichever end the edge is written from. */
export function edgeKey(edge: Edge): string {
  const ordered = edge.from < edge.to ? edge : mirrored(edge);
  return pairKey(edge.from, edge.to) + symbolOf(ordered);
}

/** The stated kind, or else the one that the marks suggest. */
export function kindOf(graph: Graph): GraphKind {
  if (graph.kind) return graph.kind;
  if (graph.edges.some((edge) => edge.fromMark === "circle" || edge.toMark === "circle")) return "pag";
  if (graph.edges.some((edge) => edge.fromMark === "arrow" && edge.toMark === "arrow")) return "mixed";
  return graph.edges.every(isArc) ? "dag" : "cpdag";
}
