/** An insertion or deletion of the edge from `x` to `y`. */
export interface Operator {
  gain: number;
  x: number;
  y: number;
  /** The undirected neighbours of `y` that it treats as parents. */
  clique: readonly number[];
}

/** Operators scored together, which go stale together. `best` is no longer among `operators`. */
interface Batch {
  operators: Operator[];
  best: Operator;
  version: number;
}

function isBetter(a: Operator, b: Operator): boolean {
  if (a.gain !== b.gain) return a.gain > b.gain;
  return (a.x - b.x || a.y - b.y || a.clique.length - b.clique.length) < 0;
}

function takeBest(operators: Operator[]): Operator {
  let best = 0;
  for (let index = 1; index < operators.length; index++) if (isBetter(operators[index], operators[best])) best = index;
  const operator = operators[best];
  operators[best] = operators[operators.length - 1];
  operators.pop();
  return operator;
}

/** Operators by falling gain. Most go stale unread, so each batch keeps just one place in the heap. */
export class OperatorQueue {
  private readonly heap: Batch[] = [];
  /** Per node `y`, how often its operators were discarded. */
  readonly versions: Int32Array;

  constructor(size: number) {
    this.versions = new Int32Array(size);
  }

  discard(y: number): void {
    this.versions[y]++;
  }

  /** The operators share their `y`. The list becomes the queue's. */
  add(operators: Operator[]): void {
    if (operators.length === 0) return;
    const best = takeBest(operators);
    const batch = { operators, best, version: this.versions[best.y] };
    const { heap } = this;
    let place = heap.length;
    for (; place > 0 && isBetter(best, heap[(place - 1) >> 1].best); place = (place - 1) >> 1) {
      heap[place] = heap[(place - 1) >> 1];
    }
    heap[place] = batch;
  }

  pop(): Operator | undefined {
    const { heap } = this;
    while (heap.length > 0) {
      const batch = heap[0];
      const { best } = batch;
      const isCurrent = batch.version === this.versions[best.y];
      if (isCurrent && batch.operators.length > 0) {
        batch.best = takeBest(batch.operators);
        this.sink(batch);
      } else {
        const last = heap.pop()!;
        if (heap.length > 0) this.sink(last);
      }
      if (isCurrent) return best;
    }
    return undefined;
  }

  /** Puts `batch` in place of the top. */
  private sink(batch: Batch): void {
    const { heap } = this;
    let place = 0;
    for (let child = 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && isBetter(heap[child + 1].best, heap[child].best)) child++;
      if (!isBetter(heap[child].best, batch.best)) break;
      heap[place] = heap[child];
      place = child;
    }
    heap[place] = batch;
  }
}
