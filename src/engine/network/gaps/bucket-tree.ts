import { cellOf, stridesOf, type Layout, type Tables } from "../layout.ts";
import { productOf } from "../tables.ts";
import type { Chooser, GapGroup, GapSolver } from "./solver.ts";

/** The gap that one step of variable elimination sums out, and the gaps that it is then tied to. */
export interface Step {
  node: number;
  separator: number[];
}

/** Eliminates the gap with the smallest table first. Gives up once the tables pass `mostEntries`. */
export function planElimination(layout: Layout, group: GapGroup, mostEntries: number): Step[] | undefined {
  const neighbours = new Map(group.gaps.map((node) => [node, new Set<number>()]));
  const join = (nodes: readonly number[]): void => {
    for (const a of nodes) for (const b of nodes) if (a !== b) neighbours.get(a)!.add(b);
  };
  for (const factor of group.factors) join(layout.families[factor].filter((member) => neighbours.has(member)));
  const steps: Step[] = [];
  let total = 0;
  while (neighbours.size > 0) {
    let [best, fewest] = [-1, Infinity];
    for (const [node, others] of neighbours) {
      let entries = layout.gapSizes[node];
      for (const other of others) entries *= layout.gapSizes[other];
      if (entries < fewest) [best, fewest] = [node, entries];
    }
    if ((total += fewest) > mostEntries) return undefined;
    const separator = [...neighbours.get(best)!];
    neighbours.delete(best);
    for (const other of separator) neighbours.get(other)!.delete(best);
    join(separator);
    steps.push({ node: best, separator });
  }
  return steps;
}

interface Bucket extends Step {
  size: number;
  /** P(node | separator, known states), the node fastest. */
  conditional: Float64Array;
  /** Over the separator: first the message to the later bucket, then the posterior. */
  message: Float64Array;
  posterior: Float64Array;
  /** `offsets` takes an entry of this bucket to a cell of the table, from the cell `base` that the known states fix. */
  tables: { node: number; offsets: Int32Array; base: number }[];
  incoming: { bucket: Bucket; offsets: Int32Array }[];
}

/** For each configuration of `scope`, its index in an array over `members` with the given strides. */
function offsetsOf(
  layout: Layout,
  scope: readonly number[],
  members: readonly number[],
  strides: readonly number[],
): Int32Array {
  const offsets = new Int32Array(productOf(scope.map((node) => layout.gapSizes[node])));
  let filled = 1;
  for (const node of scope.toReversed()) {
    const stride = strides[members.indexOf(node)] ?? 0;
    const end = filled * layout.gapSizes[node];
    for (let entry = filled; entry < end; entry++) offsets[entry] = offsets[entry - filled] + stride;
    filled = end;
  }
  return offsets;
}

/** Multiplies in place. False when a product nears underflow. */
function multiply(product: Float64Array, factor: Float64Array, base: number, offsets: Int32Array): boolean {
  for (let entry = 0; entry < product.length; entry++) {
    const before = product[entry];
    const by = factor[base + offsets[entry]];
    if ((product[entry] = before * by) < 1e-280 && before > 0 && by > 0) return false;
  }
  return true;
}

/** Exact inference on one group of gaps, compiled once for all the rows that have that group. */
export class BucketTree implements GapSolver {
  readonly group: GapGroup;
  readonly isExact: boolean = true;
  readonly footprint: number;
  private readonly layout: Layout;
  private readonly buckets: Bucket[];
  private isDistributed: boolean = false;

  constructor(layout: Layout, group: GapGroup, steps: readonly Step[]) {
    this.layout = layout;
    this.group = group;
    const sizesOf = (nodes: readonly number[]): number[] => nodes.map((node) => layout.gapSizes[node]);
    this.buckets = steps.map((step) => {
      const size = layout.gapSizes[step.node];
      const rows = productOf(sizesOf(step.separator));
      const [conditional, posterior] = [new Float64Array(rows * size), new Float64Array(rows * size)];
      return { ...step, size, conditional, posterior, message: new Float64Array(rows), tables: [], incoming: [] };
    });
    const turns = new Map(steps.map((step, turn) => [step.node, turn]));
    const place = (members: readonly number[], strides: readonly number[]): [Bucket, Int32Array] => {
      const home = this.buckets[Math.min(...members.map((member) => turns.get(member) ?? Infinity))];
      return [home, offsetsOf(layout, [...home.separator, home.node], members, strides)];
    };
    for (const node of group.factors) {
      const [home, offsets] = place(layout.families[node], layout.strides[node]);
      home.tables.push({ node, offsets, base: 0 });
    }
    for (const bucket of this.buckets.slice(0, -1)) {
      const [home, offsets] = place(bucket.separator, stridesOf(sizesOf(bucket.separator)));
      home.incoming.push({ bucket, offsets });
    }
    // Each small typed array costs about as much as 25 numbers.
    this.footprint = this.buckets.reduce(
      (sum, { posterior, tables, incoming }) => sum + (posterior.length + 25) * (3 + tables.length + incoming.length),
      0,
    );
  }

