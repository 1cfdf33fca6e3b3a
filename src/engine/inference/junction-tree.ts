import { MISSING } from "../data/dataset.ts";
import type { Random } from "../numeric/random.ts";
import { indexOfMost } from "../numeric/vectors.ts";
import { indicator, normalise, zeros } from "./distribution.ts";
import { impossibleEvidence, tooComplex } from "./errors.ts";
import { logAdd } from "./exact/kernels.ts";
import { Messages, type Arithmetic } from "./exact/messages.ts";
import { MOST_BYTES, planTree, type Plan } from "./exact/plan.ts";
import type { Model } from "./indexed-network.ts";

/**
 * No entry of any message exceeds 1, so an entry that underflows costs P(evidence) less than 1e-308. Above this bound
 * plain arithmetic is therefore exact; below it the tree works in logarithms. Rescaling each message would not do:
 * a long run of findings for one state wipes out another state that later findings bring back.
 */
const LEAST_PLAIN_EVIDENCE = 1e-250;

export interface Explanation {
  states: Int32Array;
  /** ln P(states, evidence). */
  logJoint: number;
}

/** Exact inference on node indices. Setting a finding is cheap; each answer computes only what is out of date. */
export class JunctionTree {
  private readonly model: Model;
  private tables: readonly Float64Array[];
  private readonly messages: Messages;
  /** Per node, the smallest vertex that holds it, or −1 if it is summed out as its table is loaded. */
  private readonly homes: number[];
  /** Per node, its evidence vector divided by its greatest item, and the logarithm of that item. */
  private readonly likelihoods: number[][];
  private readonly logScales: number[];
  private readonly forced: number[];
  private knownLogEvidence: number | undefined;

  constructor(model: Model, plan: Plan | undefined = planTree(model)) {
    if (!plan || plan.bytes > MOST_BYTES) throw tooComplex();
    const { sizes } = model;
    const { vertices } = plan;
    this.model = model;
    this.tables = model.tables;
    this.messages = new Messages(plan, sizes);
    this.likelihoods = sizes.map((size) => zeros(size).fill(1));
    this.logScales = zeros(sizes.length);
    this.forced = sizes.map(() => MISSING);
    const homes = (this.homes = sizes.map(() => -1));
    vertices.forEach(({ scope, entries }, vertex) => {
      for (const node of scope)
        if (homes[node] === -1 || entries <= vertices[homes[node]].entries) homes[node] = vertex;
    });
  }

  /** Hard evidence. `MISSING` withdraws the node's evidence. */
  observe(node: number, state: number): void {
    const current = this.likelihoods[node];
    for (let other = 0; other < current.length; other++) {
      this.setWeight(node, other, state === MISSING || state === other ? 1 : 0);
    }
    this.setLogScale(node, 0);
  }

  setLikelihood(node: number, likelihood: ArrayLike<number> | undefined): void {
    if (!likelihood) return this.observe(node, MISSING);
    let most = 0;
    for (let state = 0; state < likelihood.length; state++) most = Math.max(most, likelihood[state]);
    for (let state = 0; state < likelihood.length; state++)
      this.setWeight(node, state, likelihood[state] / (most || 1));
    this.setLogScale(node, Math.log(most));
  }

  /** do(node = state). `MISSING` gives the node back to its parents. */
  intervene(node: number, state: number): void {
    if (this.forced[node] === state) return;
    this.forced[node] = state;
    this.invalidate(node);
  }

  /** New numbers for the same structure. */
  setTables(tables: readonly Float64Array[]): void {
    this.tables = tables;
    for (let node = 0; node < tables.length; node++) this.invalidate(node);
  }

  /** ln P(evidence), which is −Infinity when the evidence is impossible. */
  logEvidence(): number {
    if (this.knownLogEvidence !== undefined) return this.knownLogEvidence;
    const plain = this.collect("plain");
    const isExact = plain >= LEAST_PLAIN_EVIDENCE || !this.canUnderflow();
    return (this.knownLogEvidence = (isExact ? Math.log(plain) : this.collect("log")) + this.logScale());
  }

  marginal(node: number): number[] {
    this.requirePossible();
    const sums = zeros(this.model.sizes[node]);
    if (this.homes[node] === -1) this.addFromFamily(node, sums);
    else this.messages.addMarginal(this.homes[node], node, sums);
    return normalise(sums);
  }

  mostProbable(): Explanation {
    this.knownLogEvidence = undefined;
    const logJoint = this.collect("max") + this.logScale();
    if (logJoint === -Infinity) throw impossibleEvidence();
    return { states: this.assign(indexOfMost), logJoint };
  }

