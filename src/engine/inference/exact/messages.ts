import { collect, collectLogs, distribute, distributeLogs, layOut, logAdd, strideOf, type Layout } from "./kernels.ts";
import type { Plan, Vertex } from "./plan.ts";

/** Plain sums and products; the same in logarithms; or maxima in logarithms. */
export type Arithmetic = "plain" | "log" | "max";

/** The buffers of a planned tree, and which of them are up to date. */
export class Messages {
  /** Per vertex, the product of the tables below it. */
  readonly values: Float64Array;
  /** Per vertex, the product of all other tables, scaled so that value × outside is a posterior. */
  readonly outside: Float64Array;
  readonly starts: readonly number[];
  readonly vertices: readonly Vertex[];
  arithmetic: Arithmetic = "plain";
  private readonly sizes: readonly number[];
  private readonly layout: Layout;
  private readonly isStale: boolean[];
  /** Per product, the round in which it last sent messages to its factors. */
  private readonly distributedIn: number[];
  private round: number = 0;
  private readonly path: number[] = [];

  constructor(plan: Plan, sizes: readonly number[]) {
    this.vertices = plan.vertices;
    this.sizes = sizes;
    this.layout = layOut(plan, sizes);
    this.starts = this.layout.starts;
    this.values = this.layout.values;
    this.outside = this.layout.outside;
    this.isStale = plan.vertices.map(() => true);
    this.distributedIn = plan.vertices.map(() => -1);
  }

  /** A changed table spoils only the products between it and the root. */
  invalidate(table: number): void {
    for (let at = table; at !== -1 && !this.isStale[at]; at = this.vertices[at].parent) this.isStale[at] = true;
  }

  /** Brings every value up to date, calling `load` for each stale table, and returns the root's. */
  collect(arithmetic: Arithmetic, load: (table: number) => void): number {
    const { isStale, values } = this;
    const { loops, offsets } = this.layout;
    const tables = this.sizes.length;
    if (tables === 0) return arithmetic === "plain" ? 1 : 0;
    if (arithmetic !== this.arithmetic) isStale.fill(true);
    this.arithmetic = arithmetic;
    for (let vertex = 0; vertex < isStale.length; vertex++) {
      if (!isStale[vertex]) continue;
      if (vertex < tables) load(vertex);
      else if (arithmetic === "plain") collect(loops[vertex - tables], offsets, values);
      else collectLogs(loops[vertex - tables], offsets, values, arithmetic === "max" ? Math.max : logAdd);
      isStale[vertex] = false;
    }
    this.round++;
    const root = values.length - 1;
    this.outside[root] = arithmetic === "plain" ? 1 / values[root] : -values[root];
    return values[root];
  }

  /** Sends the messages that are still due on the way from the root to `vertex`. */
  distributeTo(vertex: number): void {
    const { vertices, distributedIn, path, round } = this;
    const send = this.arithmetic === "plain" ? distribute : distributeLogs;
    for (let at = vertices[vertex].parent; at !== -1 && distributedIn[at] !== round; at = vertices[at].parent) {
      path.push(at);
    }
    while (path.length > 0) {
      const product = path.pop()!;
      send(this.layout.loops[product - this.sizes.length], this.layout.offsets, this.values, this.outside);
      distributedIn[product] = round;
    }
  }

  /** Adds the posterior of `variable`, read from a vertex that holds it, to `sums`. */
  addMarginal(vertex: number, variable: number, sums: number[]): void {
    this.distributeTo(vertex);
    const { values, outside } = this;
    const isPlain = this.arithmetic === "plain";
    const stride = strideOf(this.vertices[vertex].scope, variable, this.sizes);
    const end = this.starts[vertex + 1];
    for (let at = this.starts[vertex]; at < end;) {
      for (let state = 0; state < sums.length; state++) {
        let sum = 0;
        for (const stop = at + stride; at < stop; at++) {
          sum += isPlain ? values[at] * outside[at] : Math.exp(values[at] + outside[at]);
        }
        sums[state] += sum;
      }
    }
  }

  /** Walks from the root down, letting `pick` choose each product's summed variables by their relative weights. */
  traceBack(pick: (weights: number[]) => number): Int32Array {
    const { vertices, sizes, values } = this;
    const states = new Int32Array(sizes.length);
    const valueOf = (vertex: number): number => {
      let entry = 0;
      for (const variable of vertices[vertex].scope) entry = entry * sizes[variable] + states[variable];
      return values[this.starts[vertex] + entry];
    };
    for (let vertex = vertices.length - 1; vertex >= sizes.length; vertex--) {
      const { summed, outer, inner } = vertices[vertex];
      if (summed.length === 0) continue;
      const assign = (joint: number): number => {
        for (const variable of summed) {
          states[variable] = joint % sizes[variable];
          joint = Math.floor(joint / sizes[variable]);
        }
        return joint;
      };
      const total = valueOf(vertex);
      const weights: number[] = [];
      while (assign(weights.length) === 0) {
        const a = valueOf(outer);
        const b = valueOf(inner);
        weights.push(this.arithmetic === "plain" ? a * b : Math.exp(a + b - total));
      }
      assign(pick(weights));
    }
    return states;
  }
}
