import type { IndependenceTest, TestOutcome } from "../tests/independence.ts";

export type NodeSet = readonly number[];

interface Separation {
  sepset: NodeSet;
  pValue: number;
}

const TESTS_BETWEEN_CHECKS = 4096;
const MOST_EXAMPLES = 3;

/** Calls `visit` on each subset of that size until it returns true, and returns that subset. The array is reused. */
export function findSubset(items: NodeSet, size: number, visit: (subset: NodeSet) => boolean): NodeSet | undefined {
  const subset = items.slice(0, size);
  const choose = (filled: number, first: number): boolean => {
    if (filled === size) return visit(subset);
    for (let next = first; next <= items.length - size + filled; next++) {
      subset[filled] = items[next];
      if (choose(filled + 1, next + 1)) return true;
    }
    return false;
  };
  return choose(0, 0) ? subset : undefined;
}

/** Like `findSubset`, over the subsets of either list. One that both lists have is visited once. */
export function findInEither(
  first: NodeSet,
  second: NodeSet,
  size: number,
  visit: (subset: NodeSet) => boolean,
): NodeSet | undefined {
  return (
    findSubset(first, size, visit) ??
    findSubset(second, size, (subset) => subset.some((node) => !first.includes(node)) && visit(subset))
  );
}

export function without(nodes: NodeSet, node: number): number[] {
  return nodes.filter((other) => other !== node);
}

/** Looks for sets that make two variables independent, and keeps account of the sets found and the tests made. */
export class Separator {
  readonly size: number;
  readonly alpha: number;
  /** The largest conditioning set. */
  readonly depth: number;
  readonly rowsUsed: { fewest: number; most: number } = { fewest: Infinity, most: 0 };
  /** The tests that could not be made, with the first few as [x, y, ...given]. */
  readonly undefinedTests: { count: number; examples: number[][] } = { count: 0, examples: [] };
  private readonly independence: IndependenceTest;
  private readonly signal: AbortSignal | undefined;
  private readonly sepsets: Map<number, NodeSet | undefined> = new Map();
  private readonly likeliestSets: Map<number, Separation | undefined> = new Map();
  private tests: number = 0;

  constructor(size: number, test: IndependenceTest, settings: { alpha: number; depth: number }, signal?: AbortSignal) {
    this.size = size;
    this.independence = test;
    this.alpha = settings.alpha;
    this.depth = settings.depth < 0 ? Infinity : settings.depth;
    this.signal = signal;
  }

  /** A number for the unordered pair. */
  key(x: number, y: number): number {
    return x < y ? x * this.size + y : y * this.size + x;
  }

  test(x: number, y: number, given: NodeSet): TestOutcome {
    if (this.tests++ % TESTS_BETWEEN_CHECKS === 0) this.signal?.throwIfAborted();
    const outcome = this.independence(x, y, given);
    if (outcome.rows < this.rowsUsed.fewest) this.rowsUsed.fewest = outcome.rows;
    if (outcome.rows > this.rowsUsed.most) this.rowsUsed.most = outcome.rows;
    if (Number.isNaN(outcome.pValue) && this.undefinedTests.count++ < MOST_EXAMPLES) {
      this.undefinedTests.examples.push([x, y, ...given]);
    }
    return outcome;
  }

  separates(x: number, y: number, given: NodeSet): boolean {
    return this.test(x, y, given).pValue > this.alpha;
  }

  record(x: number, y: number, sepset: NodeSet | undefined): void {
    this.sepsets.set(this.key(x, y), sepset);
  }

  /** Tests the subsets of either end's neighbours by rising size, until `isEnough` accepts a p-value. */
  private scan(
    x: number,
    y: number,
    neighbours: readonly NodeSet[],
    isEnough: (pValue: number, subset: NodeSet) => boolean,
  ): NodeSet | undefined {
    const [ofX, ofY] = [without(neighbours[x], y), without(neighbours[y], x)];
    for (let size = 0; size <= this.depth; size++) {
      let isAnyDefined = false;
      const found = findInEither(ofX, ofY, size, (subset) => {
        const { pValue } = this.test(x, y, subset);
        isAnyDefined ||= !Number.isNaN(pValue);
        return isEnough(pValue, subset);
      });
      if (found || !isAnyDefined) return found;
    }
    return undefined;
  }

  /** The first separating subset of either end's neighbours. */
  search(x: number, y: number, neighbours: readonly NodeSet[]): NodeSet | undefined {
    return this.scan(x, y, neighbours, (pValue) => pValue > this.alpha);
  }

  /** The separating subset of either end's neighbours that has the largest p-value. It is looked for once per pair. */
  likeliest(x: number, y: number, neighbours: readonly NodeSet[]): Separation | undefined {
    const key = this.key(x, y);
    if (!this.likeliestSets.has(key)) {
      let best: Separation | undefined;
      this.scan(x, y, neighbours, (pValue, subset) => {
        if (pValue > (best?.pValue ?? this.alpha)) best = { sepset: [...subset], pValue };
        return pValue === 1;
      });
      this.likeliestSets.set(key, best);
    }
    return this.likeliestSets.get(key);
  }

  /** The recorded set of a pair that is not adjacent. A pair parted by knowledge or by a score gets a search. */
  sepsetOf(x: number, y: number, neighbours: readonly NodeSet[]): NodeSet | undefined {
    if (!this.sepsets.has(this.key(x, y))) this.record(x, y, this.search(x, y, neighbours));
    return this.sepsets.get(this.key(x, y));
  }
}
