import type { Layout } from "../layout.ts";
import { BucketTree, planElimination } from "./bucket-tree.ts";
import { Particles } from "./particles.ts";
import type { GapGroup, GapSolver } from "./solver.ts";

/** Past this many table entries for one group of one row, the group is sampled. */
const MOST_EXACT_ENTRIES = 2 ** 17;
const MOST_KEPT_NUMBERS = 3e7;

/** Splits rows into independent groups of gaps, and keeps a solver for each group that it has seen. */
export class GapFinder {
  /** Whether any group so far had to be sampled. */
  hasSampled: boolean = false;
  private readonly layout: Layout;
  private readonly solvers: Map<string, GapSolver> = new Map();
  private kept: number = 0;
  private readonly isBarren: Uint8Array;
  private readonly isGrouped: Uint8Array;
  private readonly isFactor: Uint8Array;
  private readonly turns: Int32Array;

  constructor(layout: Layout) {
    this.layout = layout;
    const size = layout.sizes.length;
    [this.isBarren, this.isGrouped, this.isFactor] = [0, 1, 2].map(() => new Uint8Array(size));
    this.turns = new Int32Array(size);
    layout.order.forEach((node, turn) => (this.turns[node] = turn));
  }

  /** A gap with nothing known below it sums to 1, and is left out unless it is `wanted`. */
  groupsOf(states: Int32Array, wanted: number | "all" | "none"): GapGroup[] {
    const { families, children, order, sizes, gapSizes } = this.layout;
    const { isBarren, isGrouped, isFactor, turns } = this;
    for (let turn = order.length - 1; turn >= 0; turn--) {
      const node = order[turn];
      // A gap that cannot take the filtered state is itself something known.
      const mayBeBarren = states[node] < 0 && wanted !== "all" && wanted !== node && gapSizes[node] === sizes[node];
      isBarren[node] = mayBeBarren && children[node].every((child) => isBarren[child]) ? 1 : 0;
      isGrouped[node] = isFactor[node] = 0;
    }
    const groups: GapGroup[] = [];
    for (const first of order) {
      if (states[first] >= 0 || isBarren[first] || isGrouped[first]) continue;
      const gaps = [first];
      const factors: number[] = [];
      isGrouped[first] = 1;
      for (const gap of gaps) {
        for (let index = -1; index < children[gap].length; index++) {
          const factor = index < 0 ? gap : children[gap][index];
          if (isBarren[factor] || isFactor[factor]) continue;
          isFactor[factor] = 1;
          factors.push(factor);
          for (const member of families[factor]) {
            if (states[member] >= 0 || isGrouped[member]) continue;
            isGrouped[member] = 1;
            gaps.push(member);
          }
        }
      }
      groups.push({ gaps: gaps.sort((a, b) => turns[a] - turns[b]), factors });
    }
    return groups;
  }

  /** The solver is shared: read its answers before solving another row. */
  solverOf(group: GapGroup, key: string = keyOf(group)): GapSolver {
    let solver = this.solvers.get(key);
    if (solver) return solver;
    const steps = planElimination(this.layout, group, MOST_EXACT_ENTRIES);
    solver = steps ? new BucketTree(this.layout, group, steps) : new Particles(this.layout, group);
    this.hasSampled ||= !solver.isExact;
    if (this.kept + solver.footprint <= MOST_KEPT_NUMBERS) {
      this.kept += solver.footprint;
      this.solvers.set(key, solver);
    }
    return solver;
  }
}

export function keyOf({ gaps, factors }: GapGroup): string {
  return `${gaps.join()}|${factors.join()}`;
}

export const SAMPLED_WARNING =
  "Some rows have too many interlocking gaps for exact inference. Their gaps were sampled, so the result is approximate.";
