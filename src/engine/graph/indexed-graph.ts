import { WhenceError } from "../errors.ts";
import { forwards, type Edge, type Graph, type GraphKind, type Mark } from "./graph.ts";

/** A graph over nodes 0…size−1 with at most one edge per pair, for algorithms. Memory grows with the edges. */
export class IndexedGraph {
  readonly size: number;
  /** `ends[a].get(b)` is the mark at b. */
  private readonly ends: Map<number, Mark>[];

  constructor(size: number) {
    this.size = size;
    this.ends = Array.from({ length: size }, () => new Map());
  }

  static from(graph: Graph): IndexedGraph {
    const indexed = new IndexedGraph(graph.nodes.length);
    const indices = new Map(graph.nodes.map((name, index) => [name, index]));
    for (const { from, to, fromMark, toMark } of graph.edges) {
      const a = indices.get(from);
      const b = indices.get(to);
      if (a === undefined || b === undefined) {
        const name = a === undefined ? from : to;
        throw new WhenceError(
          "unknown-node",
          `An edge names ${name}, which is not a node of the graph. Add it to the nodes.`,
        );
      }
      if (a === b) throw new WhenceError("invalid-graph", `An edge joins ${from} to itself. Remove it.`);
      if (indexed.isAdjacent(a, b) && (indexed.markAt(a, b) !== toMark || indexed.markAt(b, a) !== fromMark)) {
        throw new WhenceError(
          "invalid-graph",
          `${from} and ${to} are joined by two different edges. Keep one of them.`,
        );
      }
      indexed.setEdge(a, b, fromMark, toMark);
    }
    return indexed;
  }

  toGraph(names: readonly string[], kind?: GraphKind): Graph {
    const edges: Edge[] = this.pairs().map(([a, b]) =>
      forwards({ from: names[a], to: names[b], fromMark: this.markAt(b, a)!, toMark: this.markAt(a, b)! }),
    );
    return { nodes: [...names], edges, ...(kind && { kind }) };
  }

  clone(): IndexedGraph {
    const copy = new IndexedGraph(this.size);
    this.ends.forEach((ends, node) => (copy.ends[node] = new Map(ends)));
    return copy;
  }

  /** The mark at `b` on the edge between `a` and `b`. */
  markAt(a: number, b: number): Mark | undefined {
    return this.ends[a].get(b);
  }

  /** Sets the mark at `b` on the existing edge between `a` and `b`. */
  setMarkAt(a: number, b: number, mark: Mark): void {
    this.ends[a].set(b, mark);
  }

  setEdge(a: number, b: number, markAtA: Mark, markAtB: Mark): void {
    this.ends[a].set(b, markAtB);
    this.ends[b].set(a, markAtA);
  }

  setArc(from: number, to: number): void {
    this.setEdge(from, to, "tail", "arrow");
  }

  remove(a: number, b: number): void {
    this.ends[a].delete(b);
    this.ends[b].delete(a);
  }

  isAdjacent(a: number, b: number): boolean {
    return this.ends[a].has(b);
  }

  hasArc(from: number, to: number): boolean {
    return this.markAt(from, to) === "arrow" && this.markAt(to, from) === "tail";
  }

  isUndirected(a: number, b: number): boolean {
    return this.markAt(a, b) === "tail" && this.markAt(b, a) === "tail";
  }

  /** In rising order, as are the lists below. */
  adjacent(node: number): number[] {
    return [...this.ends[node].keys()].sort((a, b) => a - b);
  }

  parents(node: number): number[] {
    return this.adjacent(node).filter((other) => this.hasArc(other, node));
  }

  children(node: number): number[] {
    return this.adjacent(node).filter((other) => this.hasArc(node, other));
  }

  /** The nodes joined to `node` by an undirected edge. */
  neighbours(node: number): number[] {
    return this.adjacent(node).filter((other) => this.isUndirected(node, other));
  }

  /** Every adjacent pair once, the smaller index first. */
  pairs(): [number, number][] {
    return this.ends.flatMap((_, a) =>
      this.adjacent(a)
        .filter((b) => a < b)
        .map((b): [number, number] => [a, b]),
    );
  }
}
