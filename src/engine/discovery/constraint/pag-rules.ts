import type { Mark } from "../../graph/graph.ts";
import type { IndexedGraph } from "../../graph/indexed-graph.ts";
import type { Constraints } from "../../knowledge/knowledge.ts";
import { adjacencyLists, unshieldedTriples } from "./skeleton.ts";

/** Whether `middle` is a collider between the non-adjacent `a` and `c`, or undefined when that cannot be told. */
export type ColliderJudge = (a: number, middle: number, c: number) => boolean | undefined;

/** Whether v is a collider on the discriminating path x … w, v, y, or undefined when that cannot be told. */
export type PathJudge = (x: number, w: number, v: number, y: number) => boolean | undefined;

/** Resets every edge to o-o, applies the knowledge, and marks the unshielded colliders that agree with it (R0). */
export function markColliders(graph: IndexedGraph, constraints: Constraints, isCollider: ColliderJudge): void {
  const markAt = (node: number, other: number): Mark =>
    constraints.isRequired(node, other) ? "tail" : constraints.isForbidden(node, other) ? "arrow" : "circle";
  for (const [a, b] of graph.pairs()) graph.setEdge(a, b, markAt(a, b), markAt(b, a));
  for (const [a, middle, c] of unshieldedTriples(graph)) {
    if (graph.markAt(a, middle) === "tail" || graph.markAt(c, middle) === "tail" || !isCollider(a, middle, c)) continue;
    graph.setMarkAt(a, middle, "arrow");
    graph.setMarkAt(c, middle, "arrow");
  }
}

/** Zhang's (2008) rules without selection bias. Only circles are ever replaced, so knowledge stays in force. */
class PagRules {
  private readonly graph: IndexedGraph;
  private readonly adjacent: number[][];
  private readonly judge: PathJudge;

  constructor(graph: IndexedGraph, judge: PathJudge) {
    this.graph = graph;
    this.adjacent = adjacencyLists(graph);
    this.judge = judge;
  }

  /** Tries the rule on every circle, given as its node and the other end of its edge. True if any applied. */
  sweep(rule: (node: number, other: number) => boolean): boolean {
    let hasChanged = false;
    this.adjacent.forEach((others, node) => {
      for (const other of others)
        if (this.graph.markAt(other, node) === "circle" && rule(node, other)) hasChanged = true;
    });
    return hasChanged;
  }

  private pointsAt(from: number, to: number): boolean {
    return this.graph.markAt(from, to) === "arrow";
  }

  private addArrowhead(from: number, to: number): true {
    if (this.graph.markAt(from, to) === "circle") this.graph.setMarkAt(from, to, "arrow");
    return true;
  }

  private direct(from: number, to: number): true {
    this.graph.setArc(from, to);
    return true;
  }

  /** R1: a *→ b o-* c, unshielded, gives b → c. */
  awayFromCollider(b: number, c: number): boolean {
    return (
      this.adjacent[b].some((a) => a !== c && this.pointsAt(a, b) && !this.graph.isAdjacent(a, c)) && this.direct(b, c)
    );
  }

  /** R2: a → b *→ c or a *→ b → c turns a *-o c into a *→ c. */
  awayFromAncestor(c: number, a: number): boolean {
    const { graph } = this;
    const leadsOn = (b: number): boolean =>
      this.pointsAt(a, b) && this.pointsAt(b, c) && (graph.hasArc(a, b) || graph.hasArc(b, c));
    return this.adjacent[a].some(leadsOn) && this.addArrowhead(a, c);
  }

  /** R3: an unshielded a *→ b ←* c with a *-o d o-* c turns d *-o b into d *→ b. */
  doubleTriangle(b: number, d: number): boolean {
    const ends = this.adjacent[b].filter((a) => this.pointsAt(a, b) && this.graph.markAt(a, d) === "circle");
    return ends.some((a) => ends.some((c) => a < c && !this.graph.isAdjacent(a, c))) && this.addArrowhead(d, b);
  }

  /** R4: settles v o-* y at the end of a discriminating path, which is searched backwards from v. */
  discriminatingPath(v: number, y: number): boolean {
    const { graph } = this;
    for (const w of this.adjacent[v]) {
      if (!this.pointsAt(v, w) || !graph.hasArc(w, y)) continue;
      const colliders = new Set([w]);
      for (const collider of colliders) {
        for (const x of this.adjacent[collider]) {
          if (x === v || x === y || !this.pointsAt(x, collider)) continue;
          if (graph.isAdjacent(x, y)) {
            if (graph.hasArc(x, y) && this.pointsAt(collider, x)) colliders.add(x);
            continue;
          }
          const isCollider = this.judge(x, w, v, y);
          if (isCollider === false) return this.direct(v, y);
          if (isCollider && graph.markAt(w, v) !== "tail") {
            return this.addArrowhead(w, v) && this.addArrowhead(y, v) && this.addArrowhead(v, y);
          }
        }
      }
    }
    return false;
  }

  private mayLead(from: number, to: number): boolean {
    return this.graph.markAt(to, from) !== "arrow" && this.graph.markAt(from, to) !== "tail";
  }

  /** The ends of the uncovered potentially directed paths that start with a, second. */
  private uncoveredReach(a: number, second: number): Set<number> {
    const { size } = this.graph;
    const steps = new Set([a * size + second]);
    const reached = new Set<number>();
    for (const step of steps) {
      const [previous, node] = [Math.floor(step / size), step % size];
      reached.add(node);
      for (const next of this.adjacent[node]) {
        const isUncovered = next !== previous && !this.graph.isAdjacent(previous, next);
        if (next !== a && isUncovered && this.mayLead(node, next)) steps.add(node * size + next);
      }
    }
    return reached;
  }

  /** R8, R9 and R10, each of which turns a o→ c into a → c. */
  tail(a: number, c: number): boolean {
    const { graph } = this;
    if (!this.pointsAt(a, c)) return false;
    const parents = this.adjacent[c].filter((b) => graph.hasArc(b, c));
    if (parents.some((b) => graph.hasArc(a, b))) return this.direct(a, c);
    const paths = this.adjacent[a]
      .filter((second) => second !== c && this.mayLead(a, second))
      .map((second) => ({ second, reached: this.uncoveredReach(a, second) }));
    if (paths.some(({ second, reached }) => reached.has(c) && !graph.isAdjacent(second, c))) return this.direct(a, c);
    const toParents = paths.flatMap(({ second, reached }) =>
      parents.filter((b) => reached.has(b)).map((parent) => ({ second, parent })),
    );
    const hasTwoWays = toParents.some((one) =>
      toParents.some(
        (other) =>
          one.second < other.second && one.parent !== other.parent && !graph.isAdjacent(one.second, other.second),
      ),
    );
    return hasTwoWays && this.direct(a, c);
  }
}

/** Applies R1 to R4, and with `isComplete` R8 to R10, until nothing changes. */
export function applyPagRules(graph: IndexedGraph, judge: PathJudge, isComplete: boolean): void {
  const rules = new PagRules(graph, judge);
  while (
    rules.sweep(
      (node, other) =>
        rules.awayFromCollider(node, other) || rules.awayFromAncestor(node, other) || rules.doubleTriangle(node, other),
    ) ||
    rules.sweep((node, other) => rules.discriminatingPath(node, other)) ||
    (isComplete && rules.sweep((node, other) => rules.tail(node, other)))
  );
}
