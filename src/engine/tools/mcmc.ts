import { parentsIn } from "../discovery/spline/fit/network.ts";
import { without } from "../discovery/spline/search/greedy.ts";
import type { Problem } from "../discovery/spline/search/problem.ts";
import { isLagged } from "../discovery/spline/design.ts";
import { arc, type Edge } from "../graph/graph.ts";
import { Random } from "../numeric/random.ts";
import type { RunOptions } from "../run.ts";
import { countOf } from "../wording.ts";
import type { ParametersOf } from "./parameters.ts";
import { problemFor } from "./problem.ts";
import type { ToolInput, ToolOutput } from "./tool.ts";

const REPORT_EVERY = 2000;
/** Chains that differ by more on an arrow have not mixed. */
const MOST_GAP = 0.15;
/** A chain should try each pair about this often. */
const TRIES_PER_PAIR = 100;

type Change = [child: number, parents: number[]];

/**
 * Metropolis-Hastings with target exp(−score/2). A step draws an ordered pair and tosses a coin: heads adds or deletes
 * that arrow, tails reverses it. Every move is thus as likely as its inverse, so no correction is due for the number
 * of neighbouring graphs, provided that a step which proposes nothing legal counts as staying.
 */
class Chain {
  /** Per arrow, by `child × size + parent`, the counted steps that had it. */
  readonly counts: Map<number, number> = new Map();
  accepted: number = 0;
  private readonly problem: Problem;
  private readonly nodes: readonly number[];
  private readonly parents: number[][];
  /** Per node, the counted step up to which its parents are in `counts`. */
  private readonly settled: number[];

  constructor(problem: Problem, nodes: readonly number[], start: Iterable<Change>) {
    this.problem = problem;
    this.nodes = nodes;
    const members = new Set(nodes);
    this.parents = problem.rules.required.map((own, child) =>
      own.filter((parent) => members.has(parent) && members.has(child)),
    );
    this.settled = this.parents.map(() => 0);
    for (const [child, own] of start)
      for (const parent of own) this.parents[child] = this.adding(parent, child) ?? this.parents[child];
  }

  private descends(starts: readonly number[], ancestor: number): boolean {
    const reached = new Set(starts);
    for (const node of reached) {
      if (node === ancestor) return true;
      for (const parent of this.parents[node]) reached.add(parent);
    }
    return false;
  }

  /** The child's parents with one more, if that is legal. A cycle would lead back through `above`. */
  private adding(parent: number, child: number, above: readonly number[] = [parent]): number[] | undefined {
    const { rules } = this.problem;
    if (this.parents[child].includes(parent) || !rules.allows(parent, child)) return undefined;
    const more = [...this.parents[child], parent].sort((a, b) => a - b);
    return rules.isWithin(more, rules.parentLimits) && !(rules.hasOrder && this.descends(above, child))
      ? more
      : undefined;
  }

  private propose(random: Random): Change[] {
    const { nodes, parents } = this;
    const [parent, child] = [nodes[random.below(nodes.length)], nodes[random.below(nodes.length)]];
    const reverses = random.uniform() < 0.5;
    if (!parents[child].includes(parent)) {
      const more = !reverses && this.adding(parent, child);
      return more ? [[child, more]] : [];
    }
    if (this.problem.rules.required[child].includes(parent)) return [];
    const fewer = without(parents[child], parent);
    if (!reverses) return [[child, fewer]];
    const turned = this.adding(child, parent, fewer);
    return turned
      ? [
          [child, fewer],
          [parent, turned],
        ]
      : [];
  }

  /** `counted` is the number of steps counted before this one. */
  step(random: Random, counted: number): void {
    const { score, rules } = this.problem;
    const changes = this.propose(random);
    if (changes.length === 0) return;
    let rise = 0;
    for (const [child, next] of changes) {
      const own = this.parents[child];
      rise += score.local(child, next) - score.local(child, own) + rules.edgePrice * (next.length - own.length);
    }
    if (!(Math.log(random.uniform()) < -rise / 2)) return;
    this.accepted++;
    for (const [child, next] of changes) {
      this.settle(child, counted);
      this.parents[child] = next;
    }
  }

  settle(child: number, counted: number): void {
    const span = counted - this.settled[child];
    if (span === 0) return;
    for (const parent of this.parents[child]) {
      const key = child * this.parents.length + parent;
      this.counts.set(key, (this.counts.get(key) ?? 0) + span);
    }
    this.settled[child] = counted;
  }
}

/** Over the graph's variables, or all of the data's if it has none. One chain starts from it, and one from no edges. */
export async function sampleGraphs(input: ToolInput<ParametersOf<"mcmc">>, options: RunOptions): Promise<ToolOutput> {
  const { steps, burnIn, threshold, seed } = input.parameters;
  const problem = await problemFor(input);
  const { nodes: names, time } = problem.design;
  const start = parentsIn(input.graph, problem.design, input.data!.name);
  const nodes = start.size > 0 ? [...start.keys()] : [...names.keys()];
  const skipped = Math.floor(burnIn * steps);
  const kept = steps - skipped;
  const chains = [start, []].map((from, index) => {
    const chain = new Chain(problem, nodes, from);
    const random = new Random(seed, index);
    for (let step = 0; step < steps; step++) {
      if (step % REPORT_EVERY === 0) {
        options.signal?.throwIfAborted();
        options.onProgress?.({ stage: `Chain ${index + 1} of 2`, fraction: (index + step / steps) / 2 });
      }
      chain.step(random, Math.max(0, step - skipped));
    }
    for (const node of nodes) chain.settle(node, kept);
    return chain;
  });

  const arrows = [...new Set(chains.flatMap(({ counts }) => [...counts.keys()]))]
    .sort((a, b) => a - b)
    .map((key) => {
      const [first, second] = chains.map(({ counts }) => (counts.get(key) ?? 0) / kept);
      const edge: Edge = arc(names[key % names.length], names[Math.floor(key / names.length)]);
      return { edge, first, second, strength: (first + second) / 2 };
    });
  const gap = arrows.reduce((most, { first, second }) => Math.max(most, Math.abs(first - second)), 0);
  const frequent = arrows.filter(({ strength }) => strength >= threshold);
  const needed = TRIES_PER_PAIR * nodes.length ** 2;
  return {
    graph: {
      nodes: nodes.map((node) => names[node]),
      edges: frequent.map(({ edge, strength }) => ({ ...edge, strength })),
      ...(isLagged(time) ? { kind: "lagged" } : { kind: "mixed", isOriented: true }),
    },
    warnings: [
      ...problem.warnings,
      ...(gap > MOST_GAP
        ? [
            `The two chains differ by ${gap.toFixed(2)} on an arrow, so the frequencies are not yet posterior probabilities. Take more steps, or keep fewer variables.`,
          ]
        : []),
      ...(steps < needed
        ? [
            `${countOf(nodes.length, "variable needs", "variables need")} at least ${countOf(needed, "step")} for every pair to be tried often.`,
          ]
        : []),
    ],
    facts: [
      ["Moves accepted", chains[0].accepted + chains[1].accepted],
      ["Largest gap between the chains", gap],
    ],
    table: {
      title: "Arrow frequencies",
      columns: ["From", "To", "Frequency", "Chain from the graph", "Chain from no edges"],
      rows: frequent
        .toSorted((a, b) => b.strength - a.strength)
        .map(({ edge, strength, first, second }) => [edge.from, edge.to, strength, first, second]),
    },
  };
}
