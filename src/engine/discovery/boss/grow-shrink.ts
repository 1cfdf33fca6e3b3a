import { removalGain, type Gains } from "../scores/score.ts";

/** The parents that grow-shrink picks, and their gain over the required parents alone. */
export interface Choice {
  parents: readonly number[];
  gain: number;
}

/** A set of parents reached by growing. */
class Branch implements Choice {
  readonly parents: readonly number[];
  readonly gain: number;
  /** The additions that raise the score, best first, once the branch has been visited. */
  additions: number[] | undefined = undefined;
  gains: number[] = [];
  children: (Branch | undefined)[] = [];
  shrunk: Choice | undefined = undefined;

  constructor(parents: readonly number[], gain: number) {
    this.parents = parents;
    this.gain = gain;
  }
}

/** A long search starts its trees afresh once they hold this many additions between them. */
const MOST_ADDITIONS = 2e7;

/** Remembers grow-shrink for one variable over all sets of predecessors (Andrews et al. 2023). */
export class GrowShrinkTree {
  private readonly score: Gains;
  private readonly node: number;
  private readonly required: readonly number[];
  private readonly allowed: readonly number[];
  private root: Branch;
  private held: number = 0;

  /** `allowed` holds the possible parents that are not required. */
  constructor(score: Gains, node: number, required: readonly number[], allowed: readonly number[]) {
    this.score = score;
    this.node = node;
    this.required = required;
    this.allowed = allowed;
    this.root = new Branch(required, 0);
  }

  choose(isPredecessor: Uint8Array): Choice {
    if (this.held > MOST_ADDITIONS / this.score.size) {
      this.root = new Branch(this.required, 0);
      this.held = 0;
    }
    for (let branch = this.root; ;) {
      const additions = branch.additions ?? this.grow(branch);
      let index = 0;
      while (index < additions.length && !isPredecessor[additions[index]]) index++;
      if (index === additions.length) return (branch.shrunk ??= this.shrink(branch));
      branch = branch.children[index] ??= new Branch(
        [...branch.parents, additions[index]],
        branch.gain + branch.gains[index],
      );
    }
  }

  /** What was taken or passed over on the way to `target` cannot be added beneath it. */
  private available(target: Branch): number[] {
    const isSpent = new Uint8Array(this.score.size);
    for (let branch = this.root; branch !== target;) {
      const index = branch.additions!.indexOf(target.parents[branch.parents.length]);
      for (let passed = 0; passed <= index; passed++) isSpent[branch.additions![passed]] = 1;
      branch = branch.children[index]!;
    }
    return this.allowed.filter((other) => !isSpent[other]);
  }

  private grow(branch: Branch): number[] {
    const available = this.available(branch);
    const gains = this.score.gains(this.node, branch.parents, available, true);
    const kept: number[] = [];
    for (let index = 0; index < available.length; index++) if (gains[index] > 0) kept.push(index);
    kept.sort((a, b) => gains[b] - gains[a] || a - b);
    branch.gains = kept.map((index) => gains[index]);
    branch.children = kept.map(() => undefined);
    this.held += kept.length + 20;
    return (branch.additions = kept.map((index) => available[index]));
  }

  private shrink(branch: Branch): Choice {
    let { parents, gain } = branch;
    for (;;) {
      let best = { parents, gain: 0 };
      for (let index = this.required.length; index < parents.length; index++) {
        const rest = parents.toSpliced(index, 1);
        const removal = removalGain(this.score, parents[index], this.node, rest);
        if (removal > best.gain) best = { parents: rest, gain: removal };
      }
      if (best.gain === 0) return { parents, gain };
      parents = best.parents;
      gain += best.gain;
    }
  }
}
