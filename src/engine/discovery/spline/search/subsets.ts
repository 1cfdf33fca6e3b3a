import type { Random } from "../../../numeric/random.ts";

/** One small network: its nodes, and its arcs as parent, child, parent, child… */
export interface Round {
  nodes: Int32Array;
  arcs: Int32Array;
}

export interface ArcFrequency {
  parent: number;
  child: number;
  frequency: number;
}

const RESTART = 0.1;

/** How often each arc was found, out of the rounds that held both its ends. */
export class RoundTally {
  private readonly size: number;
  /** Per node, the rounds that held it, rising. */
  private readonly seenIn: number[][];
  private readonly found: Map<number, number> = new Map();

  constructor(size: number, rounds: readonly Round[]) {
    this.size = size;
    this.seenIn = Array.from({ length: size }, () => []);
    rounds.forEach(({ nodes, arcs }, round) => {
      for (const node of nodes) this.seenIn[node].push(round);
      for (let at = 0; at < arcs.length; at += 2)
        this.found.set(arcs[at] * size + arcs[at + 1], this.timesFound(arcs[at], arcs[at + 1]) + 1);
    });
  }

  timesFound(parent: number, child: number): number {
    return this.found.get(parent * this.size + child) ?? 0;
  }

  timesTogether(a: number, b: number): number {
    const [first, second] = [this.seenIn[a], this.seenIn[b]];
    let count = 0;
    for (let i = 0, j = 0; i < first.length && j < second.length;) {
      if (first[i] === second[j]) count++;
      if (first[i] <= second[j]) i++;
      else j++;
    }
    return count;
  }

  frequencies(): ArcFrequency[] {
    return [...this.found].map(([key, count]) => {
      const [parent, child] = [Math.floor(key / this.size), key % this.size];
      return { parent, child, frequency: count / this.timesTogether(parent, child) };
    });
  }
}

/** Per node, where a walk may go next, and with what weights. */
export type Paths = { neighbours: number[]; weights: number[] }[];

/** Weighs pairs by how often they were joined. A pair that passed the screening starts as if found once in one round. */
export function pathsOf(tally: RoundTally, screened: readonly (readonly number[])[]): Paths {
  const priors = screened.map(() => new Map<number, number>());
  const note = (a: number, b: number, prior: number): void => {
    if (a === b) return;
    priors[a].set(b, prior);
    priors[b].set(a, prior);
  };
  for (const { parent, child } of tally.frequencies()) note(parent, child, 0);
  screened.forEach((parents, child) => parents.forEach((parent) => note(parent, child, 1)));
  return priors.map((own, a) => ({
    neighbours: [...own.keys()],
    weights: [...own].map(
      ([b, prior]) => (tally.timesFound(a, b) + tally.timesFound(b, a) + prior) / (tally.timesTogether(a, b) + prior),
    ),
  }));
}

/** Collects `count` nodes by a random walk, which restarts anywhere now and then. Without paths the sample is uniform. */
export function sampleNodes(paths: Paths | undefined, size: number, count: number, random: Random): number[] {
  const chosen = new Set<number>();
  for (let node = random.below(size); chosen.add(node).size < count;) {
    const ways = paths?.[node];
    const restarts = !ways || ways.neighbours.length === 0 || random.uniform() < RESTART;
    node = restarts ? random.below(size) : ways.neighbours[random.choose(ways.weights)];
  }
  return [...chosen].sort((a, b) => a - b);
}
