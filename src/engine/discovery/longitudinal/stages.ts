import type { Constraints } from "../../knowledge/knowledge.ts";

/** The longest detour that can explain an edge away, in edges. */
const LONGEST_DETOUR = 5;

export type Stage = 1 | 2 | 3;

/** Why a pair that passed the test is not in the last graph. */
export type Removal =
  | { kind: "forbidden" }
  /** The opposite direction is as strong or stronger. */
  | { kind: "reverse" }
  /** Every edge of the path is stronger. It runs from cause to effect, or back. */
  | { kind: "detour"; path: number[] };

/** An ordered pair that passed the test, or that the knowledge requires. */
export interface Candidate {
  from: number;
  to: number;
  statistic: number;
  isRequired?: true;
  removal?: Removal;
}

export function isInStage({ removal }: Candidate, stage: Stage): boolean {
  return removal === undefined || stage <= { forbidden: 0, reverse: 1, detour: 2 }[removal.kind];
}

/** The shortest path from `start` to `end` whose edges all beat `least`, by breadth-first search. */
function strongerPath(
  children: readonly Candidate[][],
  start: number,
  end: number,
  least: number,
): number[] | undefined {
  const paths = new Map([[start, [start]]]);
  for (const [node, path] of paths) {
    if (path.length > LONGEST_DETOUR) break;
    for (const { to, statistic } of children[node]) {
      if (statistic <= least || paths.has(to)) continue;
      if (to === end) return [...path, end];
      paths.set(to, [...path, to]);
    }
  }
  return undefined;
}

/** S2 keeps the stronger of two directions. S3 drops an edge with a stronger detour, either way round, in S2. */
export function prune(size: number, passed: readonly Candidate[], constraints?: Constraints): Candidate[] {
  const allowed = passed.filter(({ from, to }) => !constraints?.isForbidden(from, to));
  const statistics = new Map(allowed.map(({ from, to, statistic }) => [from * size + to, statistic]));
  const second = passed.map((candidate): Candidate => {
    const { from, to, statistic, isRequired } = candidate;
    if (isRequired) return candidate;
    if (!statistics.has(from * size + to)) return { ...candidate, removal: { kind: "forbidden" } };
    const isBeaten = (statistics.get(to * size + from) ?? -Infinity) >= statistic;
    return isBeaten ? { ...candidate, removal: { kind: "reverse" } } : candidate;
  });
  const children = Array.from({ length: size }, (): Candidate[] => []);
  for (const candidate of second) if (!candidate.removal) children[candidate.from].push(candidate);
  return second.map((candidate) => {
    const { from, to, statistic, isRequired, removal } = candidate;
    if (removal || isRequired) return candidate;
    const path = strongerPath(children, from, to, statistic) ?? strongerPath(children, to, from, statistic);
    return path ? { ...candidate, removal: { kind: "detour", path } } : candidate;
  });
}

/** Matrices are indexed [cause × variables + effect], with NaN where there is no test. */
export interface PairTests {
  statistics: Float64Array;
  p: Float64Array;
}

/** The significance level of one pair: the paper divides by D², not by D(D − 1). */
export function levelOf(alpha: number, size: number): number {
  return alpha / size ** 2;
}

/** All three stages. */
export function candidatesOf(size: number, tests: PairTests, alpha: number, constraints?: Constraints): Candidate[] {
  const passed: Candidate[] = [];
  tests.statistics.forEach((statistic, pair) => {
    const [from, to] = [Math.floor(pair / size), pair % size];
    if (constraints?.isRequired(from, to)) passed.push({ from, to, statistic: statistic || 0, isRequired: true });
    else if (statistic > 0 && tests.p[pair] < levelOf(alpha, size)) passed.push({ from, to, statistic });
  });
  return prune(size, passed, constraints);
}

export interface StageAccuracy {
  /** Joined pairs. */
  edges: number;
  truePositives: number;
  precision: number;
  recall: number;
  f1: number;
}

/** A pair joined both ways is one edge, and never a true one. */
export function accuracyOf(
  arcs: readonly { from: number; to: number }[],
  isTrue: (from: number, to: number) => boolean,
  trueEdges: number,
): StageAccuracy {
  const keys = new Set(arcs.map(({ from, to }) => `${from} ${to}`));
  const oneWay = arcs.filter(({ from, to }) => !keys.has(`${to} ${from}`));
  const edges = (arcs.length + oneWay.length) / 2;
  const truePositives = oneWay.filter(({ from, to }) => isTrue(from, to)).length;
  return {
    edges,
    truePositives,
    precision: truePositives / edges || 0,
    recall: truePositives / trueEdges || 0,
    f1: (2 * truePositives) / (edges + trueEdges) || 0,
  };
}
