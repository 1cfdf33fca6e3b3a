import type { Constraints } from "../../knowledge/knowledge.ts";
import type { Gains } from "../scores/score.ts";
import type { Trace } from "../trace.ts";
import type { Observer } from "../watch/events.ts";
import type { Change, Pattern } from "./pattern.ts";
import { OperatorQueue, type Operator } from "./queue.ts";

export interface SearchState {
  pattern: Pattern;
  score: Gains;
  constraints: Constraints;
  maxDegree: number;
  trace: Trace;
  observe?: Observer;
}

/** The ends of changed edges whose parents or undirected neighbours are now different. */
export function nodesToRescore(changes: readonly Change[]): Set<number> {
  const nodes = new Set<number>();
  for (const { a, b, before, after } of changes) {
    if (before === "backward" || before === "undirected" || after === "backward" || after === "undirected")
      nodes.add(a);
    if (before === "forward" || before === "undirected" || after === "forward" || after === "undirected") nodes.add(b);
  }
  return nodes;
}

/** Applies the best valid operator of one kind for as long as one gains. */
export abstract class Phase {
  protected readonly state: SearchState;
  protected readonly queue: OperatorQueue;
  /** Invalid operators, by the edges of the path in their way. They return to the queue when one of those changes. */
  private readonly waiting: Map<number, { operator?: Operator; version: number }[]> = new Map();

  constructor(state: SearchState) {
    this.state = state;
    this.queue = new OperatorQueue(state.pattern.size);
  }

  /** The operators into `y` that gain, valid but for paths. */
  protected abstract operatorsOf(y: number): Operator[];
  /** Whether an operator no longer applies, although the parents and neighbours of its `y` are the same. */
  protected abstract isObsolete(operator: Operator): boolean;
  /** The nodes of a path that makes the operator invalid. */
  protected abstract obstacle(operator: Operator): number[] | undefined;
  protected abstract apply(operator: Operator): void;
  protected abstract describe(operator: Operator, names: readonly string[]): string;
  protected abstract update(operator: Operator, changes: Change[]): void;

  run(): void {
    const { pattern, trace, observe } = this.state;
    for (let y = 0; y < pattern.size; y++) {
      this.rescore(y);
      trace.tick();
    }
    for (let next = this.queue.pop(); next; next = this.queue.pop()) {
      const operator = next;
      if (this.isObsolete(operator)) continue;
      const path = this.obstacle(operator);
      if (path) {
        this.wait(operator, path);
        continue;
      }
      trace.step(operator.gain, (names) => this.describe(operator, names));
      this.apply(operator);
      const changes = pattern.restore();
      observe?.({ kind: "move", x: operator.x, y: operator.y, gain: operator.gain, changes });
      this.update(operator, changes);
      for (const { a, b } of changes) this.wake(pattern.key(a, b));
    }
  }

  protected rescore(y: number): void {
    this.queue.discard(y);
    this.queue.add(this.operatorsOf(y));
  }

  /**
   * Knowledge can leave an arc between two undirected neighbours of `y`. Its head then cannot be a parent of `y`
   * unless its tail is one too (Fang and He 2020).
   */
  protected arcInto(y: number, parents: readonly number[]): number[] | undefined {
    const { pattern, constraints } = this.state;
    if (constraints.isEmpty) return undefined;
    for (const head of parents) {
      const tail = pattern.parents[head].find(
        (node) => pattern.neighbours[y].includes(node) && !parents.includes(node),
      );
      if (tail !== undefined) return [tail, head];
    }
    return undefined;
  }

  private wait(operator: Operator, path: number[]): void {
    const entry = { operator, version: this.queue.versions[operator.y] };
    for (let index = 1; index < path.length; index++) {
      const key = this.state.pattern.key(path[index - 1], path[index]);
      const entries = this.waiting.get(key);
      if (entries) entries.push(entry);
      else this.waiting.set(key, [entry]);
    }
  }

  private wake(key: number): void {
    const entries = this.waiting.get(key);
    if (!entries) return;
    this.waiting.delete(key);
    for (const entry of entries) {
      if (entry.operator && entry.version === this.queue.versions[entry.operator.y]) this.queue.add([entry.operator]);
      entry.operator = undefined;
    }
  }
}
