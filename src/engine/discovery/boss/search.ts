import { ancestorsOf } from "../../graph/ancestry.ts";
import { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import { Random } from "../../numeric/random.ts";
import type { Gains } from "../scores/score.ts";
import { Trace } from "../trace.ts";
import { GrowShrinkTree, type Choice } from "./grow-shrink.ts";

export interface BossSettings {
  constraints: Constraints;
  numStarts: number;
  useDataOrder: boolean;
  seed: number;
  trace?: Trace;
}

const LEAST_IMPROVEMENT = 1e-6;

class OrderSearch {
  private readonly trees: GrowShrinkTree[];
  private readonly required: IndexedGraph;
  /** Per variable, the stretch of the order that it stays in: its tier when all have one. */
  private readonly groups: readonly number[];
  private readonly isPredecessor: Uint8Array;
  private readonly trace: Trace;

  constructor(score: Gains, constraints: Constraints, trace: Trace) {
    const nodes = Array.from({ length: score.size }, (_, node) => node);
    this.required = new IndexedGraph(score.size);
    for (const [from, to] of constraints.requiredArcs) this.required.setArc(from, to);
    this.trees = nodes.map((node) => {
      const allowed = nodes.filter(
        (other) => other !== node && !constraints.isForbidden(other, node) && !constraints.isRequired(other, node),
      );
      return new GrowShrinkTree(score, node, this.required.parents(node), allowed);
    });
    const { tiers, requiredArcs } = constraints;
    const isTiered = !tiers.includes(-1) && requiredArcs.every(([from, to]) => tiers[from] <= tiers[to]);
    this.groups = isTiered ? tiers : nodes.map(() => 0);
    this.isPredecessor = new Uint8Array(score.size);
    this.trace = trace;
  }

  /** `wish`, changed as little as the tiers and the required arcs allow. */
  firstOrder(wish: readonly number[]): number[] {
    const order = new Set<number>();
    const depth = (node: number): number => ancestorsOf(this.required, [node]).size;
    for (const node of wish.toSorted((a, b) => this.groups[a] - this.groups[b])) {
      for (const ancestor of [...ancestorsOf(this.required, [node])].sort((a, b) => depth(a) - depth(b)))
        order.add(ancestor);
    }
    return [...order];
  }

  /** Per variable. */
  choices(order: readonly number[]): Choice[] {
    const choices = Array.from<Choice>({ length: order.length });
    this.isPredecessor.fill(0);
    for (const node of order) {
      choices[node] = this.trees[node].choose(this.isPredecessor);
      this.isPredecessor[node] = 1;
    }
    return choices;
  }

  /** Sweeps until no variable moves. */
  improve(order: number[], label: string): void {
    const gains = this.choices(order).map(({ gain }) => gain);
    for (let sweep = 1, hasMoved = true; hasMoved; sweep++) {
      this.trace.begin(`Ordering the variables, ${label}sweep ${sweep}`);
      hasMoved = false;
      for (const node of order.slice()) {
        if (this.move(order, node, gains)) hasMoved = true;
        this.trace.tick();
      }
    }
  }

  /**
   * Slides `node` to each place it may take. Passing a variable changes only the predecessors of those two.
   * `gains` holds each variable's gain in the present order, and is kept so.
   */
  private move(order: number[], node: number, gains: number[]): boolean {
    const { isPredecessor, trees, required, groups } = this;
    const from = order.indexOf(node);
    const totals = new Float64Array(order.length).fill(-Infinity);
    const own = new Float64Array(order.length);
    const passed = new Float64Array(order.length);
    totals[from] = 0;
    for (const direction of [1, -1]) {
      isPredecessor.fill(0);
      for (let place = 0; place < from; place++) isPredecessor[order[place]] = 1;
      let others = 0;
      for (let place = from + direction; place >= 0 && place < order.length; place += direction) {
        const other = order[place];
        if (groups[other] !== groups[node] || required.isAdjacent(node, other)) break;
        isPredecessor[other] = 0;
        isPredecessor[node] = direction < 0 ? 1 : 0;
        passed[place] = trees[other].choose(isPredecessor).gain;
        others += passed[place] - gains[other];
        isPredecessor[other] = direction > 0 ? 1 : 0;
        own[place] = trees[node].choose(isPredecessor).gain;
        totals[place] = others + own[place] - gains[node];
      }
    }
    const most = totals.reduce((a, b) => Math.max(a, b));
    const to = totals.findIndex((total) => total + LEAST_IMPROVEMENT > most);
    if (totals[to] <= LEAST_IMPROVEMENT) return false;
    for (let place = to; place !== from; place += Math.sign(from - to)) gains[order[place]] = passed[place];
    gains[node] = own[to];
    order.splice(to, 0, ...order.splice(from, 1));
    this.trace.step(totals[to], (names) => `Move ${names[node]} from place ${from + 1} to ${to + 1}`);
    return true;
  }
}

/** Best order score search (Andrews et al. 2023). Returns the parents of each variable in the best DAG found. */
export function searchBoss(score: Gains, settings: BossSettings): (readonly number[])[] {
  const { constraints, numStarts, useDataOrder, seed, trace = new Trace() } = settings;
  const search = new OrderSearch(score, constraints, trace);
  let best = { gain: -Infinity, parents: [] as (readonly number[])[] };
  for (let start = 0; start < numStarts; start++) {
    const wish = Array.from({ length: score.size }, (_, node) => node);
    const order = search.firstOrder(start === 0 && useDataOrder ? wish : new Random(seed, start).shuffle(wish));
    trace.startAt(search.choices(order).map(({ parents }) => parents));
    search.improve(order, numStarts > 1 ? `start ${start + 1} of ${numStarts}, ` : "");
    const choices = search.choices(order);
    const gain = choices.reduce((sum, choice) => sum + choice.gain, 0);
    if (gain > best.gain + LEAST_IMPROVEMENT) best = { gain, parents: choices.map(({ parents }) => parents) };
  }
  if (numStarts > 1) trace.startAt(best.parents);
  return best.parents;
}
