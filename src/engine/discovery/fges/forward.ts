import { LEAST_GAIN } from "../scores/score.ts";
import type { Change, Pattern } from "./pattern.ts";
import { nodesToRescore, Phase, type SearchState } from "./phase.ts";
import type { Operator } from "./queue.ts";

/** Which x are tried as a parent of y. The relation is symmetric. */
export interface Candidates {
  of(y: number): readonly number[];
  has(x: number, y: number): boolean;
  /** Set when the relation changes with the graph. */
  followsGraph?: boolean;
}

/** The ends of the paths x *-* m *-* y on which m is not a collider. */
export function twoStepsAway({ parents, children, neighbours, size }: Pattern): Candidates {
  const seen = new Int32Array(size);
  let visit = 0;
  function of(y: number): number[] {
    const found: number[] = [];
    seen[y] = ++visit;
    const take = (nodes: number[]): void => {
      for (const node of nodes) {
        if (seen[node] !== visit) found.push(node);
        seen[node] = visit;
      }
    };
    for (const middles of [parents[y], neighbours[y], children[y]]) {
      for (const middle of middles) {
        take(children[middle]);
        take(neighbours[middle]);
        if (middles !== children[y]) take(parents[middle]);
      }
    }
    return found;
  }
  return { of, has: (x, y) => of(y).includes(x), followsGraph: true };
}

/** Chickering's (2002) Insert(x, y, T). An operator's clique is NA ∪ T. */
export class ForwardPhase extends Phase {
  private readonly candidates: Candidates;
  private readonly visits: Int32Array;
  private readonly previous: Int32Array;
  private readonly frontier: Int32Array;
  private visit: number = 0;

  constructor(state: SearchState, candidates: Candidates) {
    super(state);
    this.candidates = candidates;
    this.visits = new Int32Array(state.pattern.size);
    this.previous = new Int32Array(state.pattern.size);
    this.frontier = new Int32Array(state.pattern.size);
  }

  protected operatorsOf(y: number, candidates: readonly number[] = this.candidates.of(y)): Operator[] {
    const { pattern, constraints, maxDegree } = this.state;
    const operators: Operator[] = [];
    if (pattern.degree(y) >= maxDegree) return operators;
    const open: number[] = [];
    const hasRules = !constraints.isEmpty;
    for (let index = 0; index < candidates.length; index++) {
      const x = candidates[index];
      if (x !== y && !pattern.isAdjacent(y, x) && !(hasRules && constraints.isForbidden(x, y))) open.push(x);
    }
    if (open.length > 0) this.scoreCliques(y, [], 0, open, operators);
    return operators;
  }

  /**
   * Visits each clique among the neighbours of `y` once, with all the x whose NA lies within it, so that one
   * factorization or one set of counts serves them all.
   */
  private scoreCliques(y: number, clique: number[], first: number, open: number[], operators: Operator[]): void {
    const { pattern, score } = this.state;
    const neighbours = pattern.neighbours[y];
    let left = open;
    for (let index = first; index < neighbours.length; index++) {
      const next = neighbours[index];
      if (pattern.isAdjacentToAll(next, clique)) this.scoreCliques(y, [...clique, next], index + 1, left, operators);
      left = withoutAdjacent(pattern, left, next);
      if (left.length === 0) return;
    }
    const gains = score.gains(
      y,
      clique.length > 0 ? pattern.parents[y].concat(clique) : pattern.parents[y],
      left,
      true,
    );
    for (let index = 0; index < left.length; index++) {
      if (gains[index] > LEAST_GAIN) operators.push({ gain: gains[index], x: left[index], y, clique });
    }
  }

  protected isObsolete({ x, y, clique }: Operator): boolean {
    const { pattern, maxDegree } = this.state;
    if (pattern.isAdjacent(x, y) || pattern.degree(x) >= maxDegree || pattern.degree(y) >= maxDegree) return true;
    for (const node of pattern.neighbours[y]) if (pattern.isAdjacent(x, node) && !clique.includes(node)) return true;
    return !this.candidates.has(x, y);
  }

  /** A semi-directed path from y to x that avoids the clique. */
  protected obstacle({ x, y, clique }: Operator): number[] | undefined {
    const { visits, previous, frontier } = this;
    const { children, neighbours, parents } = this.state.pattern;
    const arc = this.arcInto(y, clique);
    if (arc || parents[x].length + neighbours[x].length === 0) return arc;
    const visit = ++this.visit;
    for (const node of clique) visits[node] = visit;
    visits[y] = visit;
    frontier[0] = y;
    for (let head = 0, end = 1; head < end && visits[x] !== visit; head++) {
      const node = frontier[head];
      for (let kind = 0; kind < 2; kind++) {
        const onward = kind === 0 ? children[node] : neighbours[node];
        for (let index = 0; index < onward.length; index++) {
          const next = onward[index];
          if (visits[next] === visit) continue;
          visits[next] = visit;
          previous[next] = node;
          frontier[end++] = next;
        }
      }
    }
    if (visits[x] !== visit) return undefined;
    const path = [x];
    for (let node = x; node !== y; node = previous[node]) path.push(previous[node]);
    return path;
  }

  protected apply({ x, y, clique }: Operator): void {
    const { pattern } = this.state;
    for (const node of clique) if (!pattern.isAdjacent(x, node)) pattern.set(node, y, "forward");
    pattern.set(x, y, "forward");
  }

  protected describe({ x, y, clique }: Operator, names: readonly string[]): string {
    const turned = clique.filter((node) => !this.state.pattern.isAdjacent(x, node));
    return `Insert ${[x, ...turned].map((node) => `${names[node]} --> ${names[y]}`).join(", ")}`;
  }

  /** An operator whose T has come to touch x keeps its clique and gain, so only a new clique calls for rescoring. */
  protected update({ x, y }: Operator, changes: Change[]): void {
    const { pattern } = this.state;
    const nodes = nodesToRescore(changes);
    for (const node of pattern.neighbours[x]) if (pattern.neighbours[y].includes(node)) nodes.add(node);
    const ends = new Set(this.candidates.followsGraph ? changes.flatMap(({ a, b }) => [a, b]) : []);
    for (const end of ends) nodes.add(end);
    for (const node of nodes) this.rescore(node);
    for (const end of ends) {
      for (const other of this.candidates.of(end))
        if (!nodes.has(other)) this.queue.add(this.operatorsOf(other, [end]));
    }
  }
}

function withoutAdjacent(pattern: Pattern, nodes: number[], node: number): number[] {
  const rest: number[] = [];
  for (let index = 0; index < nodes.length; index++)
    if (!pattern.isAdjacent(node, nodes[index])) rest.push(nodes[index]);
  return rest;
}
