import type { Constraints } from "../../knowledge/knowledge.ts";
import { pathBack } from "../../knowledge/time-order.ts";
import { Random } from "../../numeric/random.ts";
import { removalGain, type Gains } from "../scores/score.ts";

/** `from` and `to` are the ends of the arc that is added, or of the one that is there. */
export interface Move {
  kind: "add" | "remove" | "reverse";
  from: number;
  to: number;
  gain: number;
}

/** Equivalent moves gain the same but for rounding. They are told apart by their ends, so runs repeat anywhere. */
const TIE = 1e-7;

/** A DAG with the gain of every move from it. A move rescores only the nodes whose parents it changes. */
export class Climber {
  readonly size: number;
  readonly parents: number[][];
  private readonly children: number[][];
  private readonly score: Gains;
  private readonly constraints: Constraints;
  private readonly maxParents: number;
  /** Of additions that gain the same, the one from the node of lowest rank is made. */
  private readonly ranks: readonly number[];
  /** Per node, the gain of each other node joining or leaving its parents. */
  private readonly toggles: Float64Array[];
  /** Per node, the largest gain of a new parent, cycles aside. */
  private readonly bounds: Float64Array;
  private readonly isStale: Uint8Array;
  private readonly visits: Int32Array;
  private visit: number = 0;
  /** Random numbers from which those of the arcs are made. */
  private readonly salts: Uint32Array;
  /** The sum of its arcs' numbers, which all but surely tells this graph from any other. */
  private fingerprint: number = 0;

  constructor(score: Gains, constraints: Constraints, maxParents: number, ranks: readonly number[]) {
    const { size } = score;
    this.size = size;
    this.score = score;
    this.constraints = constraints;
    this.maxParents = maxParents;
    this.ranks = ranks;
    this.parents = Array.from({ length: size }, () => []);
    this.children = Array.from({ length: size }, () => []);
    this.toggles = Array.from({ length: size }, () => new Float64Array(size));
    this.bounds = new Float64Array(size);
    this.isStale = new Uint8Array(size).fill(1);
    this.visits = new Int32Array(size);
    const random = new Random(0);
    this.salts = Uint32Array.from({ length: 2 * size }, () => random.uint32() | 1);
  }

  /** The fingerprint of the graph, or of the one that `move` leads to. */
  fingerprintAfter(move?: Omit<Move, "gain">): number {
    if (!move) return this.fingerprint;
    const { kind, from, to } = move;
    if (kind === "add") return this.fingerprint + this.numberOf(from, to);
    return this.fingerprint - this.numberOf(from, to) + (kind === "reverse" ? this.numberOf(to, from) : 0);
  }

  apply({ kind, from, to }: Omit<Move, "gain">): void {
    this.toggle(from, to);
    if (kind === "reverse") this.toggle(to, from);
  }

  /** Makes the graph the one with these parents. */
  become(parents: readonly (readonly number[])[]): void {
    parents.forEach((wanted, to) => {
      const had = this.parents[to];
      const differing = [
        ...had.filter((from) => !wanted.includes(from)),
        ...wanted.filter((from) => !had.includes(from)),
      ];
      for (const from of differing) this.toggle(from, to);
    });
  }

  /** The gain of a move, which is −Infinity where knowledge, the limit on parents or the score rules it out. */
  gainOf({ kind, from, to }: Omit<Move, "gain">): number {
    this.refresh(to);
    if (kind !== "reverse") return this.toggles[to][from];
    this.refresh(from);
    return this.toggles[to][from] + this.toggles[from][to];
  }

  /** A path that goes back in time counts as a cycle. */
  closesCycle({ kind, from, to }: Omit<Move, "gain">): boolean {
    if (kind === "remove") return false;
    if (kind === "add" ? this.leadsBack(from, to) : this.leadsBack(to, from)) return true;
    const below = this.markBelow(kind === "add" ? [to] : this.children[from].filter((child) => child !== to));
    return this.visits[kind === "add" ? from : to] === below;
  }

  /** The move that gains most, more than `floor`, and leads to no graph in `visited`. */
  bestMove(floor: number, visited: ReadonlySet<number>): Move | undefined {
    for (let node = 0; node < this.size; node++) this.refresh(node);
    let best = this.bestAddition(floor, visited);
    for (const kind of ["remove", "reverse"] as const) {
      for (let to = 0; to < this.size; to++) {
        for (const from of this.parents[to]) {
          const gain = this.toggles[to][from] + (kind === "reverse" ? this.toggles[from][to] : 0);
          if (!(gain > (best ? best.gain + TIE : floor))) continue;
          const move = { kind, from, to, gain };
          if (!visited.has(this.fingerprintAfter(move)) && !this.closesCycle(move)) best = move;
        }
      }
    }
    return best;
  }