  /** One draw of all nodes from the posterior. */
  sample(random: Random): Int32Array {
    this.requirePossible();
    return this.assign((weights) => random.choose(weights));
  }

  private setWeight(node: number, state: number, weight: number): void {
    if (this.likelihoods[node][state] === weight) return;
    this.likelihoods[node][state] = weight;
    this.invalidate(node);
  }

  private setLogScale(node: number, logScale: number): void {
    if (this.logScales[node] === logScale) return;
    this.logScales[node] = logScale;
    this.knownLogEvidence = undefined;
  }

  private invalidate(node: number): void {
    this.messages.invalidate(node);
    this.knownLogEvidence = undefined;
  }

  private logScale(): number {
    let sum = 0;
    for (let node = 0; node < this.logScales.length; node++) sum += this.logScales[node];
    return sum;
  }

  private requirePossible(): void {
    if (this.logEvidence() === -Infinity) throw impossibleEvidence();
  }

  /** False when even the product of each table's least positive entry is safe, so that a 0 is a true 0. */
  private canUnderflow(): boolean {
    const least = (numbers: Iterable<number>): number => {
      let found = 1;
      for (const number of numbers) if (number > 0 && number < found) found = number;
      return found;
    };
    let bound = 1;
    return this.tables.some(
      (table, node) => (bound *= least(table) * least(this.likelihoods[node])) < LEAST_PLAIN_EVIDENCE,
    );
  }

  private tableOf(node: number): Float64Array {
    const table = this.tables[node];
    if (this.forced[node] === MISSING) return table;
    const pointMass = indicator(this.model.sizes[node], this.forced[node]);
    return table.map((_, entry) => pointMass[entry % pointMass.length]);
  }

  private collect(arithmetic: Arithmetic): number {
    return this.messages.collect(arithmetic, (node) =>
      arithmetic === "plain" ? this.load(node) : this.loadLogs(node),
    );
  }

  private load(node: number): void {
    const { values, starts } = this.messages;
    const table = this.tableOf(node);
    const likelihood = this.likelihoods[node];
    const size = likelihood.length;
    let at = starts[node];
    if (this.homes[node] !== -1) {
      for (let row = 0; row < table.length; row += size) {
        for (let state = 0; state < size; state++) values[at++] = table[row + state] * likelihood[state];
      }
      return;
    }
    for (let row = 0; row < table.length; row += size) {
      let sum = 0;
      for (let state = 0; state < size; state++) sum += table[row + state] * likelihood[state];
      values[at++] = sum;
    }
  }

  private loadLogs(node: number): void {
    const { values, starts, arithmetic } = this.messages;
    const table = this.tableOf(node);
    const logLikelihood = this.likelihoods[node].map(Math.log);
    const size = logLikelihood.length;
    const combine = arithmetic === "max" ? Math.max : logAdd;
    values.fill(-Infinity, starts[node], starts[node + 1]);
    for (let entry = 0; entry < table.length; entry++) {
      if (logLikelihood[entry % size] === -Infinity) continue;
      const at = starts[node] + (this.homes[node] === -1 ? Math.floor(entry / size) : entry);
      values[at] = combine(values[at], Math.log(table[entry]) + logLikelihood[entry % size]);
    }
  }

  /** The marginal of a node that no cluster holds, from its table and the message over its parents. */
  private addFromFamily(node: number, sums: number[]): void {
    this.messages.distributeTo(node);
    const { outside, starts, arithmetic } = this.messages;
    const table = this.tableOf(node);
    const likelihood = this.likelihoods[node];
    const size = likelihood.length;
    const rows = table.length / size;
    const isPlain = arithmetic === "plain";
    for (let state = 0; state < size; state++) {
      if (likelihood[state] === 0) continue;
      for (let row = 0; row < rows; row++) {
        const entry = table[row * size + state];
        const message = outside[starts[node] + row];
        const posterior = isPlain
          ? entry * likelihood[state] * message
          : Math.exp(Math.log(entry) + Math.log(likelihood[state]) + message);
        sums[state] += posterior;
      }
    }
  }

  private assign(pick: (weights: number[]) => number): Int32Array {
    const { sizes, parents } = this.model;
    const states = this.messages.traceBack(pick);
    for (let node = 0; node < sizes.length; node++) {
      if (this.homes[node] !== -1) continue;
      let row = 0;
      for (const parent of parents[node]) row = row * sizes[parent] + states[parent];
      const table = this.tableOf(node);
      states[node] = pick(this.likelihoods[node].map((weight, state) => weight * table[row * sizes[node] + state]));
    }
    return states;
  }
}