  solve(states: Int32Array, tables: Tables, maximize: boolean = false): number {
    this.isDistributed = false;
    for (const { conditional, message, size, tables: own, incoming } of this.buckets) {
      conditional.fill(1);
      for (const table of own) {
        table.base = cellOf(this.layout, table.node, states);
        if (!multiply(conditional, tables[table.node], table.base, table.offsets))
          return this.solveInLogs(states, tables, maximize);
      }
      for (const { bucket, offsets } of incoming) {
        if (!multiply(conditional, bucket.message, 0, offsets)) return this.solveInLogs(states, tables, maximize);
      }
      for (let row = 0, start = 0; row < message.length; row++, start += size) {
        let total = 0;
        for (let entry = start; entry < start + size; entry++) {
          total = maximize ? Math.max(total, conditional[entry]) : total + conditional[entry];
        }
        message[row] = total;
        if (total > 0) for (let entry = start; entry < start + size; entry++) conditional[entry] /= total;
      }
    }
    return Math.log(this.buckets[this.buckets.length - 1].message[0]);
  }

  /** Rescaling would not do: a state can fall behind by more than a double spans, and then catch up. */
  private solveInLogs(states: Int32Array, tables: Tables, maximize: boolean): number {
    for (const { conditional, message, size, tables: own, incoming } of this.buckets) {
      conditional.fill(0);
      for (const table of own) {
        table.base = cellOf(this.layout, table.node, states);
        table.offsets.forEach(
          (offset, entry) => (conditional[entry] += Math.log(tables[table.node][table.base + offset])),
        );
      }
      for (const { bucket, offsets } of incoming)
        offsets.forEach((offset, entry) => (conditional[entry] += bucket.message[offset]));
      for (let row = 0; row < message.length; row++) {
        const logs = conditional.subarray(row * size, (row + 1) * size);
        const largest = Math.max(...logs);
        const isSummed = !maximize && largest > -Infinity;
        message[row] = largest + (isSummed ? Math.log(logs.reduce((sum, log) => sum + Math.exp(log - largest), 0)) : 0);
        logs.set(logs.map((log) => (log === -Infinity ? 0 : Math.exp(log - message[row]))));
      }
    }
    return this.buckets[this.buckets.length - 1].message[0];
  }

  private distribute(): void {
    if (this.isDistributed) return;
    this.isDistributed = true;
    this.buckets[this.buckets.length - 1].message[0] = 1;
    for (let turn = this.buckets.length - 1; turn >= 0; turn--) {
      const { conditional, posterior, message, size, incoming } = this.buckets[turn];
      for (let row = 0, entry = 0; row < message.length; row++) {
        for (const end = entry + size; entry < end; entry++) posterior[entry] = conditional[entry] * message[row];
      }
      for (const { bucket, offsets } of incoming) {
        bucket.message.fill(0);
        for (let entry = 0; entry < posterior.length; entry++) bucket.message[offsets[entry]] += posterior[entry];
      }
    }
  }

  addCounts(counts: Tables, weight: number): void {
    this.distribute();
    for (const { posterior, tables } of this.buckets) {
      for (const { node, offsets, base } of tables) {
        const cells = counts[node];
        for (let entry = 0; entry < posterior.length; entry++)
          cells[base + offsets[entry]] += weight * posterior[entry];
      }
    }
  }

  marginal(node: number): Float64Array {
    this.distribute();
    const { posterior, size } = this.buckets.find((bucket) => bucket.node === node)!;
    const marginal = new Float64Array(size);
    for (let entry = 0; entry < posterior.length; entry++) marginal[entry % size] += posterior[entry];
    return marginal;
  }

  fill(states: Int32Array, choose: Chooser): void {
    for (let turn = this.buckets.length - 1; turn >= 0; turn--) {
      const { node, separator, size, conditional } = this.buckets[turn];
      let row = 0;
      for (const other of separator) row = row * this.layout.gapSizes[other] + states[other];
      states[node] = choose(conditional.subarray(row * size, (row + 1) * size), node);
    }
  }
}