  private bestAddition(floor: number, visited: ReadonlySet<number>): Move | undefined {
    const { ranks } = this;
    let best: Move | undefined;
    let least = floor;
    const hopeful: number[] = [];
    for (let node = 0; node < this.size; node++) if (this.bounds[node] > floor) hopeful.push(node);
    while (hopeful.length > 0) {
      let top = 0;
      for (let index = 1; index < hopeful.length; index++)
        if (this.bounds[hopeful[index]] > this.bounds[hopeful[top]]) top = index;
      const to = hopeful[top];
      hopeful[top] = hopeful[hopeful.length - 1];
      hopeful.pop();
      if (this.bounds[to] <= least) break;
      const gains = this.toggles[to];
      const below = this.markBelow([to]);
      for (let from = 0; from < this.size; from++) {
        if (!(gains[from] > least) || this.visits[from] === below || this.parents[to].includes(from)) continue;
        if (
          best &&
          gains[from] <= best.gain + TIE &&
          (ranks[from] - ranks[best.from] || ranks[to] - ranks[best.to]) > 0
        )
          continue;
        const move = { kind: "add", from, to, gain: gains[from] } as const;
        if (visited.has(this.fingerprintAfter(move)) || this.leadsBack(from, to)) continue;
        best = move;
        least = Math.max(floor, move.gain - TIE);
      }
    }
    return best;
  }

  /** Whether the arc, in place of its reverse, would make a node the ancestor of one with a smaller temporal index. */
  private leadsBack(from: number, to: number): boolean {
    const indices = this.constraints.temporalIndices;
    if (!indices) return false;
    const above = (node: number): number[] => this.parents[node].filter((parent) => parent !== to);
    const below = (node: number): number[] => this.children[node].filter((child) => child !== from);
    return pathBack([from, to], (node) => indices[node], above, below) !== undefined;
  }

  /** Marks `starts` and their descendants in `visits`, and returns the mark. */
  private markBelow(starts: number[]): number {
    const visit = ++this.visit;
    for (const node of starts) this.visits[node] = visit;
    while (starts.length > 0) {
      for (const child of this.children[starts.pop()!]) {
        if (this.visits[child] !== visit) starts.push(child);
        this.visits[child] = visit;
      }
    }
    return visit;
  }

  /** 40 bits, so that sums stay exact for thousands of arcs. */
  private numberOf(from: number, to: number): number {
    const [a, b] = [this.salts[2 * from], this.salts[2 * to + 1]];
    return (Math.imul(a, b) >>> 0) * 256 + (Math.imul(a ^ (b >>> 7), 0x9e3779b1) >>> 24) - 2 ** 39;
  }

  private toggle(from: number, to: number): void {
    const isThere = this.parents[to].includes(from);
    this.parents[to] = isThere ? this.parents[to].filter((node) => node !== from) : [...this.parents[to], from];
    this.children[from] = isThere ? this.children[from].filter((node) => node !== to) : [...this.children[from], to];
    this.fingerprint += (isThere ? -1 : 1) * this.numberOf(from, to);
    this.isStale[to] = 1;
    if (isThere) this.bounds[from] = Math.max(this.bounds[from], this.toggles[from][to]);
  }

  private refresh(node: number): void {
    if (!this.isStale[node]) return;
    this.isStale[node] = 0;
    const { score, constraints } = this;
    const parents = this.parents[node];
    const toggles = this.toggles[node].fill(-Infinity);
    const candidates: number[] = [];
    for (let other = 0; other < this.size && parents.length < this.maxParents; other++) {
      if (other !== node && !parents.includes(other) && !constraints.isForbidden(other, node)) candidates.push(other);
    }
    const gains = score.gains(node, parents, candidates);
    let bound = -Infinity;
    for (let index = 0; index < candidates.length; index++) {
      toggles[candidates[index]] = gains[index];
      // A child can only come in by a reversal.
      if (gains[index] > bound && !this.children[node].includes(candidates[index])) bound = gains[index];
    }
    this.bounds[node] = bound;
    for (const parent of parents) {
      if (constraints.isRequired(parent, node)) continue;
      toggles[parent] = removalGain(
        score,
        parent,
        node,
        parents.filter((other) => other !== parent),
      );
    }
  }
}
