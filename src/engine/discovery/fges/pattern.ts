import { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";

/** The state of an ordered pair (a, b). */
export type Link = "none" | "forward" | "backward" | "undirected";

export interface Change {
  a: number;
  b: number;
  before: Link;
  after: Link;
}

function drop(list: number[], item: number): boolean {
  const index = list.indexOf(item);
  if (index === -1) return false;
  list[index] = list[list.length - 1];
  list.pop();
  return true;
}

/** A CPDAG that is restored locally after each edit, at a cost that does not grow with the graph. */
export class Pattern {
  readonly size: number;
  readonly parents: number[][];
  readonly children: number[][];
  /** Joined by an undirected edge. */
  readonly neighbours: number[][];
  private readonly words: number;
  private readonly adjacency: Int32Array;
  private readonly isKnown: (from: number, to: number) => boolean;
  /** The pairs set since the last `restore`. */
  private readonly edits: Map<number, Change> = new Map();

  /** Arcs for which `isKnown` holds keep their direction. */
  constructor(size: number, isKnown: (from: number, to: number) => boolean) {
    this.size = size;
    this.parents = Array.from({ length: size }, () => []);
    this.children = Array.from({ length: size }, () => []);
    this.neighbours = Array.from({ length: size }, () => []);
    this.words = (size + 31) >> 5;
    this.adjacency = new Int32Array(size * this.words);
    this.isKnown = isKnown;
  }

  isAdjacent(a: number, b: number): boolean {
    return (this.adjacency[a * this.words + (b >> 5)] & (1 << b)) !== 0;
  }

  isAdjacentToAll(node: number, others: readonly number[]): boolean {
    for (let index = 0; index < others.length; index++) if (!this.isAdjacent(node, others[index])) return false;
    return true;
  }

  degree(node: number): number {
    return this.parents[node].length + this.children[node].length + this.neighbours[node].length;
  }

  /** The same number for (a, b) and (b, a). */
  key(a: number, b: number): number {
    return a < b ? a * this.size + b : b * this.size + a;
  }

  /** Sets the pair to a → b, a — b or no edge. */
  set(a: number, b: number, link: Exclude<Link, "backward">): void {
    const before = this.clear(a, b);
    if (link === "forward") {
      this.children[a].push(b);
      this.parents[b].push(a);
    } else if (link === "undirected") {
      this.neighbours[a].push(b);
      this.neighbours[b].push(a);
    }
    if ((before === "none") !== (link === "none")) {
      this.adjacency[a * this.words + (b >> 5)] ^= 1 << b;
      this.adjacency[b * this.words + (a >> 5)] ^= 1 << a;
    }
    const edit = this.edits.get(this.key(a, b));
    if (!edit) this.edits.set(this.key(a, b), { a, b, before, after: link });
    else edit.after = link === "forward" && edit.a !== a ? "backward" : link;
  }

  /**
   * Makes a CPDAG of edits that left a graph with a consistent extension, and returns the net changes.
   * Arcs near the edits lose their arrow unless something still compels it; then Meek's rules run.
   */
  restore(): Change[] {
    const heads: number[] = [];
    for (const { a, b } of this.edits.values()) heads.push(a, b, ...this.children[a], ...this.children[b]);
    while (heads.length > 0) {
      const head = heads.pop()!;
      const parents = this.parents[head];
      for (let index = 0; index < parents.length; index++) {
        if (this.isProtected(parents[index], head)) continue;
        this.set(parents[index], head, "undirected");
        heads.push(head, ...this.children[head]);
        break;
      }
    }
    const nodes: number[] = [];
    for (const { a, b } of this.edits.values()) nodes.push(a, b, ...this.neighbours[a], ...this.neighbours[b]);
    while (nodes.length > 0) {
      const a = nodes.pop()!;
      for (const b of this.neighbours[a]) {
        if (this.isCompelled(a, b)) this.set(a, b, "forward");
        else if (this.isCompelled(b, a)) this.set(b, a, "forward");
        else continue;
        nodes.push(a, b, ...this.neighbours[a], ...this.neighbours[b]);
        break;
      }
    }
    const changes = [...this.edits.values()].filter(({ before, after }) => before !== after);
    this.edits.clear();
    return changes;
  }

  toIndexedGraph(): IndexedGraph {
    const graph = new IndexedGraph(this.size);
    for (let node = 0; node < this.size; node++) {
      for (const parent of this.parents[node]) graph.setArc(parent, node);
      for (const neighbour of this.neighbours[node]) graph.setEdge(neighbour, node, "tail", "tail");
    }
    return graph;
  }

  private clear(a: number, b: number): Link {
    if (!this.isAdjacent(a, b)) return "none";
    if (drop(this.parents[b], a) && drop(this.children[a], b)) return "forward";
    if (drop(this.parents[a], b) && drop(this.children[b], a)) return "backward";
    drop(this.neighbours[a], b);
    drop(this.neighbours[b], a);
    return "undirected";
  }

  private isProtected(a: number, b: number): boolean {
    for (const other of this.parents[b]) if (other !== a && !this.isAdjacent(a, other)) return true;
    return this.isKnown(a, b) || this.isCompelled(a, b);
  }

  /** Meek's four rules, on these lists. */
  private isCompelled(a: number, b: number): boolean {
    const { parents } = this;
    for (const c of parents[a]) if (!this.isAdjacent(c, b)) return true;
    const around = this.neighbours[a];
    for (const c of parents[b]) {
      if (!this.isAdjacent(a, c)) continue;
      if (parents[c].includes(a)) return true;
      if (around.includes(c)) {
        for (const d of parents[b]) if (d !== c && !this.isAdjacent(c, d) && around.includes(d)) return true;
      }
      for (const d of parents[c]) if (d !== b && !this.isAdjacent(b, d) && around.includes(d)) return true;
    }
    return false;
  }
}

/** The equivalence class of a DAG that obeys the knowledge, with the directions that the knowledge settles. */
export function patternOf(parents: readonly (readonly number[])[], constraints: Constraints): Pattern {
  const pattern = new Pattern(parents.length, (from, to) => constraints.isForbidden(to, from));
  parents.forEach((list, child) => list.forEach((parent) => pattern.set(parent, child, "forward")));
  pattern.restore();
  return pattern;
}
