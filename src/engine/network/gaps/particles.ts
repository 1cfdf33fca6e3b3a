import { Random } from "../../numeric/random.ts";
import { cellOf, type Layout, type Tables } from "../layout.ts";
import type { Chooser, GapGroup, GapSolver } from "./solver.ts";

const PARTICLES = 200;

/**
 * Importance sampling, for a group of gaps too entangled to eliminate. Each gap is drawn in proportion to the
 * tables that it completes, so known children guide the draw.
 */
export class Particles implements GapSolver {
  readonly group: GapGroup;
  readonly isExact: boolean = false;
  readonly footprint: number;
  private readonly layout: Layout;
  /** Per gap, the nodes whose tables have no later gap. */
  private readonly completed: number[][];
  private readonly weights: Float64Array = new Float64Array(PARTICLES);
  private particles: Int32Array[] = [];

  constructor(layout: Layout, group: GapGroup) {
    this.layout = layout;
    this.group = group;
    this.footprint = PARTICLES * layout.sizes.length;
    const turns = new Map(group.gaps.map((node, turn) => [node, turn]));
    this.completed = group.gaps.map(() => []);
    for (const node of group.factors) {
      this.completed[Math.max(...layout.families[node].map((member) => turns.get(member) ?? 0))].push(node);
    }
  }

  solve(states: Int32Array, tables: Tables, maximize: boolean = false): number {
    const { layout, weights } = this;
    // The same row gets the same draws, so that successive rounds of EM are comparable.
    const random = new Random(states.reduce((hash, state) => (Math.imul(hash, 31) + state) >>> 0, 0));
    const proposals = this.group.gaps.map((node) => new Float64Array(layout.gapSizes[node]));
    this.particles = Array.from({ length: PARTICLES }, (_, index) => {
      const particle = states.slice();
      weights[index] = 0;
      this.group.gaps.forEach((gap, turn) => {
        const proposal = proposals[turn].fill(1);
        for (const node of this.completed[turn]) {
          const base = cellOf(layout, node, particle);
          const stride = layout.strides[node][layout.families[node].indexOf(gap)];
          let sum = 0;
          for (let state = 0; state < proposal.length; state++)
            sum += proposal[state] *= tables[node][base + state * stride];
          for (let state = 0; sum > 0 && state < proposal.length; state++) proposal[state] /= sum;
          weights[index] += Math.log(sum);
        }
        particle[gap] = random.choose(proposal);
        if (maximize) weights[index] += Math.log(proposal[particle[gap]]);
      });
      return particle;
    });
    const largest = Math.max(...weights);
    if (largest === -Infinity) return largest;
    let sum = 0;
    for (let index = 0; index < PARTICLES; index++) sum += weights[index] = Math.exp(weights[index] - largest);
    for (let index = 0; index < PARTICLES; index++) weights[index] /= sum;
    return maximize ? largest : largest + Math.log(sum / PARTICLES);
  }

  addCounts(counts: Tables, weight: number): void {
    this.particles.forEach((particle, index) => {
      const share = weight * this.weights[index];
      for (const node of this.group.factors) counts[node][cellOf(this.layout, node, particle)] += share;
    });
  }

  marginal(node: number): Float64Array {
    const marginal = new Float64Array(this.layout.gapSizes[node]);
    this.particles.forEach((particle, index) => (marginal[particle[node]] += this.weights[index]));
    return marginal;
  }

  fill(states: Int32Array, choose: Chooser): void {
    const particle = this.particles[choose(this.weights, this.group.gaps[0])];
    for (const node of this.group.gaps) states[node] = particle[node];
  }
}
