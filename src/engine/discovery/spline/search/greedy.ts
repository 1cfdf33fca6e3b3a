import type { Random } from "../../../numeric/random.ts";
import type { Problem } from "./problem.ts";

/** Per node of a search, its parents or its candidates. */
export type NodeLists = Map<number, number[]>;

/** Smaller gains are rounding. */
const LEAST_GAIN = 1e-7;
/** A new parent is scored in full unless its estimate falls this far short, which retuning the others hardly makes up. */
const SLACK = 10;

export function without(parents: readonly number[], parent: number): number[] {
  return parents.filter((other) => other !== parent);
}

function including(parents: readonly number[], parent: number): number[] {
  return [...parents, parent].sort((a, b) => a - b);
}

/** The permitted nodes that explain `child` best alone, best first. Correlation would miss U-shaped effects. */
export function candidatesOf({ score, rules }: Problem, child: number, nodes: readonly number[]): number[] {
  const ranked = nodes
    .filter((parent) => rules.allows(parent, child) && !rules.required[child].includes(parent))
    .map((parent) => ({ parent, cost: score.single(child, parent) }))
    .sort((a, b) => a.cost - b.cost);
  const candidates: number[] = [];
  for (const { parent } of ranked) {
    if (candidates.length === rules.candidateLimits[0]) break;
    if (rules.isWithin([...candidates, parent], rules.candidateLimits)) candidates.push(parent);
  }
  return candidates;
}

function hasAncestor(parents: NodeLists, starts: readonly number[], wanted: number): boolean {
  const reached = new Set(starts);
  for (const node of reached) {
    if (node === wanted) return true;
    for (const parent of parents.get(node) ?? []) reached.add(parent);
  }
  return false;
}

/** Makes the best move that adds, deletes or reverses an edge into `child`, and says whether there was one. */
function improve({ score, rules }: Problem, child: number, parents: NodeLists, candidates: NodeLists): boolean {
  const own = parents.get(child)!;
  const present = score.local(child, own);
  let [best, changes]: [number, [node: number, parents: number[]][]] = [LEAST_GAIN, []];
  for (const other of candidates.get(child)!) {
    if (!own.includes(other)) {
      const more = including(own, other);
      if (!rules.isWithin(more, rules.parentLimits) || (rules.hasOrder && hasAncestor(parents, [other], child)))
        continue;
      if (present - score.estimate(child, more, other) - rules.edgePrice < best - SLACK) continue;
      const gain = present - score.local(child, more) - rules.edgePrice;
      if (gain > best) [best, changes] = [gain, [[child, more]]];
      continue;
    }
    const fewer = without(own, other);
    const loss = score.local(child, fewer) - present;
    if (rules.edgePrice - loss > best) [best, changes] = [rules.edgePrice - loss, [[child, fewer]]];
    if (!rules.hasOrder || !candidates.get(other)!.includes(child)) continue;
    const turned = including(parents.get(other)!, child);
    if (!rules.isWithin(turned, rules.parentLimits) || hasAncestor(parents, fewer, other)) continue;
    const gain = score.local(other, parents.get(other)!) - score.local(other, turned) - loss;
    if (gain > best)
      [best, changes] = [
        gain,
        [
          [child, fewer],
          [other, turned],
        ],
      ];
  }
  for (const [node, list] of changes) parents.set(node, list);
  return changes.length > 0;
}

/** One trial over the nodes of `candidates`: from the required edges, passes in random order until nothing moves. */
export function climb(problem: Problem, candidates: NodeLists, random: Random, onPass?: () => void): NodeLists {
  const parents: NodeLists = new Map(problem.rules.required.entries());
  const order = [...candidates.keys()].filter((node) => candidates.get(node)!.length > 0);
  for (let hasMoved = true; hasMoved;) {
    hasMoved = false;
    for (const child of random.shuffle(order)) if (improve(problem, child, parents, candidates)) hasMoved = true;
    onPass?.();
  }
  return parents;
}

export function networkScore({ score, rules }: Problem, parents: NodeLists): number {
  let total = 0;
  for (const [node, own] of parents)
    if (rules.isModelled(node)) total += score.local(node, own) + rules.edgePrice * own.length;
  return total;
}
